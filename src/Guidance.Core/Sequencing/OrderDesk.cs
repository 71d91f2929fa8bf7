using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Manoeuvres;

namespace Guidance.Core.Sequencing;

/// <summary>Answers the ground's orders to the plan as it stands, and has the sequencer act on those that it took.</summary>
internal sealed class OrderDesk<T>(
    Sequencer<T> sequencer, Orders orders, FlightTables tables, Timetable<T> timetable, ArrivalWatch<T> arrival,
    Contingency<T> contingency, Staging<T> staging, Craft<T> craft)
    where T : struct, IScalar<T>
{
    private ref readonly PlanStep Step => ref sequencer.Step;

    private GoalValues Goal => tables.Steps[Step.GoalStep].Goal;

    /// <summary>
    /// Orders a step left out, if it is still to come: corrections go by their times, and a drop may be waiting.
    /// </summary>
    public Verdict Skip(int step)
    {
        bool isAhead = tables.Steps[step].IsCorrection && Step.IsCorrection
            && timetable.EndOfCorrections(step) == timetable.EndOfCorrections(Step.Index)
                ? step == Step.Index || timetable.TimeOf(tables.Steps[step]) > sequencer.DueAt
                : step >= Step.Index || step == staging.Pending?.Step;
        return isAhead ? orders.Skip(step, Step.Index) : Verdict.TooLate;
    }

    /// <summary>Orders the mission given up. One that has been is left to come home, unless that too has ended in Safe.</summary>
    public Verdict Abort(T now)
    {
        bool isAlmostHome = sequencer.Phase == Phase.ReturnCoast
            && arrival.ExpectedAt - now < tables.Rules.As<T>(FlightRule.ShortestWayHome);
        if (sequencer.Phase is Phase.Complete or Phase.Tracking or Phase.Entry or Phase.Parachutes || isAlmostHome)
            return Verdict.TooLate;
        if (sequencer.HasAborted)
            return sequencer.Phase == Phase.Safe && Step.PhaseBefore == Phase.ReturnCoast ? Resume() : Verdict.Accepted;

        Verdict verdict = orders.Abort(Step.Index);
        orders.Resumes |= sequencer.Phase == Phase.Safe && verdict == Verdict.Accepted;
        return verdict;
    }

    public Verdict Resume()
    {
        if (sequencer.Phase != Phase.Safe)
            return Verdict.NotSafe;

        (orders.Resumes, orders.AreNew) = (true, true);
        return Verdict.Accepted;
    }

    /// <summary>Takes up the step in hand afresh, as the ground's latest orders have it.</summary>
    public void Obey(in StateVector<T> state)
    {
        orders.AreNew = false;
        if (orders.Resumes)
            LeaveSafe();
        else if (sequencer.IsOver)
            return;

        if (orders.IsAborting)
            sequencer.NoteAbort();
        if (arrival is { Destination: Body.Moon, HasPassedMoon: false }
            && GoalCatalogue.Of(Goal.Kind).ArrivalTime(Goal) is { } time)
            arrival.Reschedule(time.As<T>());
        sequencer.TakeUp(Step.Index, state);
    }

    /// <summary>Goes back to the last burn with a goal of its own, if the plan had run on to an end.</summary>
    private void LeaveSafe()
    {
        if (Step.Action == StepAction.End)
            sequencer.GoBackToLastBurn();
        orders.Resumes = false;
        contingency.Reset();
        craft.TrustEngines();
    }
}
