using System.Runtime.CompilerServices;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;

namespace Guidance.Core.Sequencing;

/// <summary>Where the plan stands. Only <see cref="Sequencer{T}"/> changes it.</summary>
internal struct PlanState<T> where T : struct, IScalar<T>
{
    /// <summary>The index of the current step.</summary>
    public byte Step;

    public Phase Phase;

    /// <summary>The step's own time, or the time from which to look for its moment. None while it waits for an arrival.</summary>
    public T? DueAt;

    /// <summary>A burn that comes before the current step, if there is one.</summary>
    public ExtraBurn? Extra;

    /// <summary>The next burn, once it is solved and near.</summary>
    public ArmedBurn<T>? Armed;

    /// <summary>Failed tries in a row at the current step's burn.</summary>
    public byte Retries;

    /// <summary>Burns that the current step's solves have put before its own.</summary>
    public byte Preparations;

    /// <summary>The latest step that had a goal of its own. To leave Safe at an end is to go back to it.</summary>
    public byte LastGoalStep;

    /// <summary>Corrections are chosen from those that come after this.</summary>
    public T LastBurnAt;

    public bool HasAborted;

    public Orders Orders;

    public Arrival<T> Arrival;

    /// <summary>When each step ended, for the later steps that count from it.</summary>
    public StepTimes<T> EndedAt;

    /// <summary>The latest step that dropped something.</summary>
    public byte? LastDrop;

    /// <summary>A drop waits here for its time, while the plan moves on.</summary>
    public (byte Step, T At)? PendingDrop;

    /// <summary>The flight has ended, or the load has no steps.</summary>
    public readonly bool IsOver => Phase is Phase.Complete or Phase.Safe or Phase.Tracking;
}

/// <summary>Orders that have been accepted between cycles. The sequencer acts on them once no engine is lit.</summary>
internal struct Orders
{
    /// <summary>A bit for each step that is to be left out.</summary>
    public ulong Skipped;

    /// <summary>The next step that has an abort branch is to take it.</summary>
    public bool IsAborting;

    /// <summary>The computer is to come out of Safe.</summary>
    public bool IsResuming;

    /// <summary>The current step must be taken up afresh.</summary>
    public bool AreNew;

    public readonly bool Skips(int step) => (Skipped >> step & 1) != 0;
}

/// <summary>A solution that has passed its check, and is to be flown.</summary>
/// <param name="Burn">What to fly.</param>
/// <param name="Engine">What flies it.</param>
/// <param name="PlannedCutoff">Where the check ended it. Steering aims for that orbit.</param>
internal readonly record struct ArmedBurn<T>(Burn<T> Burn, EngineKind Engine, StateVector<T> PlannedCutoff)
    where T : struct, IScalar<T>;

[InlineArray(PlanStep.MaxCount)]
internal struct StepTimes<T> where T : struct, IScalar<T>
{
    private T? first;
}
