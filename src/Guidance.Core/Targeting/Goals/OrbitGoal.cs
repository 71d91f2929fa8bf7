using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting.Goals;

/// <summary>Be on a given orbit at cutoff: one of a given energy and, if asked, with its apsides along a given line.</summary>
internal sealed class OrbitGoal<T>(OnboardEphemeris<T> ephemeris) : Goal<T> where T : struct, IScalar<T>
{
    /// <summary>Makes the tolerance a millimetre or two per second.</summary>
    private const int Weight = 16;

    private Body body;
    private T energy, eccentricityAcross;
    private Vec3<T>? across;

    public override int Conditions => across is null ? 1 : 2;

    public override Body Destination => body;

    /// <param name="about">The central body.</param>
    /// <param name="wantedEnergy">The orbit's energy per unit mass.</param>
    public void Aim(Body about, T wantedEnergy) => (body, energy, across) = (about, wantedEnergy, null);

    /// <summary>Aims a burn that is under way at the orbit that it was planned to end on.</summary>
    public void Match(Body about, in StateVector<T> now, in StateVector<T> cutoff)
    {
        Conic<T> conic = ephemeris.OrbitAbout(about, cutoff);

        // Pitch moves the eccentricity across the line to the burn. A near circle has no line of apsides worth holding.
        Vec3<T> line = conic.Eccentricity.Length() > T.Ratio(1, 50)
            ? conic.Eccentricity
            : ephemeris.RelativeTo(about, now).Position + ephemeris.RelativeTo(about, cutoff).Position;
        Vec3<T> direction = conic.Momentum.Cross(line).Unit();
        body = about;
        energy = conic.Energy;
        across = direction;
        eccentricityAcross = conic.Eccentricity.Dot(direction);
    }

    /// <summary>A long burn can give an orbit the size wanted, and a low point in the mountains.</summary>
    public override SolveStatus? Objection(in Trial<T> trial) =>
        across is null && body == Body.Moon
        && ephemeris.OrbitAbout(body, trial.End).PeriapsisRadius < Bodies<T>.MoonRadius + Bodies<T>.MoonPeaks
            ? SolveStatus.ThroughTheMoon
            : null;

    public override Vec3<T>? Miss(in StateVector<T> end, CoastOutcome stop)
    {
        T gm = Bodies<T>.Gm(body), radius = Bodies<T>.Radius(body);
        var conic = new Conic<T>(gm, ephemeris.RelativeTo(body, end));
        T tilt = across is { } direction ? conic.Eccentricity.Dot(direction) - eccentricityAcross : 0;
        return new Vec3<T>((conic.Energy - energy) * radius / gm, tilt, 0) * (radius * Weight);
    }
}
