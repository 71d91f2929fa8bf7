using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting.Goals;

/// <summary>Be on a given orbit at cutoff: one of a given energy and, if asked, with its apsides along a given line.</summary>
internal sealed class OrbitGoal<T>(OnboardEphemeris<T> ephemeris) : Goal<T> where T : struct, IScalar<T>
{
    /// <summary>Makes the tolerance a millimetre or two per second.</summary>
    private const int Weight = 16;

    private Body body;
    private T energy;
    private Vec3<T>? acrossApsides;

    public override int Conditions => acrossApsides is null ? 1 : 2;

    public override Body Destination => body;

    /// <param name="about">The central body.</param>
    /// <param name="wantedEnergy">The orbit's energy per unit mass.</param>
    /// <param name="across">A direction in the orbit's plane along which its eccentricity is to have no part.</param>
    public void Aim(Body about, T wantedEnergy, Vec3<T>? across = null) =>
        (body, energy, acrossApsides) = (about, wantedEnergy, across);

    /// <summary>Aims at the orbit that a planned burn ends on.</summary>
    public void Match(Body about, in StateVector<T> cutoff)
    {
        var conic = new Conic<T>(Bodies<T>.Gm(about), ephemeris.RelativeTo(about, cutoff));
        bool hasApsides = conic.Eccentricity.Length() > T.Ratio(1, 1_000);
        Aim(about, conic.Energy, hasApsides ? conic.Momentum.Cross(conic.Eccentricity).Unit() : null);
    }

    public override Vec3<T>? Miss(in StateVector<T> end, CoastOutcome stop)
    {
        T gm = Bodies<T>.Gm(body), radius = Bodies<T>.Radius(body);
        var conic = new Conic<T>(gm, ephemeris.RelativeTo(body, end));
        T tilt = acrossApsides is { } across ? conic.Eccentricity.Dot(across) : 0;
        return new Vec3<T>((conic.Energy - energy) * radius / gm, tilt, 0) * (radius * Weight);
    }
}
