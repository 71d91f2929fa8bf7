using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>What entry guidance is doing.</summary>
public enum EntryMode : byte
{
    /// <summary>Waiting for the air, or finding out what can be reached.</summary>
    Approach = 0,

    /// <summary>Steering for the target.</summary>
    Targeted = 1,

    /// <summary>Steering only to stay in the air and within the load limit.</summary>
    Safe = 2,

    /// <summary>Under parachutes, where there is nothing to steer.</summary>
    Descent = 3,
}

/// <summary>Sent in each cycle of entry. It is the capsule's command too, and the first one drops the service module.</summary>
/// <param name="Time">Of the cycle.</param>
/// <param name="Mode">What guidance is doing.</param>
/// <param name="Bank">To roll to by the shorter way: from lift straight up, positive to the right.</param>
/// <param name="HoldUntil">With no other command by then, the capsule is flown by its own g-meter.</param>
/// <param name="Load">As sensed.</param>
/// <param name="RangeToGo">To the target, or without one to where the capsule will come down.</param>
/// <param name="Overshoot">Of the latest trial.</param>
/// <param name="Crossrange">How far to the right of that trial's end the target is.</param>
/// <param name="DragScale">Sensed drag over the model's.</param>
/// <param name="LiftScale">Sensed lift over drag, over the model's.</param>
public readonly record struct EntryReport(
    Duration Time,
    EntryMode Mode,
    Quantity<Angle> Bank,
    Duration HoldUntil,
    Quantity<Acceleration> Load,
    Quantity<Length> RangeToGo,
    Quantity<Length> Overshoot,
    Quantity<Length> Crossrange,
    Quantity<Unitless> DragScale,
    Quantity<Unitless> LiftScale) : IMessage<EntryReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.EntryReport;

    EntryReport IWireValue<EntryReport>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Code(Mode), wire.Quantity(Bank), wire.Duration(HoldUntil),
        wire.Quantity(Load), wire.Quantity(RangeToGo, "km"), wire.Quantity(Overshoot, "km"),
        wire.Quantity(Crossrange, "km"), wire.Quantity(DragScale), wire.Quantity(LiftScale));
}
