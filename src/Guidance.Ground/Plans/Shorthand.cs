using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Ground.Plans;

/// <summary>
/// The one story that [injection], [target], [lunar_orbit] and [return] tell, which is also all that protocol 1 can: from it
/// to steps, and back.
/// </summary>
internal static class Shorthand
{
    private static readonly Duration AfterFlyby = Duration.FromSeconds(7_200);

    public static List<MissionStep> Expand(in MissionLoad load)
    {
        if (load.End == MissionEnd.Never)
            return [];

        List<MissionStep> steps =
        [
            new("injection", StepAction.Burn, new(TriggerKind.Window, PlanStep.None, load.EarliestIgnition, load.LatestIgnition))
            {
                Goal = LunarPass.To(load.Perilune, load.FreePitch, load.Entry),
            },
        ];
        if (load.Separation is var (afterCutoff, spacecraft))
            steps.Add(
                new("separation", StepAction.DropStage, new(TriggerKind.Time, 0, afterCutoff)) { NextVehicle = spacecraft });
        AddCorrections(steps, "outbound correction", load.OutboundCorrections, legStart: 0);
        if (load is { End: >= MissionEnd.LunarOrbit, LunarOrbit: { } stay })
            AddStay(steps, load, stay);
        else if (load.End == MissionEnd.Entry)
            AddFlyby(steps, load, "return correction");
        return steps;
    }

    /// <summary>The way home from a pass of the Moon: one burn finds the corridor, and the corrections keep it.</summary>
    public static void AddFlyby(List<MissionStep> steps, in MissionLoad load, string name)
    {
        byte perilune = Add(steps, MissionStep.Perilune);
        var trigger = new Trigger(TriggerKind.Time, perilune, AfterFlyby);
        Add(steps, new($"{name} 1", StepAction.Burn, trigger) { Goal = EntryInterface.To(load.Entry) });
        AddCorrections(steps, name, load.ReturnCorrections, perilune, firstNumber: 2);
    }

    public static void AddDeparture(
        List<MissionStep> steps, in MissionLoad load, Trigger trigger, string name, string corrections)
    {
        GoalValues goal = EntryInterface.To(load.Entry, load.LunarOrbit?.ReturnTransfer);
        AddCorrections(
            steps, corrections, load.ReturnCorrections, Add(steps, new(name, StepAction.Burn, trigger) { Goal = goal }));
    }

    /// <summary>
    /// The story nearest to some steps, with whatever they leave unsaid taken from a given load. It is the same flight only
    /// if it expands to them again.
    /// </summary>
    public static MissionLoad Summarise(IReadOnlyList<MissionStep> steps, MissionLoad load)
    {
        MissionStep? Last(GoalKind kind) => steps.LastOrDefault(step => step.Goal?.Kind == kind);
        (MissionStep? pass, MissionStep? capture, MissionStep? home) =
            (Last(GoalKind.LunarPass), Last(GoalKind.Capture), Last(GoalKind.Entry));
        MissionEnd end = home is not null ? MissionEnd.Entry : capture is not null ? MissionEnd.LunarOrbit : MissionEnd.Perilune;
        load = load with { End = end };
        if (pass?.Goal is { } aim)
        {
            load = load with
            {
                EarliestIgnition = pass.Trigger.Offset,
                LatestIgnition = pass.Trigger.Close,
                Perilune = LunarPass.Target(aim),
                FreePitch = LunarPass.MayPitch(aim),
                Entry = LunarPass.Target(aim).Arrival is null ? LunarPass.Corridor(aim) : load.Entry,
                OutboundCorrections = CorrectionsAfter(steps, pass),
            };
        }

        if (steps.FirstOrDefault(step => step.NextVehicle is not null) is { NextVehicle: { } spacecraft } separation)
            load = load with { Separation = new(separation.Trigger.Offset, spacecraft) };
        if (home?.Goal is { } entry)
            load = load with { Entry = EntryInterface.Corridor(entry), ReturnCorrections = CorrectionsAfter(steps, home) };
        return load with
        {
            LunarOrbit = capture?.Goal is not { } orbit ? null : new(
                Capture.ApoluneAltitude(orbit), Last(GoalKind.Circular)?.Trigger.Orbits ?? 0, (home ?? steps[^1]).Trigger.Offset,
                EntryInterface.TransferTime(home?.Goal ?? default)),
        };
    }

    private static void AddStay(List<MissionStep> steps, in MissionLoad load, in LunarOrbitTarget stay)
    {
        byte loi = Add(steps, new("lunar orbit insertion", StepAction.Burn, new(TriggerKind.Perilune))
        {
            Goal = Capture.To(stay.ApoluneAltitude),
        });
        if (stay.OrbitsBeforeCircularisation > 0)
        {
            var trigger = new Trigger(TriggerKind.Perilune, loi, Orbits: stay.OrbitsBeforeCircularisation);
            Add(steps, new("circularisation", StepAction.Burn, trigger) { Goal = new(GoalKind.Circular) });
        }

        if (load.End == MissionEnd.Entry)
            AddDeparture(steps, load, new(TriggerKind.FirstChance, loi, stay.Stay), "trans-Earth injection", "return correction");
        else
            Add(steps, new("end", StepAction.End, new(TriggerKind.Time, loi, stay.Stay)));
    }

    private static void AddCorrections(
        List<MissionStep> steps, string name, in CorrectionTimes times, byte legStart, int firstNumber = 1)
    {
        for (int slot = 0; slot < CorrectionTimes.Count; slot++)
        {
            if (times.TriggerOf(slot, legStart) is { } trigger)
                Add(steps, new(FormattableString.Invariant($"{name} {firstNumber++}"), StepAction.Burn, trigger));
        }
    }

    private static CorrectionTimes CorrectionsAfter(IReadOnlyList<MissionStep> steps, MissionStep goal)
    {
        Duration[] times =
        [
            .. steps.SkipWhile(step => !ReferenceEquals(step, goal)).Skip(1).TakeWhile(step => step.Goal is null)
                .Where(step => step is { Action: StepAction.Burn, Trigger.IsTimed: true }).Select(step => step.Trigger)
                .Select(trigger => trigger.Kind == TriggerKind.Time ? trigger.Offset : default(Duration) - trigger.Offset),
        ];
        return new(
            times.ElementAtOrDefault(0), times.ElementAtOrDefault(1), times.ElementAtOrDefault(2), times.ElementAtOrDefault(3));
    }

    private static byte Add(List<MissionStep> steps, MissionStep step)
    {
        steps.Add(step);
        return (byte)(steps.Count - 1);
    }
}
