using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>
/// Votes out the instrument that takes sightings, until it agrees with the filter to about its own noise. The gate alone would
/// believe a biased one as soon as the covariance had grown to fit.
/// </summary>
internal sealed class SightingVote<T>(FlightRules rules) where T : struct, IScalar<T>
{
    private int refusals;
    private bool isOut, agreed;

    public void Reset() => (refusals, isOut, agreed) = (0, false, false);

    public bool Bars(SensorId sensor) => isOut && IsSighting(sensor);

    /// <param name="observations">A frame's.</param>
    /// <param name="isRecovering">The filter is no judge yet.</param>
    public void Count(ReadOnlySpan<Observation<T>> observations, bool isRecovering)
    {
        (bool isHeard, bool isClose, int gate, agreed) = (false, true, rules.Count(FlightRule.GateSigmas), true);
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (!IsSighting(observation.Sensor))
                continue;
            isHeard = true;
            agreed &= observation.IsWithin(gate);
            isClose &= T.Abs(observation.Residual) < 2 * gate * observation.Noise;
        }

        agreed &= isHeard;
        refusals = agreed ? 0 : isHeard ? refusals + 1 : refusals;
        isOut = isOut ? !(agreed && isClose && !isRecovering) : refusals >= rules.Count(FlightRule.DivergenceFrames);
    }

    /// <summary>The filter was wrong. Sightings that bore it out may have misled it, and those that did not were right.</summary>
    public void NoteWidening() => (isOut, refusals) = (agreed, 0);

    private static bool IsSighting(SensorId sensor) => sensor is SensorId.EarthSighting or SensorId.MoonSighting;
}
