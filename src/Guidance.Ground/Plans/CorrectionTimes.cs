using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Ground.Plans;

/// <summary>When to correct course on one leg of a flight.</summary>
/// <param name="Offsets">A positive one counts from the start of the leg, and a negative one back from its arrival.</param>
public sealed record CorrectionTimes(IReadOnlyList<Duration> Offsets)
{
    internal const int MostPerLeg = 4;

    /// <summary>Those of the timed burns that come before the next goal.</summary>
    internal static CorrectionTimes Of(IEnumerable<MissionStep> steps) => new(
    [
        .. steps.TakeWhile(step => step.Goal is null).Where(step => step is { Action: StepAction.Burn, Trigger.IsTimed: true })
            .Select(step => step.Trigger.Kind == TriggerKind.Time ? step.Trigger.Offset : default(Duration) - step.Trigger.Offset)
            .Take(MostPerLeg),
    ]);

    /// <summary>An offset of zero is no correction.</summary>
    /// <param name="legStart">The step that begins the leg.</param>
    internal IEnumerable<Trigger> Triggers(byte legStart) =>
        from offset in Offsets
        where offset.Microseconds != 0
        select offset.Microseconds > 0
            ? new Trigger(TriggerKind.Time, legStart, offset)
            : new Trigger(TriggerKind.BeforeArrival, PlanStep.None, default(Duration) - offset);
}
