using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Manoeuvres;

namespace Guidance.Core.Sequencing;

/// <summary>The plan's state beside its table, for reading. <see cref="Timetable"/> and the others ask more of it.</summary>
internal readonly ref struct PlanView<T>(in PlanState<T> state, FlightTables tables, OnboardEphemeris<T> ephemeris)
    where T : struct, IScalar<T>
{
    public readonly ref readonly PlanState<T> State = ref state;

    public FlightTables Tables { get; } = tables;

    public OnboardEphemeris<T> Ephemeris { get; } = ephemeris;

    public FlightRules Rules => Tables.Rules;

    public ref readonly PlanStep this[int step] => ref Tables.Steps[step];

    /// <summary>The current step.</summary>
    public ref readonly PlanStep Step => ref this[State.Step];

    /// <summary>The goal in force at the current step.</summary>
    public GoalValues Goal => this[Step.GoalStep].Goal;

    /// <summary>What is to be flown next. An extra burn comes before the current step.</summary>
    public StepAction Action => State.IsOver ? StepAction.End : State.Extra is null ? Step.Action : StepAction.Burn;

    /// <summary>What reports call the next burn.</summary>
    public Manoeuvre Manoeuvre => Action != StepAction.Burn ? Manoeuvre.None : State.Extra?.Manoeuvre ?? Step.Manoeuvre;

    /// <summary>The phase from its ignition.</summary>
    public Phase PhaseInBurn => State.Extra is null ? Step.PhaseDuring : Phase.OrbitChange;

    public EngineChoice Engine => State.Extra is null ? Step.Engine : EngineChoice.Either;

    /// <summary>Where the steps from the current one on end.</summary>
    public Phase LastCoast => this[Next(State.Step, StepAction.End)].PhaseBefore;

    public bool ComesHome => LastCoast == Phase.ReturnCoast;

    /// <summary>The step of entry that the steps from the current one lead to, if there is one.</summary>
    public byte? EntryStep => this[Next(State.Step, StepAction.Enter)] is { Action: StepAction.Enter } entry ? entry.Index : null;

    public bool HasDroppedAStage
    {
        get
        {
            for (int step = 0; step <= State.LastDrop; step++)
            {
                if (this[step].Action == StepAction.DropStage && !State.Orders.Skips(step))
                    return true;
            }

            return false;
        }
    }

    /// <summary>Whether the present vehicle has a later burn that the mission needs and its thrusters cannot fly.</summary>
    public bool NeedsMainEngine
    {
        get
        {
            for (int step = State.Step + 1; step < Next(State.Step + 1, StepAction.DropStage); step++)
            {
                if (this[step] is { Action: StepAction.Burn, Engine: EngineChoice.Main, OnFailure.Then: Fallback.Abort })
                    return true;
            }

            return false;
        }
    }

    /// <summary>Whether the steps after this one can be flown without it.</summary>
    public bool CanDoWithout(in PlanStep step)
    {
        if (step.Action != StepAction.Burn)
            return step.IsDrop;
        Phase? after = GoalCatalogue.Of(this[step.GoalStep].Goal.Kind).LeadsTo(step.PhaseBefore);
        return step.OnFailure.Then == Fallback.Skip || after == step.PhaseBefore || after == Phase.EarthOrbit;
    }

    /// <summary>Whether the ground may leave a step out: the plan can do without it, or else has its abort branch.</summary>
    public bool MaySkip(in PlanStep step) => CanDoWithout(step) || step.OnFailure.Then == Fallback.Abort;

    /// <summary>The first step from this one on that has an action, or else the end of the branch.</summary>
    private int Next(int step, StepAction action)
    {
        while (this[step].Action != action && this[step].Action != StepAction.End)
            step++;
        return step;
    }
}
