using Guidance.Core.Link;
using Guidance.Core.Numerics;

namespace Guidance.Core.Messages;

/// <summary>
/// A burn that the table does not hold, because only the flight shows the need for it. It is flown while the current step
/// waits, and that step is then taken up afresh.
/// </summary>
/// <param name="Manoeuvre">What reports call it.</param>
/// <param name="Goal">What it is to achieve.</param>
/// <param name="Trigger">How its moment is chosen.</param>
public readonly record struct ExtraBurn(Manoeuvre Manoeuvre, GoalValues Goal, TriggerKind Trigger) : IWireValue<ExtraBurn>
{
    /// <summary>The step's own solve chose it, and only that search can refine it.</summary>
    internal bool IsPreparation => Manoeuvre != Manoeuvre.OrbitTrim;

    /// <summary>A burn at one apsis that puts the other at an altitude. With none it makes the orbit circular.</summary>
    internal static ExtraBurn Trim<T>(TriggerKind at, GoalKind apsis, T? altitude) where T : struct, IScalar<T> => new(
        Manoeuvre.OrbitTrim,
        altitude is { } wanted ? new GoalValues(apsis).With(0, wanted.ToWire()) : new(GoalKind.Circular),
        at);

    ExtraBurn IWireValue<ExtraBurn>.Transfer(ref Wire wire) => new(wire.Code(Manoeuvre), wire.Value(Goal), wire.Code(Trigger));
}

/// <summary>What <see cref="PlanMemory"/> leaves out of where the plan stands.</summary>
/// <param name="Phase">As the status gives it, in an extra burn too.</param>
/// <param name="Retries">Failed tries in a row at the current step's burn.</param>
/// <param name="Preparations">Burns that its solves have put before it.</param>
/// <param name="IsResuming">The computer is to come out of Safe.</param>
/// <param name="Extra">The burn that comes before it, if any.</param>
/// <param name="Anchors">The four before the latest four.</param>
public readonly record struct SequenceMemory(
    Phase Phase,
    byte Retries,
    byte Preparations,
    bool IsResuming,
    ExtraBurn? Extra,
    AnchorTimes? Anchors) : IWireValue<SequenceMemory>
{
    SequenceMemory IWireValue<SequenceMemory>.Transfer(ref Wire wire) => new(
        wire.Code(Phase), wire.Byte(Retries), wire.Byte(Preparations), wire.Flag(IsResuming), wire.Optional(Extra),
        wire.Optional(Anchors));
}
