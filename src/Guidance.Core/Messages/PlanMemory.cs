using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>A step and a mission time.</summary>
/// <param name="Step">Its index, or <see cref="PlanStep.None"/>.</param>
/// <param name="Time">What that means is up to its holder.</param>
public readonly record struct StepTime(
    byte Step,
    Duration Time) : IWireValue<StepTime>
{
    StepTime IWireValue<StepTime>.Transfer(ref Wire wire) => new(
        wire.Byte(Step), wire.Duration(Time));
}

/// <summary>When the steps ended that later steps count from: the latest four.</summary>
/// <param name="First">The latest.</param>
/// <param name="Second">The one before.</param>
/// <param name="Third">The one before that.</param>
/// <param name="Fourth">The earliest.</param>
public readonly record struct AnchorTimes(
    StepTime First,
    StepTime Second,
    StepTime Third,
    StepTime Fourth) : IWireValue<AnchorTimes>
{
    AnchorTimes IWireValue<AnchorTimes>.Transfer(ref Wire wire) => new(
        wire.Value(First), wire.Value(Second), wire.Value(Third), wire.Value(Fourth));
}

/// <summary>The coast to the Moon or home.</summary>
/// <param name="Coast">The one that the craft is on; any other phase in an orbit.</param>
/// <param name="SolvedCoast">The one whose end has been found.</param>
/// <param name="ExpectedAt">That end.</param>
/// <param name="PeriluneDueAt">None once it has passed.</param>
public readonly record struct ArrivalMemory(
    Phase Coast,
    Phase SolvedCoast,
    Duration ExpectedAt,
    Duration? PeriluneDueAt) : IWireValue<ArrivalMemory>
{
    ArrivalMemory IWireValue<ArrivalMemory>.Transfer(ref Wire wire) => new(
        wire.Code(Coast), wire.Code(SolvedCoast), wire.Duration(ExpectedAt), wire.Optional(PeriluneDueAt));
}

/// <summary>Where the plan stands.</summary>
/// <param name="Step">The current one.</param>
/// <param name="LastBurn">The latest that had a goal of its own.</param>
/// <param name="Phase">As the status gives it.</param>
/// <param name="DueAt">Of the current step; none while it waits for an arrival.</param>
/// <param name="LastBurnAt">Corrections come after this.</param>
/// <param name="HasAborted">The mission has been given up.</param>
/// <param name="IsAborting">Its abort branch is still to be taken.</param>
/// <param name="OrdersAreNew">The current step is to be taken up afresh.</param>
/// <param name="Skipped">A bit for each step that is to be left out.</param>
/// <param name="Arrival">Where the craft is heading.</param>
/// <param name="Anchors">What later steps count from.</param>
public readonly record struct PlanMemory(
    byte Step,
    byte LastBurn,
    Phase Phase,
    Duration? DueAt,
    Duration LastBurnAt,
    bool HasAborted,
    bool IsAborting,
    bool OrdersAreNew,
    long Skipped,
    ArrivalMemory Arrival,
    AnchorTimes Anchors) : IWireValue<PlanMemory>
{
    PlanMemory IWireValue<PlanMemory>.Transfer(ref Wire wire) => new(
        wire.Byte(Step), wire.Byte(LastBurn), wire.Code(Phase), wire.Optional(DueAt), wire.Duration(LastBurnAt),
        wire.Flag(HasAborted), wire.Flag(IsAborting), wire.Flag(OrdersAreNew), wire.Int64(Skipped), wire.Value(Arrival),
        wire.Value(Anchors));
}
