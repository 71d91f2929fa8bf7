using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Ground.Plans;

/// <summary>
/// The steps that bring a craft home from anywhere beyond its parking orbit: TEI if it is in lunar orbit, the burn of the
/// quickest return, and corrections. They are loaded after a mission's own.
/// </summary>
internal static class AbortBranch
{
    /// <param name="first">The index that the first will have in the table.</param>
    /// <param name="transfer">The time that TEI aims to take; none for its default.</param>
    /// <param name="hasCapsule">The branch goes on through the air. Its goal names no site, so the entry is a safe one.</param>
    public static List<PlanStep> Steps(byte first, ReturnPlan home, Duration? transfer, bool hasCapsule)
    {
        List<PlanStep> steps = [];
        byte burn = (byte)(first + 1);
        PlanStep Next(string name, StepAction action, Trigger trigger) =>
            new((byte)(first + steps.Count), action, trigger, Phase.ReturnCoast) { Name = Label.Of(name), GoalStep = burn };

        steps.Add(Next("abort injection", StepAction.Burn, new(TriggerKind.FirstChance, first)) with
        {
            PhaseBefore = Phase.LunarOrbit,
            PhaseDuring = Phase.TransEarthInjection,
            Manoeuvre = Manoeuvre.TransEarthInjection,
            GoalStep = first,
            Goal = EntryInterface.To(home.Corridor, transfer),
            Engine = EngineChoice.Either,
            OnFailure = new(SuccessTest.Escaped, Retry.NextOrbit, Fallback.Abort),
            AbortStep = burn,
        });
        steps.Add(Next("abort burn", StepAction.Burn, new(TriggerKind.FirstChance, burn)) with
        {
            Manoeuvre = Manoeuvre.ReturnCorrection,
            Goal = QuickestReturn.To(home.Corridor),
            Engine = EngineChoice.Either,
            OnFailure = new(SuccessTest.Flown, Retry.AfterDelay, Fallback.Safe),
        });

        // The mission's own times suit a return of days. One of hours needs some near each end.
        var times = new CorrectionTimes([Minutes(25), Minutes(180), .. home.Corrections.Offsets, Minutes(-120), Minutes(-35)]);
        foreach (var (index, trigger) in times.Triggers(burn).Index())
        {
            steps.Add(Next(FormattableString.Invariant($"abort correction {index + 1}"), StepAction.Burn, trigger) with
            {
                Manoeuvre = Manoeuvre.ReturnCorrection,
                Engine = EngineChoice.Either,
                OnFailure = new(SuccessTest.Flown, Retry.AfterDelay, Fallback.Skip),
            });
        }

        if (hasCapsule)
            steps.Add(Next("abort entry", StepAction.Enter, new(TriggerKind.Arrival)) with { PhaseDuring = Phase.Entry });
        steps.Add(Next("end", StepAction.End, new(TriggerKind.Arrival)) with { PhaseDuring = Phase.Complete });
        return steps;
    }

    private static Duration Minutes(int minutes) => Duration.FromMilliseconds(minutes * 60_000L);
}
