using Guidance.Core.Units;
using Guidance.Ground.Orbits;

namespace TelemetrySim.Truth;

/// <summary>The lowest and highest altitudes of one revolution, flown under the truth's gravity.</summary>
internal readonly record struct Apsides(double LowKm, double HighKm)
{
    private const double StepShare = 0.04;

    /// <summary>None when the orbit is not closed, or outlasts the ephemeris.</summary>
    public static Apsides? After(TrueEphemeris ephemeris, Duration time, TrueState state, Body body)
    {
        (double gm, double radiusM) =
            body == Body.Earth ? (Bodies.EarthGmM3S2, Bodies.EarthRadiusM) : (Bodies.MoonGmM3S2, Bodies.MoonRadiusM);
        TrueState Relative(Duration at, TrueState craft) => body == Body.Earth ? craft : ephemeris.FromMoon(at.Seconds, craft);
        TrueState Rate(double seconds, in TrueState craft) => new(
            craft.VelocityMS,
            Gravity.AccelerationMS2(ephemeris, seconds, craft.PositionM, ephemeris.MoonM(seconds), ephemeris.SunM(seconds)),
            SensedMS: default, MassKg: 0);

        var (positionM, velocityMS, _, _) = Relative(time, state);
        double periodS = new Conic(gm, positionM, velocityMS).Period;
        if (!(periodS < 100 * 86_400) || !ephemeris.Covers(time.Seconds + 1.1 * periodS))
            return null;

        (double lowM, double highM) = (positionM.Length, positionM.Length);
        for (Duration end = time + Duration.FromSeconds(periodS); time < end && lowM > radiusM;)
        {
            // The Moon has an 81st of the mass, so it turns an orbit as fast as the Earth does at over four times the distance.
            double distanceM = Math.Min(state.PositionM.Length, 4 * ephemeris.FromMoon(time.Seconds, state).PositionM.Length);
            double stepS = StepShare * distanceM * Math.Sqrt(distanceM / Bodies.EarthGmM3S2);
            var step = new Step(Rate, time, state, time + Duration.FromSeconds(stepS));
            bool Rises(Duration at) => Relative(at, step.At(at)) is var craft && craft.PositionM.Dot(craft.VelocityMS) > 0;
            bool rose = Rises(step.Start);
            Duration extreme = Rises(step.End) == rose ? step.End : step.FirstTime(at => Rises(at) != rose, step.End);
            double extremeM = Relative(extreme, step.At(extreme)).PositionM.Length;
            (lowM, highM) = (Math.Min(lowM, extremeM), Math.Max(highM, extremeM));
            (time, state) = (step.End, step.At(step.End));
        }

        return new((lowM - radiusM) / 1000, (highM - radiusM) / 1000);
    }
}
