using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Sequencing;

/// <summary>All that can move the plan.</summary>
internal enum PlanEventKind
{
    /// <summary>The flight begins.</summary>
    Started,

    /// <summary>A cycle has come in which no mode is busy, so whatever is due may happen.</summary>
    TimePassed,

    PerilunePassed,

    /// <summary>The craft is about to meet the air, and the plan has a step for that.</summary>
    EntryReached,

    /// <summary>It has come down to the entry altitude of a plan that ends there.</summary>
    EntryAltitudeReached,

    /// <summary>The next burn has a solution.</summary>
    Solved,

    /// <summary>That solution is no longer to be trusted, or a restart has lost it.</summary>
    Disarmed,

    /// <summary>A mode has brought the flight to another phase.</summary>
    PhaseReached,

    /// <summary>A try at a burn is over. The response to it follows.</summary>
    BurnEnded,

    /// <summary>A mode has flown a step that is no burn.</summary>
    StepFlown,

    SkipOrdered,
    AbortOrdered,
    ResumeOrdered,

    /// <summary>The ground has changed a step's goal in the table.</summary>
    Retargeted,

    /// <summary>No engine is lit, so new orders can be acted on.</summary>
    OrdersDue,

    /// <summary>The table of fault responses has chosen what to do.</summary>
    Responded,
}

/// <summary>What the table of fault responses can have the sequencer do.</summary>
internal enum PlanAction
{
    /// <summary>Go on, whether the burn was flown or is done without.</summary>
    Proceed,

    /// <summary>Go on, and bring the next correction forward to make up what was left unflown.</summary>
    MakeUp,

    /// <summary>The same, once tracking has had time to show what the burn did.</summary>
    MakeUpLater,

    RetryNow,
    RetryLater,
    RetryNextOrbit,

    /// <summary>Have a correction wait for tracking. That is no try.</summary>
    Postpone,

    /// <summary>Fly an extra burn before the current step.</summary>
    InsertBurn,

    /// <summary>Take the current step up afresh, after an extra burn.</summary>
    ResumeStep,

    Abort,

    /// <summary>The burn has left its own coast, so the abort is that of the coast after it.</summary>
    AbortOnward,

    /// <summary>Fly on as the second vehicle, and no further than orbit.</summary>
    AbortToOrbit,

    Safe,
}

/// <summary>What a solve has found.</summary>
/// <param name="Destination">The body that its trajectory ends near.</param>
/// <param name="EndsAt">When that trajectory ends, which is the arrival if its goal is one.</param>
internal readonly record struct Solution<T>(Body Destination, T EndsAt) where T : struct, IScalar<T>
{
    /// <summary>What the burn is, when it only prepares for the one that was asked for.</summary>
    public Manoeuvre? Preparation { get; init; }

    /// <summary>The burn, if it is near enough to be armed.</summary>
    public ArmedBurn<T>? Armed { get; init; }
}

/// <summary>One input of the sequencer. Each property belongs to the kinds that it names.</summary>
internal readonly record struct PlanEvent<T>(PlanEventKind Kind) where T : struct, IScalar<T>
{
    /// <summary>Of <see cref="PlanEventKind.SkipOrdered"/>, <see cref="PlanEventKind.Retargeted"/> and an entry.</summary>
    public byte Step { get; init; }

    /// <summary>Of <see cref="PlanEventKind.PhaseReached"/>.</summary>
    public Phase Phase { get; private init; }

    /// <summary>Of <see cref="PlanEventKind.Solved"/>.</summary>
    public Solution<T> Solution { get; private init; }

    /// <summary>Of <see cref="PlanEventKind.Responded"/>.</summary>
    public PlanAction Action { get; private init; }

    /// <summary>Of a retry: the try that failed is not to be counted.</summary>
    public bool IsFreeRetry { get; init; }

    /// <summary>Of <see cref="PlanAction.InsertBurn"/>.</summary>
    public ExtraBurn? Extra { get; init; }

    public static implicit operator PlanEvent<T>(PlanEventKind kind) => new(kind);

    public static PlanEvent<T> Reached(Phase phase) => new(PlanEventKind.PhaseReached) { Phase = phase };

    public static PlanEvent<T> Solved(in Solution<T> solution) => new(PlanEventKind.Solved) { Solution = solution };

    public static PlanEvent<T> Response(PlanAction action) => new(PlanEventKind.Responded) { Action = action };
}
