using Guidance.Core.Units;

namespace TelemetrySim.Truth;

/// <summary>Where a craft would go under the truth's gravity alone.</summary>
internal static class FreeCoast
{
    private const double StepShare = 0.04, LongestStepS = 3_600;

    /// <summary>They go on until the ephemeris ends.</summary>
    public static IEnumerable<Step> Steps(TrueEphemeris ephemeris, Duration time, TrueState state)
    {
        TrueState Rate(double seconds, in TrueState craft) => new(
            craft.VelocityMS,
            Gravity.AccelerationMS2(ephemeris, seconds, craft.PositionM, ephemeris.MoonM(seconds), ephemeris.SunM(seconds)),
            SensedMS: default, MassKg: 0);

        while (ephemeris.Covers(time.Seconds + LongestStepS))
        {
            // The Moon has an 81st of the mass, so it turns an orbit as fast as the Earth does at over four times the distance.
            double distanceM = Math.Min(state.PositionM.Length, 4 * ephemeris.FromMoon(time.Seconds, state).PositionM.Length);
            double stepS = Math.Min(LongestStepS, StepShare * distanceM * Math.Sqrt(distanceM / Bodies.EarthGmM3S2));
            var step = new Step(Rate, time, state, time + Duration.FromSeconds(Math.Max(1, stepS)));
            yield return step;
            (time, state) = (step.End, step.At(step.End));
        }
    }
}
