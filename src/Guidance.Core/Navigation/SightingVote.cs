using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>
/// Votes out the instrument that takes sightings, until a filter that is sharp enough to test it agrees with it. The gate alone
/// would believe a biased one as soon as the covariance had grown to fit, and it would then outweigh every station.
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
        (bool isHeard, bool isSharp, agreed) = (false, true, true);
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (!IsSighting(observation.Sensor))
                continue;
            isHeard = true;
            agreed &= observation.IsWithin(rules.Count(FlightRule.GateSigmas));
            isSharp &= observation.Expected < 2 * observation.Noise;
        }

        agreed &= isHeard;
        refusals = agreed ? 0 : isHeard ? refusals + 1 : refusals;
        isOut = isOut ? !(agreed && isSharp && !isRecovering) : refusals >= rules.Count(FlightRule.DivergenceFrames);
    }

    /// <summary>The filter was wrong. Sightings that bore it out may have misled it, and those that did not were right.</summary>
    public void NoteWidening() => (isOut, refusals) = (agreed, 0);

    private static bool IsSighting(SensorId sensor) => sensor is SensorId.EarthSighting or SensorId.MoonSighting;
}
