using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Ground.Plans;

/// <summary>
/// Turns a mission's steps into the table that the sequencer flies. It decides what each burn is called, which coast it leads
/// to, what to do if it fails, and how to come home from each part of the flight.
/// </summary>
internal sealed class PlanCompiler
{
    /// <summary>What the table holds, less an end and the abort branches at their longest.</summary>
    public const int MostSteps = 48;

    /// <summary>How long a flight that ends in an orbit goes on after its last step.</summary>
    private static readonly Duration Epilogue = Duration.FromSeconds(600);

    /// <summary>A computer that is to hit the Moon finishes this long before, while it can still report the end.</summary>
    private static readonly Duration EndBeforeImpact = Duration.FromSeconds(30);

    private readonly List<MissionStep> sources = [];
    private readonly EntryPlan? entry;
    private Phase coast;

    /// <summary>The step whose goal the craft is following.</summary>
    private byte? goalStep;

    /// <exception cref="InputException">A step cannot be flown where it stands.</exception>
    public PlanCompiler(IReadOnlyList<MissionStep> steps, Vehicle first, Phase startsIn, ReturnPlan abort, EntryPlan? entry)
    {
        Vehicles = [first];
        this.entry = entry;
        if (steps.Count == 0)
        {
            // With a capsule and nothing else, the flight is the entry alone.
            if (entry is not null && startsIn == Phase.ReturnCoast)
            {
                sources.Add(Entering);
                CompileBranch(startsIn);
            }

            return;
        }

        if (steps.Count > MostSteps)
            throw steps[MostSteps].Fault(FormattableString.Invariant($"is one too many: a plan can have {MostSteps} steps"));

        sources.AddRange(steps);
        CompileBranch(startsIn);
        CheckDrops();
        AddAborts(abort);
    }

    public List<PlanStep> Table { get; } = [];

    public List<Vehicle> Vehicles { get; }

    public IEnumerable<string> Names => sources.Select(step => step.Name);

    private static MissionStep Entering { get; } = new("entry", StepAction.Enter, new(TriggerKind.Arrival));

    private GoalValues GoalInForce => goalStep is { } step ? Table[step].Goal : default;

    private static bool IsLeg(Phase phase) => phase is Phase.TranslunarCoast or Phase.ReturnCoast;

    private static string Where(Phase phase) => phase switch
    {
        Phase.TranslunarCoast => "on the way to the Moon",
        Phase.LunarOrbit => "in lunar orbit",
        Phase.ReturnCoast => "on the way home",
        Phase.Cruise => "between waypoints",
        _ => "in Earth orbit",
    };

    /// <summary>What a burn is called and what becomes of its failure follow from the coasts on either side of it.</summary>
    private static (Manoeuvre, Phase During, FailureRule) Kind(GoalKind goal, Trigger trigger, Phase before, Phase after)
    {
        Fallback otherwise = before.IsEarthOrbit ? Fallback.Safe : Fallback.Skip;
        return (before, after) switch
        {
            (_, Phase.TranslunarCoast or Phase.ReturnCoast) when trigger.IsTimed && goal != GoalKind.DeltaV => (
                after == Phase.ReturnCoast ? Manoeuvre.ReturnCorrection : Manoeuvre.OutboundCorrection, after,
                new(SuccessTest.Flown, Retry.AfterDelay, Fallback.Skip)),
            _ when goal == GoalKind.QuickestReturn =>
                (Manoeuvre.ReturnCorrection, after, new(SuccessTest.Flown, Retry.AfterDelay, Fallback.Safe)),
            (_, Phase.Cruise) when goal == GoalKind.Waypoint =>
                (Manoeuvre.OrbitChange, Phase.Cruise, new(SuccessTest.Flown, Retry.AfterDelay, otherwise)),
            (not Phase.TranslunarCoast, Phase.TranslunarCoast) =>
                (Manoeuvre.Injection, Phase.Injection, new(SuccessTest.Flown, Retry.IfUnlit, Fallback.Safe)),
            (Phase.TranslunarCoast, Phase.LunarOrbit) => (
                Manoeuvre.LunarOrbitInsertion, Phase.LunarOrbitInsertion, new(SuccessTest.Captured, Retry.Never, Fallback.Abort)),
            (Phase.LunarOrbit, Phase.ReturnCoast) => (
                Manoeuvre.TransEarthInjection, Phase.TransEarthInjection,
                new(SuccessTest.Escaped, Retry.NextOrbit, Fallback.Abort)),
            (Phase.LunarOrbit, _) when goal == GoalKind.Circular =>
                (Manoeuvre.Circularisation, Phase.Circularisation, new(SuccessTest.Flown, Retry.NextOrbit, Fallback.Skip)),

            // A given delta-v must not be gained twice, and any other goal is worth the next orbit.
            _ => (Manoeuvre.OrbitChange, Phase.OrbitChange,
                new(SuccessTest.Flown, trigger.IsApsis && goal != GoalKind.DeltaV ? Retry.NextOrbit : Retry.IfUnlit, otherwise)),
        };
    }

    private Trigger Ending() => GoalInForce.Kind switch
    {
        GoalKind.Impact => new(TriggerKind.BeforeArrival, PlanStep.None, EndBeforeImpact),
        GoalKind.Waypoint => new(TriggerKind.Time, PlanStep.None, Waypoint.Arrival(GoalInForce) + Epilogue),
        _ => IsLeg(coast) ? new(TriggerKind.Arrival) : new(TriggerKind.Time, (byte)(Table.Count - 1), Epilogue),
    };

    private bool EntersNext(MissionStep last) =>
        entry is not null && coast == Phase.ReturnCoast && last.Action != StepAction.Enter;

    /// <summary>Compiles the steps that are not in the table yet, and ends them if they have no end of their own.</summary>
    private void CompileBranch(Phase from, Phase last = Phase.Complete)
    {
        (coast, goalStep) = (from, null);
        while (Table.Count < sources.Count)
        {
            MissionStep step = sources[Table.Count];
            if (step.Action == StepAction.End && Table.Count + 1 < sources.Count)
                throw sources[Table.Count + 1].Fault("comes after the end");
            Table.Add(Compile(step, (byte)Table.Count, last));
            if (Table.Count == sources.Count && step.Action != StepAction.End)
                sources.Add(EntersNext(step) ? Entering : new("end", StepAction.End, Ending()));
        }
    }

    /// <summary>In Earth orbit an abort stays there, and an ascent goes on to it. From anywhere else it comes home.</summary>
    private void AddAborts(ReturnPlan home)
    {
        PlanStep[] served = [.. Table.Where(step => !step.IsDrop && step.Action != StepAction.Ascend)];
        ILookup<bool, PlanStep> inOrbit = served.ToLookup(step => step.PhaseBefore.IsEarthOrbit);
        if (inOrbit.Contains(true))
        {
            Serve(inOrbit[true]);
            sources.Add(new("abort", StepAction.End, new(TriggerKind.Time, (byte)sources.Count)));
            CompileBranch(inOrbit[true].Last().PhaseBefore, Phase.Safe);
        }

        if (!inOrbit.Contains(false))
            return;

        Serve(inOrbit[false]);
        Duration? transfer = sources.Exists(step => step.Goal?.Kind == GoalKind.Capture) ? home.Transfer : null;
        foreach (PlanStep step in AbortBranch.Steps((byte)Table.Count, home, transfer, hasCapsule: entry is not null))
        {
            sources.Add(new($"{step.Name}", step.Action, step.Trigger));
            Table.Add(step);
        }
    }

    private void Serve(IEnumerable<PlanStep> steps)
    {
        foreach (PlanStep step in steps)
            Table[step.Index] = step with { AbortStep = (byte)Table.Count };
    }

    private PlanStep Compile(MissionStep step, byte index, Phase last)
    {
        CheckTrigger(step);
        var row =
            new PlanStep(index, step.Action, step.Trigger, coast) { Name = Label.Of(step.Name), GoalStep = goalStep ?? index };
        switch (step.Action)
        {
            case StepAction.Burn:
                return CompileBurn(step, row);
            case StepAction.Ascend:
                return row with { PhaseBefore = Phase.Ascent, PhaseDuring = Phase.Ascent };
            case StepAction.Enter when GoalInForce.Kind == GoalKind.Entry:
                return row with { PhaseDuring = Phase.Entry };
            case StepAction.Enter:
                return row with { PhaseDuring = Phase.Entry, GoalStep = index, Goal = entry!.Aim(new(GoalKind.Entry)) };
            case StepAction.End:
                return row with { PhaseDuring = last };
            case StepAction.DropStage when Vehicles.Count == VehicleLoad.MaxCount:
                throw step.Fault(
                    FormattableString.Invariant($"drops one stage too many: a plan can have {VehicleLoad.MaxCount} vehicles"));
            case StepAction.DropStage:
                Vehicles.Add(step.NextVehicle ?? throw step.Fault("drops a stage, and does not say what flies on"));
                return row with { NextVehicle = (byte)(Vehicles.Count - 1) };
            default:
                return row with { DroppedMass = step.DroppedMass };
        }
    }

    private void CheckTrigger(MissionStep step)
    {
        string? problem = step.Trigger.Kind switch
        {
            TriggerKind.Arrival or TriggerKind.Perilune when GoalInForce.Kind == GoalKind.Impact =>
                "waits for perilune, but the craft is to hit the Moon",
            TriggerKind.Arrival when coast != Phase.TranslunarCoast && step.Action == StepAction.Wait =>
                $"is awaited {Where(coast)}, but comes only on the way to the Moon",
            TriggerKind.BeforeArrival when !IsLeg(coast) => $"counts from an arrival, but the craft is {Where(coast)}",
            TriggerKind.Perigee or TriggerKind.Apogee when !coast.IsEarthOrbit =>
                $"is at an apsis about the Earth, but the craft is {Where(coast)}",
            TriggerKind.Perilune when coast is not (Phase.TranslunarCoast or Phase.LunarOrbit) =>
                $"is at perilune, but the craft is {Where(coast)}",
            TriggerKind.Apolune when coast != Phase.LunarOrbit => $"is at apolune, but the craft is {Where(coast)}",
            TriggerKind.Window or TriggerKind.FirstChance when step.Action != StepAction.Burn =>
                "has a window, which only a burn can use",
            _ => null,
        };
        if (problem is not null)
            throw step.Fault(problem);
    }

    private PlanStep CompileBurn(MissionStep step, PlanStep row)
    {
        GoalValues goal = step.Goal ?? Table[goalStep ?? throw step.Fault("has the same goal as no step before it")].Goal;
        GoalDefinition definition = GoalCatalogue.Of(goal.Kind);
        Phase after =
            definition.LeadsTo(coast) ?? throw step.Fault($"has the goal \"{definition.Name}\", but the craft is {Where(coast)}");
        if (step.Goal is null && IsLeg(coast))
        {
            if (!step.Trigger.IsTimed)
                throw step.Fault($"is a correction {Where(coast)}, and needs a time such as at = \"8 h\"");
        }
        else if (definition.Objection(goal, step.Trigger, coast) is { } objection)
        {
            throw step.Fault($"has the goal \"{definition.Name}\", which {objection}");
        }

        if (step.Engine == EngineChoice.Thrusters && !Vehicles[^1].HasThrusters)
            throw step.Fault("is to burn the thrusters, and its vehicle has none");

        var (manoeuvre, during, onFailure) = Kind(goal.Kind, step.Trigger, coast, after);
        bool isLarge = manoeuvre is Manoeuvre.Injection or Manoeuvre.LunarOrbitInsertion or Manoeuvre.TransEarthInjection;
        if (isLarge && step.OnFailure == Fallback.Skip)
            throw step.Fault("cannot be skipped on failure: the steps after it need it");

        // A correction is flown within its coast. A given delta-v on the way leaves the goal of that coast in force.
        bool isWithin = during == after && (after != Phase.Cruise || IsLeg(coast));
        row = row with { PhaseBefore = isWithin ? after : coast, GoalStep = step.Goal is null ? row.GoalStep : row.Index };
        goalStep = (IsLeg(coast) || coast == Phase.Cruise) && goal.Kind == GoalKind.DeltaV ? goalStep : row.GoalStep;
        coast = after;
        return row with
        {
            PhaseDuring = during,
            Manoeuvre = manoeuvre,
            Goal = step.Goal is { } own ? entry?.Aim(own) ?? own : default,
            Engine = step.Engine ?? (isLarge ? EngineChoice.Main : EngineChoice.Either),
            OnFailure = onFailure with { Then = step.OnFailure ?? onFailure.Then },
        };
    }

    /// <summary>What is dropped is part of the dry mass, so that the propellant stays as it was.</summary>
    private void CheckDrops()
    {
        (double massKg, double dryKg) = (Vehicles[0].Mass.Si, Vehicles[0].DryMass.Si);
        foreach (PlanStep step in Table.Where(step => step.IsDrop))
        {
            Vehicle next = Vehicles[step.NextVehicle];
            if (step.Action == StepAction.DropStage && next.Mass.Si >= massKg)
                throw sources[step.Index].Fault("leaves a vehicle that is no lighter than the one before");
            if (step.Action == StepAction.DropMass && step.DroppedMass.Si >= dryKg)
            {
                throw sources[step.Index].Fault(FormattableString.Invariant(
                    $"drops more than the vehicle's dry mass of {dryKg:0.##} kg; dry_mass must include all that is dropped"));
            }

            (massKg, dryKg) = step.Action == StepAction.DropStage
                ? (next.Mass.Si, next.DryMass.Si)
                : (massKg - step.DroppedMass.Si, dryKg - step.DroppedMass.Si);
        }
    }
}
