using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>Where the plan stands, and what the ground has ordered. It comes just before each status.</summary>
/// <param name="Step">The index of the current step.</param>
/// <param name="LastDrop">The latest step that dropped something, or <see cref="PlanStep.None"/>.</param>
/// <param name="BurnsInhibited">The ground has forbidden burns.</param>
/// <param name="IgnoredSensors">A bit for each <see cref="SensorId"/> that the filter has been told to ignore.</param>
/// <param name="SkippedPackets">Sound packets since the hello that were of no kind that the computer takes.</param>
/// <param name="DeltaVToGo">Of the burn that is armed or lit; otherwise zero.</param>
public readonly record struct PlanReport(
    byte Step,
    byte LastDrop,
    bool BurnsInhibited,
    int IgnoredSensors,
    ushort SkippedPackets,
    Quantity<Speed> DeltaVToGo) : IMessage<PlanReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.PlanReport;

    PlanReport IWireValue<PlanReport>.Transfer(ref Wire wire) => new(
        wire.Byte(Step), wire.Byte(LastDrop), wire.Flag(BurnsInhibited), wire.Int32(IgnoredSensors),
        wire.UInt16(SkippedPackets), wire.Quantity(DeltaVToGo));
}
