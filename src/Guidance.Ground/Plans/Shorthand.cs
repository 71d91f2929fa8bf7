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
        AddArrival(steps, load);
        return steps;
    }

    /// <summary>From a start on the way to the Moon, where a first correction takes the place of the injection.</summary>
    public static List<MissionStep> ExpandOutbound(in MissionLoad load, Duration first)
    {
        List<MissionStep> steps = [];
        GoalValues pass = LunarPass.To(load.Perilune, freePitch: false, load.Entry);
        AddLeg(steps, "outbound correction", pass, new(TriggerKind.Time, PlanStep.None, first), load.OutboundCorrections);
        AddArrival(steps, load);
        return steps;
    }

    /// <summary>From a start in lunar orbit, which the stay counts from.</summary>
    public static List<MissionStep> ExpandInLunarOrbit(in MissionLoad load)
    {
        List<MissionStep> steps = [];
        LunarOrbitTarget stay = load.LunarOrbit.GetValueOrDefault();
        if (stay.ApoluneAltitude != default)
        {
            GoalValues goal = new GoalValues(GoalKind.Apolune).With(0, stay.ApoluneAltitude.Bits);
            Add(steps, new("apolune change", StepAction.Burn, new(TriggerKind.Perilune)) { Goal = goal });
        }

        AddStay(steps, load, stay, PlanStep.None);
        return steps;
    }

    /// <summary>From a start on the way home.</summary>
    public static List<MissionStep> ExpandHomeward(in MissionLoad load, Duration first)
    {
        List<MissionStep> steps = [];
        var trigger = new Trigger(TriggerKind.Time, PlanStep.None, first);
        AddLeg(steps, "return correction", EntryInterface.To(load.Entry), trigger, load.ReturnCorrections);
        return steps;
    }

    /// <summary>The way home from a pass of the Moon: one burn finds the corridor, and the corrections keep it.</summary>
    public static void AddFlyby(List<MissionStep> steps, in MissionLoad load, string name)
    {
        var trigger = new Trigger(TriggerKind.Time, Add(steps, MissionStep.Perilune), AfterFlyby);
        AddLeg(steps, name, EntryInterface.To(load.Entry), trigger, load.ReturnCorrections);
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

    /// <summary>A coast that no large burn begins: its first correction sets the goal, and all count from its anchor.</summary>
    private static void AddLeg(List<MissionStep> steps, string name, GoalValues goal, Trigger first, in CorrectionTimes times)
    {
        Add(steps, new($"{name} 1", StepAction.Burn, first) { Goal = goal });
        AddCorrections(steps, name, times, first.Anchor, firstNumber: 2);
    }

    private static void AddArrival(List<MissionStep> steps, in MissionLoad load)
    {
        if (load is { End: >= MissionEnd.LunarOrbit, LunarOrbit: { } stay })
        {
            var insertion = new MissionStep("lunar orbit insertion", StepAction.Burn, new(TriggerKind.Perilune));
            AddStay(steps, load, stay, Add(steps, insertion with { Goal = Capture.To(stay.ApoluneAltitude) }));
        }
        else if (load.End == MissionEnd.Entry)
        {
            AddFlyby(steps, load, "return correction");
        }
    }

    /// <param name="from">The step that the stay counts from.</param>
    private static void AddStay(List<MissionStep> steps, in MissionLoad load, in LunarOrbitTarget stay, byte from)
    {
        if (stay.OrbitsBeforeCircularisation > 0)
        {
            var trigger = new Trigger(TriggerKind.Perilune, from, Orbits: stay.OrbitsBeforeCircularisation);
            Add(steps, new("circularisation", StepAction.Burn, trigger) { Goal = new(GoalKind.Circular) });
        }

        var leave = new Trigger(TriggerKind.FirstChance, from, stay.Stay);
        if (load.End == MissionEnd.Entry)
            AddDeparture(steps, load, leave, "trans-Earth injection", "return correction");
        else
            Add(steps, new("end", StepAction.End, leave with { Kind = TriggerKind.Time }));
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
