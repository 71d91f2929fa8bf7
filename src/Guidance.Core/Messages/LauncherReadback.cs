using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>What the lowest stage is doing.</summary>
public enum StageState : byte
{
    /// <summary>It has not been lit.</summary>
    Waiting = 0,

    /// <summary>An engine is at pressure.</summary>
    Burning = 1,

    /// <summary>It has stopped by itself: its tanks are empty, or its last engine has failed.</summary>
    Spent = 2,

    /// <summary>It was told to stop.</summary>
    CutOff = 3,

    /// <summary>The ascent is over, and the vehicle is on its own.</summary>
    Released = 4,
}

/// <summary>
/// What the launcher says of itself. It is all that guidance needs to know of the ascent so far, so a computer that restarts on
/// the way up takes it up from here.
/// </summary>
/// <param name="Time">The mission time of the frame that it belongs to.</param>
/// <param name="LiftoffAt">None on the pad.</param>
/// <param name="Stage">The lowest, from 0.</param>
/// <param name="State">What that is doing.</param>
/// <param name="Since">When it began to. Once it is released, when its thrust ended.</param>
/// <param name="EnginesLit">At pressure.</param>
/// <param name="Propellant">By its gauge. The tail-off takes it a little below zero.</param>
/// <param name="Jettisoned">How many parts have gone.</param>
/// <param name="Attitude">The direction that the stack is holding.</param>
public readonly record struct LauncherReadback(
    Duration Time,
    Duration? LiftoffAt,
    byte Stage,
    StageState State,
    Duration Since,
    byte EnginesLit,
    Quantity<Mass> Propellant,
    byte Jettisoned,
    Quantity3<Unitless> Attitude) : IMessage<LauncherReadback>, IChecked
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.LauncherReadback;

    LauncherReadback IWireValue<LauncherReadback>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Optional(LiftoffAt), wire.Byte(Stage), wire.Code(State), wire.Duration(Since),
        wire.Byte(EnginesLit), wire.Quantity(Propellant), wire.Byte(Jettisoned), wire.Value(Attitude));

    void IChecked.Check(ref LimitCheck check)
    {
        check.Time(Time);
        check.Time(LiftoffAt.GetValueOrDefault(), default, Time);
        check.Time(Since, default, Time);
        check.Code(State, StageState.Released);
        check.Size(Propellant, Limit.Whole(SiUnit.Kilogram, -1_000_000, 32_000_000));
        check.Size(Attitude, AscentTarget.Directions);
    }
}
