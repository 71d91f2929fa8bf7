using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Sequencing;

/// <summary>Moves the plan on for what happens without a burn: a drop, a wait, the pass, the air, the end.</summary>
internal sealed class Lookout<T>(
    Sequencer<T> sequencer, OnboardEphemeris<T> ephemeris, FlightTables tables, Timetable<T> timetable, ArrivalWatch<T> arrival,
    Contingency<T> contingency, Staging<T> staging, Downlink downlink)
    where T : struct, IScalar<T>
{
    private ref readonly PlanStep Step => ref sequencer.Step;

    private GoalValues Goal => tables.Steps[Step.GoalStep].Goal;

    /// <summary>The next time at which something other than a burn is due.</summary>
    public T? NextMilestone
    {
        get
        {
            bool hasNoTime = sequencer.IsOver || Step.Action == StepAction.Burn || Step.IsDrop || sequencer.IsTimeless;
            T? own = hasNoTime ? null : sequencer.DueAt;
            T? end = ArrivalWatch<T>.DestinationOf(sequencer.Phase) is null ? null : arrival.ExpectedAt + Scaled<T>.Seconds(3);
            return Sooner(staging.Pending?.At, Sooner(own, end));
        }
    }

    /// <summary>Looks for what happens without a burn.</summary>
    /// <param name="state">The navigated state.</param>
    /// <param name="busy">A burn is being solved or flown, so the vehicle and the plan must stay as they are.</param>
    public void Watch(in StateVector<T> state, bool busy)
    {
        arrival.Watch(state);
        if (sequencer.IsOver)
            return;

        int? entryStep = sequencer.Phase == Phase.ReturnCoast ? contingency.EntryFrom(Step.Index) : null;
        if (entryStep is { } descent && !busy && IsAboutToEnter(state))
        {
            // Any correction that is still waiting has lost its chance.
            sequencer.Settle(descent, null);
            sequencer.Enter(Step.PhaseDuring);
        }
        else if (sequencer.Phase == Phase.ReturnCoast && entryStep is null
            && GoalCatalogue.Of(Goal.Kind).ArrivalAltitude(Goal) is { } entry
            && state.Position.Length() <= Bodies<T>.EarthRadius + entry.As<T>())
        {
            downlink.Raise(EventCode.EntryInterface);
            sequencer.End(Phase.Complete);
        }
        else if (ephemeris.IsUnderground(state)
            || (Step.Action is StepAction.End or StepAction.Enter && arrival.HasSkippedOut(state)))
        {
            sequencer.End(Phase.Safe);
        }
        else if (!busy)
        {
            MoveOn(state);
        }
    }

    private static T? Sooner(T? a, T? b) => a is null || b < a ? b : a;

    private bool IsAboutToEnter(in StateVector<T> state) =>
        state.Position.Dot(state.Velocity) < 0 && contingency.IsComingDown(state)
        && state.Position.Length() < Bodies<T>.EarthRadius + tables.Rules.As<T>(FlightRule.SeparationAltitude);

    private void MoveOn(in StateVector<T> state)
    {
        if (staging.DropIfDue(state.Time) && Step.IsDrop)
            sequencer.TakeUp(Step.Index, state);

        // Corrections that are still waiting when the arrival comes have lost their chance.
        if (arrival.HasPassedMoon && Step.IsCorrection
            && tables.Steps[timetable.EndOfCorrections(Step.Index)].Trigger.Kind == TriggerKind.Arrival)
            sequencer.TakeUp(timetable.EndOfCorrections(Step.Index), state);

        if (!sequencer.IsOver && sequencer.Extra is null && Step.Action is StepAction.Wait or StepAction.End
            && (sequencer.IsTimeless ? arrival.HasPassedMoon : state.Time >= sequencer.DueAt))
        {
            timetable.NoteEnd(Step.Index, state.Time);
            if (Step.Action == StepAction.End)
                sequencer.End(Step.PhaseDuring);
            else
                sequencer.TakeUp(Step.Index + 1, state);
        }
    }
}
