using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Sequencing;

/// <summary>
/// Walks the table of steps: a plan state and an event go in, and the next plan state comes out. It knows no mission's story,
/// and decides nothing about faults. One is made for each event.
/// </summary>
internal ref struct Sequencer<T>(
    ref PlanState<T> plan, ref VehicleState<T> vehicle, in StateVector<T> craft, FlightTables tables,
    OnboardEphemeris<T> ephemeris, Downlink downlink)
    where T : struct, IScalar<T>
{
    private readonly ref PlanState<T> plan = ref plan;
    private readonly ref VehicleState<T> vehicle = ref vehicle;
    private readonly ref readonly StateVector<T> craft = ref craft;
    private bool hasNewTask;

    private readonly PlanView<T> View => new(in plan, tables, ephemeris);

    private readonly Staging<T> Staging => new(ref plan, ref vehicle, tables, downlink);

    private readonly ref readonly PlanStep Step => ref tables.Steps[plan.Step];

    /// <summary>True when whatever a mode was working on no longer holds.</summary>
    public bool Apply(in PlanEvent<T> happened)
    {
        switch (happened.Kind)
        {
            case PlanEventKind.Started:
                plan = new() { Phase = tables.FirstPhase };
                hasNewTask = true;
                if (!plan.IsOver)
                    TakeUp(0);
                break;
            case PlanEventKind.TimePassed:
                MoveOn();
                break;
            case PlanEventKind.PerilunePassed:
                plan.Arrival.PeriluneDueAt = null;

                // An abort may have turned back long before.
                if (plan.Arrival.Destination == Body.Moon || ephemeris.Ruling(craft) == Body.Moon)
                    downlink.Raise(Events.Perilune);
                break;
            case PlanEventKind.EntryReached:
                // Any correction that is still waiting has lost its chance.
                Settle(happened.Step, null);
                Enter(Step.PhaseDuring);
                break;
            case PlanEventKind.EntryAltitudeReached:
                downlink.Raise(Events.EntryInterface);
                Enter(Phase.Complete);
                break;
            case PlanEventKind.Solved:
                Take(happened.Solution);
                break;
            case PlanEventKind.Disarmed:
                DropSolution();
                break;
            case PlanEventKind.PhaseReached:
                Enter(happened.Phase);
                break;
            case PlanEventKind.BurnEnded:
                EndBurn();
                break;
            case PlanEventKind.StepFlown:
                plan.EndedAt[plan.Step] = craft.Time;
                TakeUp(plan.Step + 1);
                break;
            case PlanEventKind.OrdersDue:
                Obey();
                break;
            case PlanEventKind.Responded:
                Respond(happened);
                break;
            default:
                Note(happened);
                break;
        }

        return hasNewTask;
    }

    private readonly void Take(in Solution<T> solution)
    {
        GoalValues goal = View.Goal;
        if (plan.Extra is null && solution.Preparation is { } manoeuvre)
        {
            plan.Extra = new(manoeuvre, goal, Step.Trigger.Kind);
            plan.Preparations++;
        }

        if (plan.Extra is null && GoalCatalogue.Of(goal.Kind).ArrivalAltitude(goal) is not null)
            plan.Arrival.Expect(solution.Destination, solution.EndsAt);
        plan.Armed = solution.Armed;
    }

    /// <summary>A preparation goes with its solution. The step's next solve finds one again, if it is still needed.</summary>
    private void DropSolution()
    {
        Disarm();
        if (plan.Extra is not { IsPreparation: true })
            return;
        plan.Extra = null;
        plan.Preparations--;
    }

    private void EndBurn()
    {
        Disarm();
        if (plan.Extra is not null)
            return;

        // A burn that was too small to fly ends early, and later steps still count from its own time.
        plan.LastBurnAt = Scalar.Max(craft.Time, plan.DueAt.GetValueOrDefault());
        plan.EndedAt[plan.Step] = Step.Trigger.IsTimed ? plan.LastBurnAt : craft.Time;
    }

    /// <summary>Does what needs no burn: a drop, the end of a wait, the end of the flight.</summary>
    private void MoveOn()
    {
        if (Staging.DropIfDue(craft.Time) && Step.IsDrop)
            TakeUp(plan.Step);

        // Corrections that are still waiting when the arrival comes have lost their chance.
        if (plan.Arrival.HasPassedMoon && Step.IsCorrection && View.EndOfCorrections(plan.Step) is var next
            && tables.Steps[next].Trigger.Kind == TriggerKind.Arrival)
            TakeUp(next);

        bool isDue = plan.DueAt is { } due ? craft.Time >= due : plan.Arrival.HasPassedMoon;
        if (!isDue || plan.IsOver || View.Action is not (StepAction.Wait or StepAction.End))
            return;
        plan.EndedAt[plan.Step] = craft.Time;
        if (Step.Action == StepAction.End)
            Enter(Step.PhaseDuring);
        else
            TakeUp(plan.Step + 1);
    }

    /// <summary>Keeps an order that has been accepted, until it is due.</summary>
    private readonly void Note(in PlanEvent<T> order)
    {
        ref Orders orders = ref plan.Orders;
        switch (order.Kind)
        {
            case PlanEventKind.SkipOrdered:
                orders.Skipped |= 1UL << order.Step;
                orders.AreNew |= order.Step == plan.Step;
                break;
            case PlanEventKind.Retargeted:
                orders.AreNew |= order.Step == Step.GoalStep;
                break;
            case PlanEventKind.AbortOrdered when !plan.HasAborted:
                orders.AreNew |= !orders.IsAborting;
                orders.IsAborting = true;
                orders.IsResuming |= plan.Phase == Phase.Safe;
                break;

            // A mission that has been given up is left to come home, unless that too has ended in Safe.
            case PlanEventKind.AbortOrdered when plan.Phase == Phase.Safe && Step.PhaseBefore == Phase.ReturnCoast:
            case PlanEventKind.ResumeOrdered:
                orders.IsResuming = orders.AreNew = true;
                break;
        }
    }

    /// <summary>Takes up the current step afresh, as the ground's latest orders have it.</summary>
    private void Obey()
    {
        plan.Orders.AreNew = false;
        if (plan.Orders.IsResuming)
            LeaveSafe();
        else if (plan.IsOver)
            return;

        if (plan.Orders.IsAborting)
            NoteAbort();
        if (plan.Arrival is { Destination: Body.Moon, HasPassedMoon: false }
            && GoalCatalogue.Of(View.Goal.Kind).ArrivalTime(View.Goal) is { } perilune)
            plan.Arrival.PeriluneDueAt = plan.Arrival.ExpectedAt = perilune.As<T>();
        TakeUp(plan.Step);
    }

    private readonly void LeaveSafe()
    {
        if (Step.Action == StepAction.End)
        {
            // An abort stands only if it was on its way home.
            plan.HasAborted &= Step.PhaseBefore == Phase.ReturnCoast;
            plan.Step = plan.LastGoalStep;
        }

        plan.Orders.IsResuming = false;
        plan.Retries = 0;
        vehicle.MainEngineHasFailed = vehicle.ThrustersHaveFailed = false;
    }

    private void Respond(in PlanEvent<T> response)
    {
        switch (response.Action)
        {
            case PlanAction.Proceed:
                Proceed();
                break;
            case PlanAction.MakeUp or PlanAction.MakeUpLater:
                Proceed();
                MoveCorrection(response.Action);
                break;
            case PlanAction.Postpone:
                MoveCorrection(response.Action);
                break;
            case PlanAction.RetryNow or PlanAction.RetryLater or PlanAction.RetryNextOrbit:
                T time = View.RetryAt(response.Action, craft) ?? craft.Time;
                Follow(Step, craft.Time);
                Retry(time, response.IsFreeRetry);
                break;
            case PlanAction.InsertBurn:
                Disarm();
                plan.Extra = response.Extra;
                break;
            case PlanAction.ResumeStep:
                if (plan.Extra is { Manoeuvre: Manoeuvre.DepartureRaise } && response.IsFreeRetry)
                    plan.Preparations--;
                TakeUp(plan.Step);
                break;
            case PlanAction.Abort when Step.AbortStep == PlanStep.None:
                // The next step that has a way home takes it.
                plan.Orders.IsAborting = true;
                NoteAbort();
                TakeUp(plan.Step);
                break;
            case PlanAction.Abort:
                TakeUp(Branch(Step));
                break;
            case PlanAction.AbortOnward:
                plan.Orders.IsAborting = true;
                Proceed();
                break;
            case PlanAction.AbortToOrbit:
                Staging.NoteFirstVehicleGone();
                plan.Orders.IsAborting = true;
                NoteAbort();
                break;
            default:
                Enter(Phase.Safe);
                break;
        }
    }

    /// <summary>Corrections that stand together go by their times, so the next is chosen from among them all.</summary>
    private void Proceed()
    {
        plan.Retries = 0;
        TakeUp(Step.IsCorrection ? plan.Step : plan.Step + 1);
    }

    private void Retry(T time, bool isFree)
    {
        if (!isFree)
            plan.Retries++;
        Settle(plan.Step, time);
    }

    /// <summary>Does nothing unless the current step is a correction, and there is room.</summary>
    private void MoveCorrection(PlanAction action)
    {
        if (!Step.IsCorrection || View.RetryAt(action, craft) is not { } time)
            return;
        Settle(plan.Step, time);
        Staging.AwaitCorrection(time);
    }

    /// <summary>Goes to a step, and on past all that need no waiting for. Every jump is forwards, so this ends.</summary>
    private void TakeUp(int step)
    {
        while (Consider(tables.Steps[step]) is { } next)
        {
            downlink.Assert(next > step && next < tables.Load.Steps);
            step = next;
        }
    }

    /// <summary>Settles on a step, or returns the one to go to instead.</summary>
    private int? Consider(in PlanStep step)
    {
        bool isSkipped = plan.Orders.Skips(step.Index) && View.MaySkip(step);
        if ((plan.Orders.IsAborting && step.AbortStep != PlanStep.None) || (isSkipped && !View.CanDoWithout(step)))
            return Branch(step);

        // An abort begins a departure only from a deep orbit, and goes on with one for as long as the craft is captured. From
        // anywhere else the burn after it finds the way.
        if (plan.HasAborted && step is { Action: StepAction.Burn, OnFailure.Test: SuccessTest.Escaped }
            && ephemeris.OrbitAbout(Body.Moon, craft) is var orbit
            && !(step.Index == plan.Step ? orbit.IsCaptured(tables.Rules) : orbit.IsDeep(tables.Rules)))
            return step.Index + 1;

        if (step.Trigger.Anchor == step.Index)
            plan.EndedAt[step.Index] = craft.Time;
        Follow(step, View.OriginOf(step));
        T lead = tables.Rules.As<T>(FlightRule.SolveLead);
        if (step.IsCorrection)
        {
            T earliest = Scalar.Max(plan.LastBurnAt + tables.Rules.As<T>(FlightRule.CorrectionGap), craft.Time - lead);
            if (View.NextCorrection(step.Index, earliest) is not { } correction)
                return View.EndOfCorrections(step.Index);
            Settle(correction, View.TimeOf(tables.Steps[correction]));
            return null;
        }

        // A moment is not chosen for a vehicle that will have changed by then.
        T? due = View.DueAt(step, craft, notBefore: plan.PendingDrop is var (_, dropAt) ? dropAt + lead : craft.Time);
        if (isSkipped || IsOvertaken(step, due))
        {
            plan.EndedAt[step.Index] = step.Trigger.IsTimed ? due : craft.Time;
            return step.Index + 1;
        }

        if (step.IsDrop && plan.PendingDrop is null)
        {
            plan.PendingDrop = (step.Index, due.GetValueOrDefault());
            plan.EndedAt[step.Index] = due.GetValueOrDefault();
            return step.Index + 1;
        }

        Settle(step.Index, due);
        return null;
    }

    /// <summary>
    /// A burn that may be skipped gives way to a next step whose time does not hang on it, and comes first. An end can wait.
    /// </summary>
    private readonly bool IsOvertaken(in PlanStep step, T? due)
    {
        if (step.Action != StepAction.Burn || step.OnFailure.Then != Fallback.Skip)
            return false;
        ref readonly PlanStep next = ref tables.Steps[step.Index + 1];
        return !next.IsCorrection && next.Action != StepAction.End
            && next.Trigger.Kind is TriggerKind.Time or TriggerKind.FirstChance
            && (next.Trigger.Anchor < step.Index || next.Trigger.Anchor == PlanStep.None) && due >= View.TimeOf(next);
    }

    /// <summary>Gives the mission up, and returns the step at which the way home from this one begins.</summary>
    private readonly int Branch(in PlanStep from)
    {
        NoteAbort();
        plan.Orders.IsAborting = false;
        plan.Retries = 0;
        if (tables.Steps[from.AbortStep].Action != StepAction.End)
            Staging.Lighten();
        return from.AbortStep;
    }

    private readonly void NoteAbort()
    {
        if (!plan.HasAborted)
            downlink.Raise(Events.MissionAborted);
        plan.HasAborted = true;
    }

    /// <summary>Enters the coast in which a step is awaited. A way home that has not been solved may be the longest.</summary>
    private void Follow(in PlanStep step, T from)
    {
        GoalValues goal = tables.Steps[step.GoalStep].Goal;
        plan.Arrival.Follow(
            step.PhaseBefore,
            GoalCatalogue.Of(goal.Kind).ArrivalTime(goal)?.As<T>()
                ?? Scalar.Min(from + tables.Rules.As<T>(FlightRule.LongestWayHome), ephemeris.End));
        Enter(step.PhaseBefore);
    }

    private void Settle(int step, T? due)
    {
        Disarm();
        if (step != plan.Step)
            plan.Preparations = 0;
        plan.Extra = null;
        plan.Step = (byte)step;
        plan.DueAt = due;
        if (Step.HasOwnGoal)
            plan.LastGoalStep = plan.Step;
        downlink.Send(new StepReport(downlink.Now, plan.Step, Duration.Of(due)));
    }

    private void Enter(Phase phase)
    {
        if (phase != plan.Phase)
            downlink.Raise(Events.PhaseChanged, phase);
        plan.Phase = phase;
        if (plan.IsOver)
            Disarm();
    }

    private void Disarm()
    {
        plan.Armed = null;
        hasNewTask = true;
    }
}
