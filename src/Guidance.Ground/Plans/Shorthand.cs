using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Ground.Plans;

/// <summary>The trans-lunar injection, and the stage that is dropped after it.</summary>
/// <param name="Earliest">The mission time at which the window for ignition opens.</param>
/// <param name="FreePitch">The burn may pitch away from the velocity, by whatever angle is cheapest.</param>
internal sealed record Injection(Duration Earliest, Duration Latest, bool FreePitch, Separation? Separation);

/// <summary>The change from the injection stage to the spacecraft.</summary>
internal sealed record Separation(Duration AfterCutoff, Vehicle Spacecraft);

/// <summary>A stay in lunar orbit.</summary>
/// <param name="OrbitsBeforeCircularisation">Zero leaves the orbit as it is.</param>
/// <param name="Length">From insertion to the earliest trans-Earth injection, or to the end of a flight that stays.</param>
internal sealed record LunarStay(Quantity<Length> ApoluneAltitude, byte OrbitsBeforeCircularisation, Duration Length);

/// <summary>
/// The Apollo sequence, which [injection], [target], [lunar_orbit] and [return] stand for: TLI, corrections, perhaps a stay in
/// lunar orbit, perhaps a return. It is written out as steps from whichever coast the flight starts on.
/// </summary>
/// <param name="Stay">None for a flyby, or a flight that ends at perilune.</param>
internal sealed record Shorthand(
    PeriluneTarget Perilune, CorrectionTimes OutboundCorrections, LunarStay? Stay, bool ComesHome, ReturnPlan Return)
{
    private const string Outbound = "outbound correction", Homeward = "return correction";

    private static readonly Duration AfterFlyby = Duration.FromSeconds(7_200);

    public List<MissionStep> FromParkingOrbit(Injection injection)
    {
        List<MissionStep> steps = [];
        var window = new Trigger(TriggerKind.Window, PlanStep.None, injection.Earliest, injection.Latest);
        byte tli = AddBurn(steps, "injection", window, LunarPass.To(Perilune, injection.FreePitch, Return.Corridor));
        if (injection.Separation is var (afterCutoff, craft))
            steps.Add(new("separation", StepAction.DropStage, new(TriggerKind.Time, tli, afterCutoff)) { NextVehicle = craft });
        AddCorrections(steps, Outbound, OutboundCorrections.Triggers(tli));
        AddArrival(steps);
        return steps;
    }

    /// <param name="first">The time of a first correction, which takes the place of the injection.</param>
    public List<MissionStep> FromTranslunarCoast(Duration first)
    {
        List<MissionStep> steps = [];
        GoalValues pass = LunarPass.To(Perilune, freePitch: false, Return.Corridor);
        AddLeg(steps, Outbound, pass, new(TriggerKind.Time, PlanStep.None, first), OutboundCorrections);
        AddArrival(steps);
        return steps;
    }

    /// <summary>The stay counts from the start. An apolune of zero leaves it where it is.</summary>
    public List<MissionStep> FromLunarOrbit(LunarStay stay)
    {
        List<MissionStep> steps = [];
        if (stay.ApoluneAltitude != default)
        {
            GoalValues goal = new GoalValues(GoalKind.Apolune).With(0, stay.ApoluneAltitude.Bits);
            AddBurn(steps, "apolune change", new(TriggerKind.Perilune), goal);
        }

        AddStay(steps, stay, PlanStep.None);
        return steps;
    }

    /// <param name="first">The time of the first correction.</param>
    public List<MissionStep> FromReturnCoast(Duration first)
    {
        List<MissionStep> steps = [];
        AddReturnLeg(steps, new(TriggerKind.Time, PlanStep.None, first));
        return steps;
    }

    private void AddArrival(List<MissionStep> steps)
    {
        if (Stay is { } stay)
        {
            byte loi = AddBurn(steps, "lunar orbit insertion", new(TriggerKind.Perilune), Capture.To(stay.ApoluneAltitude));
            AddStay(steps, stay, loi);
        }
        else if (ComesHome)
        {
            steps.Add(MissionStep.Perilune);
            AddReturnLeg(steps, new(TriggerKind.Time, (byte)(steps.Count - 1), AfterFlyby));
        }
    }

    /// <param name="from">The step that the stay counts from.</param>
    private void AddStay(List<MissionStep> steps, LunarStay stay, byte from)
    {
        if (stay.OrbitsBeforeCircularisation > 0)
        {
            var perilune = new Trigger(TriggerKind.Perilune, from, Orbits: stay.OrbitsBeforeCircularisation);
            AddBurn(steps, "circularisation", perilune, new(GoalKind.Circular));
        }

        if (ComesHome)
        {
            GoalValues home = EntryInterface.To(Return.Corridor, Return.Transfer);
            byte tei = AddBurn(steps, "trans-Earth injection", new(TriggerKind.FirstChance, from, stay.Length), home);
            AddCorrections(steps, Homeward, Return.Corrections.Triggers(tei));
        }
        else
        {
            steps.Add(new("end", StepAction.End, new(TriggerKind.Time, from, stay.Length)));
        }
    }

    private void AddReturnLeg(List<MissionStep> steps, Trigger first) =>
        AddLeg(steps, Homeward, EntryInterface.To(Return.Corridor), first, Return.Corrections);

    /// <summary>A coast that no large burn begins: its first correction sets the goal, and all count from its anchor.</summary>
    private static void AddLeg(List<MissionStep> steps, string name, GoalValues goal, Trigger first, CorrectionTimes later)
    {
        AddBurn(steps, $"{name} 1", first, goal);
        AddCorrections(steps, name, later.Triggers(first.Anchor), number: 2);
    }

    private static void AddCorrections(List<MissionStep> steps, string name, IEnumerable<Trigger> triggers, int number = 1)
    {
        foreach (Trigger trigger in triggers)
            AddBurn(steps, FormattableString.Invariant($"{name} {number++}"), trigger, goal: null);
    }

    /// <summary>Returns its index.</summary>
    private static byte AddBurn(List<MissionStep> steps, string name, Trigger trigger, GoalValues? goal)
    {
        steps.Add(new(name, StepAction.Burn, trigger) { Goal = goal });
        return (byte)(steps.Count - 1);
    }
}
