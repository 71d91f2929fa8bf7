using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Sequencing;

/// <summary>Moves the plan on after a try at a burn, by the recourse that <see cref="Contingency{T}"/> chooses.</summary>
internal sealed class Recovery<T>(
    Sequencer<T> sequencer, Orders orders, OnboardEphemeris<T> ephemeris, FlightTables tables, Timetable<T> timetable,
    ArrivalWatch<T> arrival, Contingency<T> contingency, Staging<T> staging)
    where T : struct, IScalar<T>
{
    private ref readonly PlanStep Step => ref sequencer.Step;

    private T RetryDelay => tables.Rules.As<T>(FlightRule.RetryDelay);

    /// <summary>The try at the burn in hand is over.</summary>
    public void Passed(in StateVector<T> state, in BurnOutcome<T> burn)
    {
        if (sequencer.Extra is not null)
        {
            sequencer.TakeUp(Step.Index, state);
            return;
        }

        sequencer.NoteBurnEnd(state.Time);
        if (!TryTake(contingency.After(Step, burn, state), state))
            TryTake(contingency.LastResort(Step, burn, state), state);
    }

    /// <summary>Has a correction wait for tracking. False for any other burn, and for one that cannot wait.</summary>
    public bool TryPutOff(in StateVector<T> state) => sequencer.Extra is null && TryCorrectIn(RetryDelay, state);

    /// <summary>The second vehicle has had to finish the climb, so the mission goes no further than orbit.</summary>
    public void LoseFirstVehicle()
    {
        staging.DropFirstVehicle();
        orders.IsAborting = true;
        sequencer.NoteAbort();
    }

    /// <summary>False when there is no room for the try that it asks for.</summary>
    private bool TryTake(Recourse recourse, in StateVector<T> state)
    {
        switch (recourse)
        {
            case Recourse.RetryNow or Recourse.RetryLater:
                return TryAt(Step.Index, state.Time + (recourse == Recourse.RetryNow ? 0 : RetryDelay), state);
            case Recourse.RetryNextOrbit:
                return ephemeris.OrbitAbout(ephemeris.Ruling(state), state) is { IsClosed: true } orbit
                    && TryAt(Step.Index, state.Time + Scalar.Half(orbit.Period), state);
            case Recourse.FinishNextOrbit:
                arrival.Follow(Phase.LunarOrbit, 0);
                sequencer.Enter(Phase.LunarOrbit);
                sequencer.Settle(Step.Index, state.Time);
                break;
            case Recourse.Abort:
                sequencer.TakeUp(sequencer.Branch(Step), state);
                break;
            case Recourse.Safe:
                sequencer.End(Phase.Safe);
                break;
            default:
                orders.IsAborting |= recourse == Recourse.AbortOnward;
                sequencer.TakeUp(Step.IsCorrection ? Step.Index : Step.Index + 1, state);
                break;
        }

        if (recourse is Recourse.MakeUp or Recourse.MakeUpLater)
            TryCorrectIn(recourse == Recourse.MakeUp ? 0 : RetryDelay, state);
        return true;
    }

    /// <summary>Moves the step in hand, if it is a correction and there is room.</summary>
    private bool TryCorrectIn(T wait, in StateVector<T> state)
    {
        if (!Step.IsCorrection || !TryAt(Step.Index, state.Time + wait, state))
            return false;

        staging.AwaitCorrection(sequencer.DueAt);
        return true;
    }

    private bool TryAt(int step, T time, in StateVector<T> state)
    {
        sequencer.Follow(tables.Steps[step], state.Time);
        if (orders.Skips(step) || (tables.Steps[step].Trigger.IsTimed && !timetable.HasRoom(step, time)))
            return false;

        sequencer.Settle(step, time);
        return true;
    }
}
