using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Text;
using TelemetrySim.Planning.Advice;
using static System.FormattableString;

namespace TelemetrySim.Planning;

/// <summary>What the ground has to say of a mission before it flies. Every change that it advises has been rehearsed.</summary>
/// <param name="Advice">If a step fails: changes, any one of which lets the whole plan be flown.</param>
/// <param name="Warnings">If none does: what is costly, tight or passed over.</param>
internal sealed record PlanReview(PlanRehearsal Rehearsal, IReadOnlyList<Change> Advice, IReadOnlyList<string> Warnings)
{
    /// <summary>Why the mission cannot be flown, and what to do; none if it can.</summary>
    public string? Refusal => Rehearsal.Failure is not { } failed ? null
        : $"Step {UserText.Quoted(failed.Name)} cannot be flown: {failed.Problem}{Geometry(failed)}" + (Advice.Count == 0
            ? " No small change to the mission that was tried mends it."
            : $" Tried, and it works: {string.Join("; or ", Advice)}.");

    /// <exception cref="InputException">The ephemeris does not cover the mission, or the computer refuses the load.</exception>
    public static PlanReview Of(Mission mission, Ephemeris ephemeris, ScalarKind scalar = ScalarKind.Float64)
    {
        var rehearsal = PlanRehearsal.WithMargins(mission, ephemeris, scalar);
        var adviser = new Adviser(ephemeris, scalar);
        if (rehearsal.Failure is not null)
            return new(rehearsal, adviser.Mend(mission, rehearsal), []);

        return new(rehearsal, [], [
            .. Overpayment.In(rehearsal)
                .Select(costly => Warning(costly, adviser.Cheapen(mission, rehearsal, costly))),
            .. rehearsal.Steps.Select(Warning).OfType<string>(),
        ]);
    }

    /// <summary>What is in the way of an injection that has no solution.</summary>
    private string? Geometry(RehearsedStep failed) =>
        failed is { Step.Manoeuvre: Manoeuvre.Injection, Solution.Status: SolveStatus.NoSolutionInWindow }
        && GoalCatalogue.Of(failed.Step.Goal.Kind).ArrivalTime(failed.Step.Goal)?.Seconds is { } arrivesS
        && DepartureOrbit.Of(Rehearsal) is { } orbit
            ? $" {orbit.Obstacles(Math.Max(failed.Step.Trigger.Offset.Seconds, orbit.KnownS), arrivesS)}"
            : null;

    private static string Warning(Overpayment costly, (Change Change, double SavesMS)? cheaper) =>
        Invariant($"step {UserText.Quoted(costly.Step.Name)} costs {costly.CostMS:0} m/s in all, ")
        + Invariant($"{costly.CostMS - costly.IdealMS:0} more than the ideal, because {costly.Cause}")
        + (cheaper is var (change, savesMS) ? Invariant($". Tried, and it saves {savesMS:0} m/s: {change}") : "");

    private static string? Warning(RehearsedStep step) => step switch
    {
        { Fate: StepFate.NotReached } =>
            $"step {UserText.Quoted(step.Name)} is passed over: it comes too near another burn or the arrival, or after it",
        { DeltaVMS: > Adviser.ReserveMS, DeltaVLeftMS: < Adviser.ReserveMS / 2 } => Invariant(
            $"step {UserText.Quoted(step.Name)} leaves {step.DeltaVLeftMS:0} m/s, which the errors of a real flight may use up"),
        _ => null,
    };
}
