using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>
/// Tells a wrong filter from a wrong sensor. One kind of measurement that keeps disagreeing may be biased; it takes a second
/// witness, such as the same station's rate beside its range, or another station, to blame the filter.
/// </summary>
internal sealed class DivergenceWatch<T>(Downlink downlink) where T : struct, IScalar<T>
{
    /// <summary>After a widening, this many agreeing frames show that the filter has caught up.</summary>
    private const int FramesToRecover = 5;

    private bool expectsSurprises, hearsFixes;
    private int disagreements, agreementsOwed, witnesses;

    public T LastAgreementAt { get; private set; }

    /// <summary>Frames have just begun to disagree, or the filter has not yet recovered: the next should come soon.</summary>
    public bool IsInDoubt => (disagreements > 0 && disagreements <= Patience) || (agreementsOwed > 0 && disagreements == 0);

    private int Patience => expectsSurprises ? 2 : 6;

    /// <summary>
    /// A lone witness is believed in the end. Among stations a second rises within hours; a fix may be all there is.
    /// </summary>
    private T LoneWitnessTime => Scaled<T>.Hours(hearsFixes ? 2 : 12);

    /// <param name="onlyWatching">The craft is not ours to fly, and may burn at any time.</param>
    public void Reset(bool onlyWatching)
    {
        (expectsSurprises, agreementsOwed) = (onlyWatching, 0);
        NoteAgreement(0);
    }

    /// <summary>Notes an observation that failed the gate in a frame where no sensor passed.</summary>
    public void NoteWitness(Sensor sensor, Block block)
    {
        // One instrument makes both sightings.
        int instrument = (int)(sensor == Sensor.MoonSighting ? Sensor.EarthSighting : sensor);
        witnesses |= 1 << (2 * instrument + (block == Block.Position ? 0 : 1));
        hearsFixes |= sensor == Sensor.Fix;
    }

    /// <summary>Notes such a frame. True when the filter is to blame.</summary>
    public bool NoteDisagreement(T time)
    {
        bool confirmed = expectsSurprises || !int.IsPow2(witnesses) || time - LastAgreementAt > LoneWitnessTime;
        return (++disagreements >= Patience && confirmed) || agreementsOwed > 0;
    }

    public void NoteWidening()
    {
        // The frame that it widened for will agree, which proves nothing.
        agreementsOwed = FramesToRecover + 1;
        downlink.Raise(EventCode.FilterDiverged);
    }

    public void NoteAgreement(T time)
    {
        (disagreements, witnesses, hearsFixes, LastAgreementAt) = (0, 0, false, time);
        if (agreementsOwed > 0 && --agreementsOwed == 0)
            downlink.Raise(EventCode.FilterRecovered);
    }
}
