using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;

namespace Guidance.Core.Fdir;

/// <summary>
/// Tells a wrong filter from a wrong sensor. One kind of measurement that keeps disagreeing may be biased. It takes a second,
/// independent one to blame the filter: the same station's rate beside its range, or another station.
/// </summary>
internal sealed class DivergenceMonitor<T>(FlightRules rules, Downlink downlink) where T : struct, IScalar<T>
{
    private bool isOnlyTracking, fixesDissent;
    private int disagreements, agreementsOwed;

    /// <summary>A bit for each independent measurement that has disagreed since the last agreement.</summary>
    private ulong dissenters;

    /// <summary>The filter has been widened, and too few frames have agreed since.</summary>
    public bool IsRecovering => agreementsOwed > 0;

    public T LastAgreementAt { get; private set; }

    /// <summary>Frames have just begun to disagree, or the filter has not yet recovered: the next should come soon.</summary>
    public bool IsUndecided => (disagreements > 0 && disagreements <= FramesToDecide) || (IsRecovering && disagreements == 0);

    private int FramesToDecide => isOnlyTracking ? 2 : rules.Count(FlightRule.DivergenceFrames);

    /// <summary>After so long, one sensor alone is believed.</summary>
    private T LoneSensorTime => rules.As<T>(fixesDissent ? FlightRule.LoneFixTime : FlightRule.LoneStationTime);

    /// <param name="onlyTracking">The craft is not ours to fly, and may burn at any time.</param>
    /// <param name="time">Of the state that the filter starts from.</param>
    public void Reset(bool onlyTracking, T time)
    {
        isOnlyTracking = onlyTracking;
        agreementsOwed = 0;
        NoteAgreement(time);
    }

    /// <summary>Notes an observation that failed the gate in a frame where no sensor passed.</summary>
    public void NoteDissent(SensorId sensor, Block block)
    {
        // One instrument makes both sightings.
        int instrument = (int)(sensor == SensorId.MoonSighting ? SensorId.EarthSighting : sensor);
        dissenters |= 1UL << (2 * instrument + (block == Block.Position ? 0 : 1));
        fixesDissent |= sensor == SensorId.Fix;
    }

    /// <summary>Notes such a frame. True when the filter is to blame.</summary>
    public bool NoteDisagreement(T time)
    {
        bool isConfirmed = isOnlyTracking || !ulong.IsPow2(dissenters) || time - LastAgreementAt > LoneSensorTime;
        return (++disagreements >= FramesToDecide && isConfirmed) || IsRecovering;
    }

    public void NoteWidening()
    {
        // The frame that it widened for will agree, which proves nothing.
        agreementsOwed = rules.Count(FlightRule.RecoveryFrames) + 1;
        downlink.Raise(Events.FilterDiverged);
    }

    public void NoteAgreement(T time)
    {
        disagreements = 0;
        dissenters = 0;
        fixesDissent = false;
        LastAgreementAt = time;
        if (IsRecovering && --agreementsOwed == 0)
            downlink.Raise(Events.FilterRecovered);
    }
}
