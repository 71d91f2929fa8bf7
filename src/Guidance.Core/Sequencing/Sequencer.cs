using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Sequencing;

/// <summary>
/// Flies the table of steps: says which is in hand and when it is due, and where the plan goes when it is over. It knows no
/// mission's story.
/// </summary>
internal sealed class Sequencer<T> where T : struct, IScalar<T>
{
    /// <summary>A raise and a turn, each tried twice.</summary>
    private const int MostPreparations = 4;

    private readonly OnboardEphemeris<T> ephemeris;
    private readonly FlightTables tables;
    private readonly Craft<T> craft;
    private readonly Downlink downlink;
    private readonly ArrivalWatch<T> arrival;
    private readonly Timetable<T> timetable;
    private readonly LookAhead<T> ahead;
    private readonly Contingency<T> contingency;
    private readonly Staging<T> staging;
    private int index, lastBurn, preparations;
    private bool isTimeless, hasAborted;

    /// <summary>The time after which corrections were last chosen, so that an order can have them chosen again.</summary>
    private T lastBurnAt;

    public Sequencer(OnboardEphemeris<T> ephemeris, FlightTables tables, Craft<T> craft, Downlink downlink)
    {
        (this.ephemeris, this.tables, this.craft, this.downlink) = (ephemeris, tables, craft, downlink);
        (arrival, Orders) = (new(ephemeris, downlink), new(tables));
        timetable = new(ephemeris, tables, arrival);
        ahead = new(tables, timetable, Orders, craft);
        (contingency, staging) = (new(ephemeris, tables), new(tables, craft, Orders, downlink));
    }

    public Orders Orders { get; }

    public Phase Phase { get; private set; }

    /// <summary>The step in hand.</summary>
    public ref readonly PlanStep Step => ref tables.Steps[index];

    /// <summary>Its very time, or the time from which to look for its moment.</summary>
    public T DueAt { get; private set; }

    public byte LastDrop => staging.LastDrop;

    /// <summary>The flight has ended, or the load has no steps.</summary>
    public bool IsOver => Phase is Phase.Complete or Phase.Safe or Phase.Tracking;

    /// <summary>The burn that comes before the step in hand, if there is one.</summary>
    public ExtraBurn? Extra { get; private set; }

    public bool WantsBurn => !IsOver && (Extra is not null || Step.Action == StepAction.Burn);

    /// <summary>The burn in hand would commit a craft that is to come home to lunar orbit.</summary>
    public bool IsCommitting =>
        Step.OnFailure.Test == SuccessTest.Captured && arrival.Destination == Body.Moon && contingency.ComesHome(index);

    /// <summary>The next time at which something other than a burn is due.</summary>
    public T? NextMilestone
    {
        get
        {
            T? own = IsOver || Step.Action == StepAction.Burn || Step.IsDrop || isTimeless ? null : DueAt;
            T? end = ArrivalWatch<T>.DestinationOf(Phase) is null ? null : arrival.ExpectedAt + Scaled<T>.Seconds(3);
            return Sooner(staging.Pending?.At, Sooner(own, end));
        }
    }

    private FlightRules Rules => tables.Rules;

    private GoalValues Goal => tables.Steps[Step.GoalStep].Goal;

    public void Reset()
    {
        (index, lastBurn, hasAborted, lastBurnAt, DueAt, Extra, preparations) = (0, 0, false, 0, 0, null, 0);
        contingency.Reset();
        staging.Reset();
        Orders.Reset();
        arrival.Reset();
        timetable.Reset();
    }

    public void Start(in StateVector<T> state)
    {
        Phase = tables.Load.Steps == 0 ? Phase.Tracking : Step.PhaseBefore;
        if (!IsOver)
            TakeUp(0, state);
    }

    public (PlanMemory Plan, CraftMemory Craft) Save() => (
        new(
            (byte)index, (byte)lastBurn, Extra is null ? Phase : Step.PhaseBefore, isTimeless ? null : Duration.Of(DueAt),
            Duration.Of(lastBurnAt), hasAborted, Orders.IsAborting, Orders.AreNew, (long)Orders.Skipped, arrival.Save(),
            timetable.Save(index)),
        staging.Save());

    /// <summary>
    /// After <see cref="Reset"/>. A burn that no step holds is forgotten, and is found again if it is still needed.
    /// </summary>
    public void Restore(in PlanMemory plan, in CraftMemory vehicle)
    {
        (index, lastBurn, Phase, hasAborted) = (plan.Step, plan.LastBurn, plan.Phase, plan.HasAborted);
        (DueAt, isTimeless, lastBurnAt) = (plan.DueAt?.As<T>() ?? 0, plan.DueAt is null, plan.LastBurnAt.As<T>());
        (Orders.IsAborting, Orders.AreNew, Orders.Skipped) = (plan.IsAborting, plan.OrdersAreNew, (ulong)plan.Skipped);
        arrival.Restore(plan.Arrival);
        timetable.Restore(plan.Anchors);
        staging.Restore(vehicle);
    }

    /// <summary>What the step in hand asks of a solve that begins now.</summary>
    public BurnRequest<T> Request(in Situation<T> from, Burn<T>? planned)
    {
        T soonest = from.State.Time + Rules.As<T>(FlightRule.SolveTime);
        Burn<T>? earlier = planned?.Ignition > soonest ? planned : null;
        if (Extra is { } extra)
            return new(from, extra.Goal, extra.Trigger, soonest) { Soonest = soonest, Earlier = earlier };

        bool inWindow = Step.Trigger.Kind == TriggerKind.Window;
        T opens = inWindow ? Scalar.Max(timetable.TimeOf(Step), DueAt) : DueAt;
        return new(from, Goal, Step.Trigger.Kind, Scalar.Max(opens, soonest))
        {
            Latest = inWindow ? timetable.OriginOf(Step) + Step.Trigger.Close.As<T>() : null,
            HasCapsule = tables.Entry is not null,
            Soonest = soonest,
            Earlier = earlier,
            Following = ahead.NextGoal(index),
            Correction = ahead.NextCorrection(index),
            MayPrepare = !inWindow && preparations < MostPreparations,
        };
    }

    /// <summary>Has the step in hand wait for a burn that the table does not hold.</summary>
    public void Insert(in ExtraBurn burn) => Extra = burn;

    /// <summary>The step's solve has found that another burn had better come first.</summary>
    public void Prepare(Manoeuvre manoeuvre) =>
        (Extra, preparations) = (new(manoeuvre, Goal, Step.Trigger.Kind), preparations + 1);

    /// <summary>
    /// Orders a step left out, if it is still to come: corrections go by their times, and a drop may be waiting.
    /// </summary>
    public Verdict Skip(int step)
    {
        bool isAhead = tables.Steps[step].IsCorrection && Step.IsCorrection
            && timetable.EndOfCorrections(step) == timetable.EndOfCorrections(index)
                ? step == index || timetable.TimeOf(tables.Steps[step]) > DueAt
                : step >= index || step == staging.Pending?.Step;
        return isAhead ? Orders.Skip(step, index) : Verdict.TooLate;
    }

    /// <summary>Orders the mission given up. One that has been is left to come home, unless that too has ended in Safe.</summary>
    public Verdict Abort(T now)
    {
        bool isAlmostHome = Phase == Phase.ReturnCoast && arrival.ExpectedAt - now < Rules.As<T>(FlightRule.ShortestWayHome);
        if (Phase is Phase.Complete or Phase.Tracking or Phase.Entry or Phase.Parachutes || isAlmostHome)
            return Verdict.TooLate;
        if (hasAborted)
            return Phase == Phase.Safe && Step.PhaseBefore == Phase.ReturnCoast ? Resume() : Verdict.Accepted;

        Verdict verdict = Orders.Abort(index);
        Orders.Resumes |= Phase == Phase.Safe && verdict == Verdict.Accepted;
        return verdict;
    }

    public Verdict Resume()
    {
        if (Phase != Phase.Safe)
            return Verdict.NotSafe;

        (Orders.Resumes, Orders.AreNew) = (true, true);
        return Verdict.Accepted;
    }

    /// <summary>Takes up the step in hand afresh, as the ground's latest orders have it.</summary>
    public void Obey(in StateVector<T> state)
    {
        Orders.AreNew = false;
        if (Orders.Resumes)
            LeaveSafe();
        else if (IsOver)
            return;

        if (Orders.IsAborting)
            NoteAbort();
        if (arrival is { Destination: Body.Moon, HasPassedMoon: false }
            && GoalCatalogue.Of(Goal.Kind).ArrivalTime(Goal) is { } time)
            arrival.Reschedule(time.As<T>());
        TakeUp(index, state);
    }

    /// <summary>Looks for what happens without a burn.</summary>
    /// <param name="state">The navigated state.</param>
    /// <param name="busy">A burn is being solved or flown, so the vehicle and the plan must stay as they are.</param>
    public void Watch(in StateVector<T> state, bool busy)
    {
        arrival.Watch(state);
        if (IsOver)
            return;

        int? entryStep = Phase == Phase.ReturnCoast ? contingency.EntryFrom(index) : null;
        if (entryStep is { } descent && !busy && IsAboutToEnter(state))
        {
            // Any correction that is still waiting has lost its chance.
            Settle(descent, null);
            Enter(Step.PhaseDuring);
        }
        else if (Phase == Phase.ReturnCoast && entryStep is null && GoalCatalogue.Of(Goal.Kind).ArrivalAltitude(Goal) is { } entry
            && state.Position.Length() <= Bodies<T>.EarthRadius + entry.As<T>())
        {
            downlink.Raise(EventCode.EntryInterface);
            End(Phase.Complete);
        }
        else if (ephemeris.IsUnderground(state)
            || (Step.Action is StepAction.End or StepAction.Enter && arrival.HasSkippedOut(state)))
        {
            End(Phase.Safe);
        }
        else if (!busy)
        {
            MoveOn(state);
        }
    }

    /// <summary>A solve has found where its trajectory ends, which is the arrival if its goal is one.</summary>
    public void Solved(Body destination, T end)
    {
        if (Extra is null && GoalCatalogue.Of(Goal.Kind).ArrivalAltitude(Goal) is not null)
            arrival.Expect(destination, end);
    }

    /// <summary>Has a correction wait for tracking. False for any other burn, and for one that cannot wait.</summary>
    public bool TryPutOff(in StateVector<T> state) => Extra is null && TryCorrectIn(Rules.As<T>(FlightRule.RetryDelay), state);

    public void Ignited() => Enter(Extra is null ? Step.PhaseDuring : Phase.OrbitChange);

    /// <summary>The try at the burn in hand is over.</summary>
    public void Passed(in StateVector<T> state, in BurnOutcome<T> burn)
    {
        if (Extra is not null)
        {
            TakeUp(index, state);
            return;
        }

        lastBurnAt = Scalar.Max(state.Time, DueAt);
        timetable.NoteEnd(index, Step.Trigger.IsTimed ? lastBurnAt : state.Time);
        if (!TryTake(contingency.After(Step, burn, state), state))
            TryTake(contingency.LastResort(Step, burn, state), state);
    }

    /// <summary>A step that has a controller of its own has been flown.</summary>
    public void Proceed(in StateVector<T> state)
    {
        timetable.NoteEnd(index, state.Time);
        TakeUp(index + 1, state);
    }

    /// <summary>The second vehicle has had to finish the climb, so the mission goes no further than orbit.</summary>
    public void LoseFirstVehicle()
    {
        staging.DropFirstVehicle();
        Orders.IsAborting = true;
        NoteAbort();
    }

    public void End(Phase last) => Enter(last);

    public void Enter(Phase phase)
    {
        if (phase != Phase)
            downlink.Raise(EventCode.PhaseChanged, (int)phase);
        Phase = phase;
    }

    private static T? Sooner(T? a, T? b) => a is null || b < a ? b : a;

    private bool IsAboutToEnter(in StateVector<T> state) =>
        state.Position.Dot(state.Velocity) < 0 && contingency.IsComingDown(state)
        && state.Position.Length() < Bodies<T>.EarthRadius + Rules.As<T>(FlightRule.SeparationAltitude);

    /// <summary>False when there is no room for the try that it asks for.</summary>
    private bool TryTake(Recourse recourse, in StateVector<T> state)
    {
        switch (recourse)
        {
            case Recourse.RetryNow or Recourse.RetryLater:
                return TryAt(index, state.Time + (recourse == Recourse.RetryNow ? 0 : Rules.As<T>(FlightRule.RetryDelay)), state);
            case Recourse.RetryNextOrbit:
                return ephemeris.OrbitAbout(ephemeris.Ruling(state), state) is { IsClosed: true } orbit
                    && TryAt(index, state.Time + Scalar.Half(orbit.Period), state);
            case Recourse.FinishNextOrbit:
                arrival.Follow(Phase.LunarOrbit, 0);
                Enter(Phase.LunarOrbit);
                Settle(index, state.Time);
                break;
            case Recourse.Abort:
                TakeUp(Branch(Step), state);
                break;
            case Recourse.Safe:
                End(Phase.Safe);
                break;
            default:
                Orders.IsAborting |= recourse == Recourse.AbortOnward;
                TakeUp(Step.IsCorrection ? index : index + 1, state);
                break;
        }

        if (recourse is Recourse.MakeUp or Recourse.MakeUpLater)
            TryCorrectIn(recourse == Recourse.MakeUp ? 0 : Rules.As<T>(FlightRule.RetryDelay), state);
        return true;
    }

    /// <summary>Moves the step in hand, if it is a correction and there is room.</summary>
    private bool TryCorrectIn(T wait, in StateVector<T> state)
    {
        if (!Step.IsCorrection || !TryAt(index, state.Time + wait, state))
            return false;

        staging.AwaitCorrection(DueAt);
        return true;
    }

    private bool TryAt(int step, T time, in StateVector<T> state)
    {
        Follow(tables.Steps[step], state.Time);
        if (Orders.Skips(step) || (tables.Steps[step].Trigger.IsTimed && !timetable.HasRoom(step, time)))
            return false;

        Settle(step, time);
        return true;
    }

    /// <summary>Gives the mission up, and returns the step at which the way home from this one begins.</summary>
    private int Branch(in PlanStep from)
    {
        NoteAbort();
        Orders.IsAborting = false;
        contingency.Reset();
        if (tables.Steps[from.AbortStep].Action != StepAction.End)
            staging.Lighten();
        return from.AbortStep;
    }

    /// <summary>Goes back to the last burn with a goal of its own, if the plan had run on to an end.</summary>
    private void LeaveSafe()
    {
        if (Step.Action == StepAction.End)
            (index, hasAborted) = (lastBurn, hasAborted && Step.PhaseBefore == Phase.ReturnCoast);
        Orders.Resumes = false;
        contingency.Reset();
        craft.TrustEngines();
    }

    private void MoveOn(in StateVector<T> state)
    {
        if (staging.DropIfDue(state.Time) && Step.IsDrop)
            TakeUp(index, state);

        // Corrections that are still waiting when the arrival comes have lost their chance.
        if (arrival.HasPassedMoon && Step.IsCorrection
            && tables.Steps[timetable.EndOfCorrections(index)].Trigger.Kind == TriggerKind.Arrival)
            TakeUp(timetable.EndOfCorrections(index), state);

        if (!IsOver && Extra is null && Step.Action is StepAction.Wait or StepAction.End
            && (isTimeless ? arrival.HasPassedMoon : state.Time >= DueAt))
        {
            timetable.NoteEnd(index, state.Time);
            if (Step.Action == StepAction.End)
                End(Step.PhaseDuring);
            else
                TakeUp(index + 1, state);
        }
    }

    /// <summary>Goes to a step, and on past all that need no waiting for. Every jump is forwards, so this ends.</summary>
    private void TakeUp(int step, in StateVector<T> state)
    {
        for (int? next = step; next is { } now;)
        {
            next = Consider(tables.Steps[now], state);
            downlink.Assert(next is null || (next > now && next < tables.Load.Steps));
        }
    }

    /// <summary>Settles on a step, or returns the one to go to instead.</summary>
    private int? Consider(in PlanStep step, in StateVector<T> state)
    {
        if ((Orders.IsAborting && step.AbortStep != PlanStep.None) || (Orders.Skips(step.Index) && !Orders.CanDoWithout(step)))
            return Branch(step);

        // An abort leaves lunar orbit only if the craft is in one that it can wait in.
        if (hasAborted && step.OnFailure.Test == SuccessTest.Escaped && !contingency.IsInSteadyOrbit(state))
            return step.Index + 1;

        if (step.Trigger.Anchor == step.Index)
            timetable.NoteEnd(step.Index, state.Time);
        Follow(step, timetable.OriginOf(step));
        if (step.IsCorrection)
        {
            T earliest =
                Scalar.Max(lastBurnAt + Rules.As<T>(FlightRule.CorrectionGap), state.Time - Rules.As<T>(FlightRule.SolveLead));
            return timetable.NextCorrection(step.Index, earliest, Orders.Skipped) is { } correction
                ? Settle(correction, timetable.TimeOf(tables.Steps[correction]))
                : timetable.EndOfCorrections(step.Index);
        }

        // A moment is not chosen for a vehicle that will have changed by then.
        T notBefore = staging.Pending is var (_, dropAt) ? dropAt + Rules.As<T>(FlightRule.SolveLead) : state.Time;
        T? due = timetable.DueAt(step, state, notBefore);
        if (Orders.Skips(step.Index) || IsOvertaken(step, due))
        {
            timetable.NoteEnd(step.Index, step.Trigger.IsTimed ? due.GetValueOrDefault() : state.Time);
            return step.Index + 1;
        }

        if (!step.IsDrop || staging.Pending is not null)
            return Settle(step.Index, due);

        staging.Pending = (step.Index, due.GetValueOrDefault());
        timetable.NoteEnd(step.Index, due.GetValueOrDefault());
        return step.Index + 1;
    }

    /// <summary>A burn that may be skipped gives way to a next step whose time does not hang on it, and comes first.</summary>
    private bool IsOvertaken(in PlanStep step, T? due)
    {
        if (step.Action != StepAction.Burn || step.OnFailure.Then != Fallback.Skip)
            return false;

        ref readonly PlanStep next = ref tables.Steps[step.Index + 1];
        return !next.IsCorrection && next.Trigger.Kind is TriggerKind.Time or TriggerKind.FirstChance
            && (next.Trigger.Anchor < step.Index || next.Trigger.Anchor == PlanStep.None) && due >= timetable.TimeOf(next);
    }

    /// <summary>Enters the coast in which a step is awaited. A way home that has not been solved may be the longest.</summary>
    private void Follow(in PlanStep step, T from)
    {
        GoalValues goal = tables.Steps[step.GoalStep].Goal;
        arrival.Follow(
            step.PhaseBefore,
            GoalCatalogue.Of(goal.Kind).ArrivalTime(goal)?.As<T>()
                ?? Scalar.Min(from + Rules.As<T>(FlightRule.LongestWayHome), ephemeris.End));
        Enter(step.PhaseBefore);
    }

    private int? Settle(int step, T? due)
    {
        (Extra, preparations) = (null, step == index ? preparations : 0);
        (index, DueAt, isTimeless) = (step, due.GetValueOrDefault(), due is null);
        lastBurn = Step.HasOwnGoal ? step : lastBurn;
        downlink.Send(new StepReport(downlink.Now, (byte)step, due is { } time ? Duration.Of(time) : null));
        return null;
    }

    private void NoteAbort()
    {
        if (!hasAborted)
            downlink.Raise(EventCode.MissionAborted);
        hasAborted = true;
    }
}
