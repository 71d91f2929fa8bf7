using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Fdir;

/// <summary>The radii of an orbit's low and high points.</summary>
internal readonly record struct Apsides<T>(T Low, T High) where T : struct, IScalar<T>
{
    public T Mean => Scalar.Half(Low + High);

    public static Apsides<T> Of(in Conic<T> orbit) => new(orbit.PeriapsisRadius, orbit.ApoapsisRadius);
}

/// <summary>Flies ahead to the apsides that an orbit will really have, within one cycle.</summary>
internal sealed class ApsisForecast<T>(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau) where T : struct, IScalar<T>
{
    /// <summary>A revolution takes about thirty. This bounds the cycle.</summary>
    private const int MostSteps = 80;

    private readonly Coast<T> coast = new(ephemeris, tableau);

    public long Evaluations => coast.Evaluations;

    /// <summary>The two-body apsides that a coasting craft had at an earlier time. None if that is too far back.</summary>
    public Apsides<T>? Osculating(Body body, in StateVector<T> craft, T sunlightArea, T time)
    {
        coast.Start(craft, new(time, sunlightArea));
        CoastOutcome? stop = null;
        for (int step = 0; step < MostSteps / 4 && stop is null; step++)
            stop = coast.Step();
        return stop == CoastOutcome.Reached ? Now(body) : null;
    }

    /// <summary>
    /// The lowest and the highest that the craft comes to within a span, not counting an apsis that it has just left. An orbit
    /// that meets the ground is lowest there. If the craft has not begun to fall by the end, they are those of its orbit then.
    /// </summary>
    public Apsides<T>? Next(Body body, in StateVector<T> craft, T sunlightArea, T span)
    {
        T until = Scalar.Min(craft.Time + span, ephemeris.End);
        (T? low, T? high) = (null, null);
        bool isRising = IsRising(body, craft);
        coast.Start(craft, new(until, sunlightArea) { StopAt = ApsisAhead(body, isRising) });
        for (int step = 0; step < MostSteps; step++)
        {
            CoastOutcome? stop = coast.Step();
            T radius = ephemeris.RelativeTo(body, coast.State).Position.Length();
            if (isRising)
                high = Scalar.Max(high ?? radius, radius);
            else
                low = Scalar.Min(low ?? radius, radius);

            // A coast that starts on its apsis does not stop there.
            if (stop == ApsisAhead(body, isRising) || (stop is null && IsRising(body, coast.State) != isRising))
            {
                isRising = !isRising;
                coast.Start(coast.State, new(until, sunlightArea) { StopAt = ApsisAhead(body, isRising) });
            }
            else if (stop is not null)
            {
                break;
            }
        }

        return low is { } lowest ? new(lowest, high ?? ephemeris.RelativeTo(body, craft).Position.Length()) : Now(body);
    }

    private Apsides<T>? Now(Body body) =>
        ephemeris.OrbitAbout(body, coast.State) is { IsClosed: true } orbit ? Apsides<T>.Of(orbit) : null;

    private static CoastOutcome ApsisAhead(Body body, bool isRising) => body == Body.Moon
        ? isRising ? CoastOutcome.Apolune : CoastOutcome.Perilune
        : isRising ? CoastOutcome.Apogee : CoastOutcome.Perigee;

    private bool IsRising(Body body, in StateVector<T> craft) =>
        ephemeris.RelativeTo(body, craft) is var relative && relative.Position.Dot(relative.Velocity) > 0;
}
