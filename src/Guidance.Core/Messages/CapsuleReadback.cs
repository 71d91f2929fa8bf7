using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>
/// How far down a capsule has come. Its own barometric switches open the parachutes, whatever the computer believes.
/// </summary>
public enum CapsuleStage : byte
{
    /// <summary>Flying on its heat shield.</summary>
    Gliding = 0,

    /// <summary>Under its drogues.</summary>
    Drogues = 1,

    /// <summary>Under its main parachutes.</summary>
    Mains = 2,

    /// <summary>In the sea.</summary>
    Afloat = 3,
}

/// <summary>What the capsule says of itself, once the service module has gone.</summary>
/// <param name="Time">The mission time of the frame that it belongs to.</param>
/// <param name="Bank">From lift straight up, positive to the right.</param>
/// <param name="Stage">How far down it has come.</param>
public readonly record struct CapsuleReadback(Duration Time, Quantity<Angle> Bank, CapsuleStage Stage) : IMessage<CapsuleReadback>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.CapsuleReadback;

    CapsuleReadback IWireValue<CapsuleReadback>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Quantity(Bank), wire.Code(Stage));
}
