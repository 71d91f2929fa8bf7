using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>
/// Keeps out a witness that has no bias state and keeps disagreeing, until it agrees with the filter to about its own noise. The
/// gate alone would believe a biased one as soon as the covariance had grown to fit.
/// </summary>
/// <param name="rules">The gate, and how many refusals shut a witness out.</param>
/// <param name="block">What the witness measures.</param>
/// <param name="sensors">A bit for each sensor that it is made of.</param>
internal sealed class Quarantine<T>(FlightRules rules, Block block, int sensors) where T : struct, IScalar<T>
{
    private int refusals;
    private bool isOut, agreed;

    /// <summary>It has borne the filter out at some time since the filter's start.</summary>
    public bool HasAgreed { get; private set; }

    public void Reset() => (refusals, isOut, agreed, HasAgreed) = (0, false, false, false);

    public bool Bars(in Observation<T> observation) => isOut && Covers(observation);

    /// <param name="observations">A frame's.</param>
    /// <param name="isRecovering">The filter is no judge yet.</param>
    public void Count(ReadOnlySpan<Observation<T>> observations, bool isRecovering)
    {
        (bool isHeard, bool isClose, int gate, agreed) = (false, true, rules.Count(FlightRule.GateSigmas), true);
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (!Covers(observation))
                continue;
            isHeard = true;
            agreed &= observation.IsWithin(gate);
            isClose &= T.Abs(observation.Residual) < 2 * gate * observation.Noise;
        }

        agreed &= isHeard;
        (refusals, HasAgreed) = (agreed ? 0 : isHeard ? refusals + 1 : refusals, HasAgreed || agreed);
        isOut = isOut ? !(agreed && isClose && !isRecovering) : refusals >= rules.Count(FlightRule.DivergenceFrames);
    }

    /// <summary>The filter was wrong. A witness that bore it out may have misled it, and one that did not was right.</summary>
    public void NoteWidening() => (isOut, refusals) = (agreed, 0);

    private bool Covers(in Observation<T> observation) => observation.Block == block && (observation.Sensor.Bit() & sensors) != 0;
}
