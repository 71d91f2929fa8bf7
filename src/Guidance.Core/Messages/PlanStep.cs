using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>What a step does.</summary>
public enum StepAction : byte
{
    /// <summary>Ends the flight, in the step's <see cref="PlanStep.PhaseDuring"/>.</summary>
    End = 0,

    /// <summary>Solves a burn for a goal, and flies it.</summary>
    Burn = 1,

    /// <summary>Nothing: later steps wait for it, and may count from it.</summary>
    Wait = 2,

    /// <summary>Lets a mass go. The plan moves on meanwhile, and the mass goes when its time comes.</summary>
    DropMass = 3,

    /// <summary>Lets a stage go in the same way, and flies on as another vehicle.</summary>
    DropStage = 4,

    /// <summary>Climbs from the pad to orbit.</summary>
    Ascend = 5,

    /// <summary>Flies a capsule through the air, from entry interface to the sea.</summary>
    Enter = 6,
}

/// <summary>Which engine may fly a burn.</summary>
public enum EngineChoice : byte
{
    /// <summary>The main engine.</summary>
    Main = 0,

    /// <summary>The thrusters.</summary>
    Thrusters = 1,

    /// <summary>The main engine, unless it has failed or the burn is too short for it.</summary>
    Either = 2,
}

/// <summary>One row of the flight plan. The sequencer takes the rows in order, but for an abort and for corrections.</summary>
/// <param name="Index">Its place in the table.</param>
/// <param name="Action">What it does.</param>
/// <param name="Trigger">When.</param>
/// <param name="PhaseBefore">The phase while it is awaited. A coast to the Moon or home has an arrival to watch for.</param>
public readonly record struct PlanStep(byte Index, StepAction Action, Trigger Trigger, Phase PhaseBefore) : IMessage<PlanStep>
{
    /// <summary>The most steps that a plan can have, its abort branches included.</summary>
    public const int MaxCount = 64;

    /// <summary>In place of a step's index.</summary>
    public const byte None = 255;

    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.PlanStep;

    /// <summary>For people. The computer ignores it.</summary>
    public Label Name { get; init; }

    /// <summary>The phase from ignition, or the one in which the flight ends.</summary>
    public Phase PhaseDuring { get; init; } = PhaseBefore;

    /// <summary>What reports call its burn.</summary>
    public Manoeuvre Manoeuvre { get; init; }

    /// <summary>The step whose goal is in force: this one, or an earlier one whose work it carries on.</summary>
    public byte GoalStep { get; init; } = Index;

    /// <summary>Its own goal, if it has one.</summary>
    public GoalValues Goal { get; init; }

    /// <summary>Which engine may fly it.</summary>
    public EngineChoice Engine { get; init; }

    /// <summary>What happens if it fails.</summary>
    public FailureRule OnFailure { get; init; }

    /// <summary>The later step at which an abort from here begins. With none, an abort lets this step run.</summary>
    public byte AbortStep { get; init; } = None;

    /// <summary>What is let go, when a mass is dropped.</summary>
    public Quantity<Mass> DroppedMass { get; init; }

    /// <summary>The index of the vehicle that flies on, when a stage is dropped.</summary>
    public byte NextVehicle { get; init; }

    /// <summary>
    /// A timed burn on the way to an arrival, for an earlier step's goal. Corrections that stand together are flown in order
    /// of time, and one that would come too soon or too late is passed over.
    /// </summary>
    public bool IsCorrection => Action == StepAction.Burn && GoalStep != Index && Trigger.IsTimed
        && PhaseBefore is Phase.TranslunarCoast or Phase.ReturnCoast;

    /// <summary>Whether it lets something go.</summary>
    public bool IsDrop => Action is StepAction.DropMass or StepAction.DropStage;

    /// <summary>Whether it is a burn with a goal of its own.</summary>
    public bool HasOwnGoal => Action == StepAction.Burn && GoalStep == Index;

    PlanStep IWireValue<PlanStep>.Transfer(ref Wire wire) =>
        new(wire.Byte(Index), wire.Code(Action), wire.Value(Trigger), wire.Code(PhaseBefore))
        {
            PhaseDuring = wire.Code(PhaseDuring),
            Manoeuvre = wire.Code(Manoeuvre),
            GoalStep = wire.Byte(GoalStep),
            Goal = wire.Value(Goal),
            Engine = wire.Code(Engine),
            OnFailure = wire.Value(OnFailure),
            AbortStep = wire.Byte(AbortStep),
            DroppedMass = wire.Quantity(DroppedMass),
            NextVehicle = wire.Byte(NextVehicle),
            Name = wire.Label(Name),
        };
}
