using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Ground.Plans;

/// <summary>A step as a mission gives it. Compiling adds the phases, the failure rules, the end and the abort branches.</summary>
/// <param name="Name">The user's own text.</param>
/// <param name="Trigger">Its anchor is the index of an earlier step of the same list.</param>
public sealed record MissionStep(string Name, StepAction Action, Trigger Trigger)
{
    /// <summary>Of a burn. With none, it carries on the work of the last goal.</summary>
    public GoalValues? Goal { get; init; }

    /// <summary>In place of the choice that suits the burn.</summary>
    public EngineChoice? Engine { get; init; }

    /// <summary>In place of what usually follows when the burn is given up.</summary>
    public Fallback? OnFailure { get; init; }

    public Quantity<Mass> DroppedMass { get; init; }

    /// <summary>What flies on when a stage is dropped.</summary>
    public Vehicle? NextVehicle { get; init; }

    /// <summary>Where a file gives it.</summary>
    public (string? File, int? Line) Place { get; init; }

    /// <summary>The wait that steps which count from the pass of the Moon are anchored on.</summary>
    public static MissionStep Perilune { get; } = new("perilune", StepAction.Wait, new(TriggerKind.Arrival));

    /// <summary>The same steps, after an ascent from the pad.</summary>
    internal static List<MissionStep> AfterAscent(IEnumerable<MissionStep> steps) =>
    [
        new("ascent", StepAction.Ascend, new(TriggerKind.Time)),
        .. steps.Select(step => step.Trigger.Anchor == PlanStep.None
            ? step
            : step with { Trigger = step.Trigger with { Anchor = (byte)(step.Trigger.Anchor + 1) } }),
    ];

    internal InputException Fault(string problem) =>
        new($"step {Text.UserText.Quoted(Name)} {problem}", Place.File, Place.Line);
}
