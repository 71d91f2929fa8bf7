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
/// Walks the table of steps: says which is in hand and when it is due. It knows no mission's story. Three things move it on:
/// the ground's orders, what happens in a coast, and what comes of a burn.
/// </summary>
internal sealed class Sequencer<T> where T : struct, IScalar<T>
{
    /// <summary>A raise and a turn, each tried twice.</summary>
    private const int MostPreparations = 4;

    private readonly OnboardEphemeris<T> ephemeris;
    private readonly FlightTables tables;
    private readonly Downlink downlink;
    private readonly ArrivalWatch<T> arrival;
    private readonly Timetable<T> timetable;
    private readonly LookAhead<T> ahead;
    private readonly Contingency<T> contingency;
    private readonly Staging<T> staging;
    private int index, lastBurn, preparations;

    /// <summary>The time after which corrections were last chosen, so that an order can have them chosen again.</summary>
    private T lastBurnAt;

    public Sequencer(OnboardEphemeris<T> ephemeris, FlightTables tables, Craft<T> craft, Downlink downlink)
    {
        (this.ephemeris, this.tables, this.downlink) = (ephemeris, tables, downlink);
        (arrival, Orders) = (new(ephemeris, downlink), new(tables));
        timetable = new(ephemeris, tables, arrival);
        ahead = new(tables, timetable, Orders, craft);
        (contingency, staging) = (new(ephemeris, tables), new(tables, craft, Orders, downlink));
        Desk = new(this, Orders, tables, timetable, arrival, contingency, staging, craft);
        Lookout = new(this, ephemeris, tables, timetable, arrival, contingency, staging, downlink);
        Recovery = new(this, Orders, ephemeris, tables, timetable, arrival, contingency, staging);
    }

    public Orders Orders { get; }

    public OrderDesk<T> Desk { get; }

    public Lookout<T> Lookout { get; }

    public Recovery<T> Recovery { get; }

    public Phase Phase { get; private set; }

    /// <summary>The step in hand.</summary>
    public ref readonly PlanStep Step => ref tables.Steps[index];

    /// <summary>Its very time, or the time from which to look for its moment.</summary>
    public T DueAt { get; private set; }

    /// <summary>It waits for the pass of the Moon, whenever that comes.</summary>
    public bool IsTimeless { get; private set; }

    public bool HasAborted { get; private set; }

    public byte LastDrop => staging.LastDrop;

    /// <summary>The flight has ended, or the load has no steps.</summary>
    public bool IsOver => Phase is Phase.Complete or Phase.Safe or Phase.Tracking;

    /// <summary>The burn that comes before the step in hand, if there is one.</summary>
    public ExtraBurn? Extra { get; private set; }

    public bool WantsBurn => !IsOver && (Extra is not null || Step.Action == StepAction.Burn);

    /// <summary>The burn in hand would commit a craft that is to come home to lunar orbit.</summary>
    public bool IsCommitting =>
        Step.OnFailure.Test == SuccessTest.Captured && arrival.Destination == Body.Moon && contingency.ComesHome(index);

    private FlightRules Rules => tables.Rules;

    private GoalValues Goal => tables.Steps[Step.GoalStep].Goal;

    public void Reset()
    {
        (index, lastBurn, HasAborted, lastBurnAt, DueAt, Extra, preparations) = (0, 0, false, 0, 0, null, 0);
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
            (byte)index, (byte)lastBurn, Extra is null ? Phase : Step.PhaseBefore, IsTimeless ? null : Duration.Of(DueAt),
            Duration.Of(lastBurnAt), HasAborted, Orders.IsAborting, Orders.AreNew, (long)Orders.Skipped, arrival.Save(),
            timetable.Save(index)),
        staging.Save());

    /// <summary>
    /// After <see cref="Reset"/>. A burn that no step holds is forgotten, and is found again if it is still needed.
    /// </summary>
    public void Restore(in PlanMemory plan, in CraftMemory vehicle)
    {
        (index, lastBurn, Phase, HasAborted) = (plan.Step, plan.LastBurn, plan.Phase, plan.HasAborted);
        (DueAt, IsTimeless, lastBurnAt) = (plan.DueAt?.As<T>() ?? 0, plan.DueAt is null, plan.LastBurnAt.As<T>());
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

    /// <summary>
    /// The craft is passing the Moon, uncaptured, on a mission that was not to come home. To undo the Moon's own speed about the
    /// Earth would take more than it has.
    /// </summary>
    public bool HasNoWayBack(in StateVector<T> state, T deltaVLeft) => !contingency.ComesHome(index)
        && deltaVLeft < ephemeris.Moon(state.Time).Velocity.Length() && !contingency.IsCaptured(state);

    /// <summary>Has the step in hand wait for a burn that the table does not hold.</summary>
    public void Insert(in ExtraBurn burn) => Extra = burn;

    /// <summary>The step's solve has found that another burn had better come first.</summary>
    public void Prepare(Manoeuvre manoeuvre) =>
        (Extra, preparations) = (new(manoeuvre, Goal, Step.Trigger.Kind), preparations + 1);

    /// <summary>A solve has found where its trajectory ends, which is the arrival if its goal is one.</summary>
    public void Solved(Body destination, T end)
    {
        if (Extra is null && GoalCatalogue.Of(Goal.Kind).ArrivalAltitude(Goal) is not null)
            arrival.Expect(destination, end);
    }

    public void Ignited() => Enter(Extra is null ? Step.PhaseDuring : Phase.OrbitChange);

    /// <summary>A step that has a controller of its own has been flown.</summary>
    public void Proceed(in StateVector<T> state)
    {
        timetable.NoteEnd(index, state.Time);
        TakeUp(index + 1, state);
    }

    public void NoteBurnEnd(T now)
    {
        lastBurnAt = Scalar.Max(now, DueAt);
        timetable.NoteEnd(index, Step.Trigger.IsTimed ? lastBurnAt : now);
    }

    /// <summary>To the last with a goal of its own. An abort stands only if it was on its way home.</summary>
    public void GoBackToLastBurn() => (index, HasAborted) = (lastBurn, HasAborted && Step.PhaseBefore == Phase.ReturnCoast);

    public void End(Phase last) => Enter(last);

    public void Enter(Phase phase)
    {
        if (phase != Phase)
            downlink.Raise(EventCode.PhaseChanged, (int)phase);
        Phase = phase;
    }

    /// <summary>Gives the mission up, and returns the step at which the way home from this one begins.</summary>
    public int Branch(in PlanStep from)
    {
        NoteAbort();
        Orders.IsAborting = false;
        contingency.Reset();
        if (tables.Steps[from.AbortStep].Action != StepAction.End)
            staging.Lighten();
        return from.AbortStep;
    }

    /// <summary>Goes to a step, and on past all that need no waiting for. Every jump is forwards, so this ends.</summary>
    public void TakeUp(int step, in StateVector<T> state)
    {
        for (int? next = step; next is { } now;)
        {
            next = Consider(tables.Steps[now], state);
            downlink.Assert(next is null || (next > now && next < tables.Load.Steps));
        }
    }

    /// <summary>Enters the coast in which a step is awaited. A way home that has not been solved may be the longest.</summary>
    public void Follow(in PlanStep step, T from)
    {
        GoalValues goal = tables.Steps[step.GoalStep].Goal;
        arrival.Follow(
            step.PhaseBefore,
            GoalCatalogue.Of(goal.Kind).ArrivalTime(goal)?.As<T>()
                ?? Scalar.Min(from + Rules.As<T>(FlightRule.LongestWayHome), ephemeris.End));
        Enter(step.PhaseBefore);
    }

    public int? Settle(int step, T? due)
    {
        (Extra, preparations) = (null, step == index ? preparations : 0);
        (index, DueAt, IsTimeless) = (step, due.GetValueOrDefault(), due is null);
        lastBurn = Step.HasOwnGoal ? step : lastBurn;
        downlink.Send(new StepReport(downlink.Now, (byte)step, due is { } time ? Duration.Of(time) : null));
        return null;
    }

    public void NoteAbort()
    {
        if (!HasAborted)
            downlink.Raise(EventCode.MissionAborted);
        HasAborted = true;
    }

    /// <summary>Settles on a step, or returns the one to go to instead.</summary>
    private int? Consider(in PlanStep step, in StateVector<T> state)
    {
        if ((Orders.IsAborting && step.AbortStep != PlanStep.None) || (Orders.Skips(step.Index) && !Orders.CanDoWithout(step)))
            return Branch(step);

        // An abort leaves lunar orbit only if the craft is in one that it can wait in.
        if (HasAborted && step.OnFailure.Test == SuccessTest.Escaped && !contingency.IsInSteadyOrbit(state))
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
}
