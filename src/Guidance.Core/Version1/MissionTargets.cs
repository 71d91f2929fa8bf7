using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>A stay in lunar orbit.</summary>
/// <param name="ApoluneAltitude">The high point of the orbit after insertion.</param>
/// <param name="OrbitsBeforeCircularisation">Revolutions before the orbit is made circular; zero leaves it as it is.</param>
/// <param name="Stay">From insertion to the earliest trans-Earth injection, or to the end of a flight that stays.</param>
/// <param name="ReturnTransfer">From trans-Earth injection to entry.</param>
public readonly record struct LunarOrbitTarget(
    Quantity<Length> ApoluneAltitude,
    byte OrbitsBeforeCircularisation,
    Duration Stay,
    Duration ReturnTransfer) : IWireValue<LunarOrbitTarget>
{
    LunarOrbitTarget IWireValue<LunarOrbitTarget>.Transfer(ref Wire wire) => new(
        wire.Quantity(ApoluneAltitude), wire.Byte(OrbitsBeforeCircularisation), wire.Duration(Stay),
        wire.Duration(ReturnTransfer));
}

/// <summary>
/// When to correct course on one leg, in order: positive is after the leg begins, negative before it ends, zero unused.
/// </summary>
/// <param name="First">The first correction.</param>
/// <param name="Second">The second.</param>
/// <param name="Third">The third.</param>
/// <param name="Fourth">The fourth.</param>
public readonly record struct CorrectionTimes(
    Duration First,
    Duration Second,
    Duration Third,
    Duration Fourth) : IWireValue<CorrectionTimes>
{
    internal const int Count = 4;

    internal Duration this[int index] => index switch { 0 => First, 1 => Second, 2 => Third, _ => Fourth };

    /// <summary>None for a slot that is unused.</summary>
    internal Trigger? TriggerOf(int index, byte legStart) => this[index].Microseconds switch
    {
        > 0 => new(TriggerKind.Time, legStart, this[index]),
        < 0 => new(TriggerKind.BeforeArrival, PlanStep.None, default(Duration) - this[index]),
        _ => null,
    };

    CorrectionTimes IWireValue<CorrectionTimes>.Transfer(ref Wire wire) => new(
        wire.Duration(First), wire.Duration(Second), wire.Duration(Third), wire.Duration(Fourth));
}
