using Guidance.Core.Units;
using Guidance.Ground.Orbits;

namespace TelemetrySim.Truth;

/// <summary>The lowest and highest altitudes of one revolution, flown under the truth's gravity.</summary>
internal readonly record struct Apsides(double LowKm, double HighKm)
{
    /// <summary>None when the orbit is not closed, or outlasts the ephemeris.</summary>
    public static Apsides? After(TrueEphemeris ephemeris, Duration time, TrueState state, Body body)
    {
        (double gm, double radiusM) =
            body == Body.Earth ? (Bodies.EarthGmM3S2, Bodies.EarthRadiusM) : (Bodies.MoonGmM3S2, Bodies.MoonRadiusM);
        TrueState Relative(Duration at, TrueState craft) => body == Body.Earth ? craft : ephemeris.FromMoon(at.Seconds, craft);

        var (positionM, velocityMS, _, _) = Relative(time, state);
        double periodS = new Conic(gm, positionM, velocityMS).Period;
        if (!(periodS < 100 * 86_400) || !ephemeris.Covers(time.Seconds + 1.1 * periodS))
            return null;

        (double lowM, double highM) = (positionM.Length, positionM.Length);
        Duration end = time + Duration.FromSeconds(periodS);
        foreach (Step step in FreeCoast.Steps(ephemeris, time, state).TakeWhile(step => step.Start < end && lowM > radiusM))
        {
            bool Rises(Duration at) => Relative(at, step.At(at)) is var craft && craft.PositionM.Dot(craft.VelocityMS) > 0;
            bool rose = Rises(step.Start);
            Duration extreme = Rises(step.End) == rose ? step.End : step.FirstTime(at => Rises(at) != rose, step.End);
            double extremeM = Relative(extreme, step.At(extreme)).PositionM.Length;
            (lowM, highM) = (Math.Min(lowM, extremeM), Math.Max(highM, extremeM));
        }

        return new((lowM - radiusM) / 1000, (highM - radiusM) / 1000);
    }
}
