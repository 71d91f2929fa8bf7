using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>Whether a message was taken, and if not, why.</summary>
public enum Verdict : byte
{
    /// <summary>Taken.</summary>
    Accepted = 0,

    /// <summary>The hello named another protocol version.</summary>
    WrongVersion = 1,

    /// <summary>Something must come first (the hello, the mission, its sky), or the flight has begun.</summary>
    OutOfOrder = 2,

    /// <summary>A value is outside what the computer can fly.</summary>
    OutOfRange = 3,

    /// <summary>The packet is sound, but its kind is unknown or its contents do not fit that kind.</summary>
    Malformed = 4,

    /// <summary>The sensor frame is older than one already flown.</summary>
    Stale = 5,
}

/// <summary>The answer to a hello, to each part of a load, and to any message that was not taken.</summary>
/// <param name="Subject">The kind of message answered.</param>
/// <param name="Index">The computer's protocol version for a hello, the index for a sky segment, otherwise zero.</param>
/// <param name="Verdict">Whether it was taken.</param>
public readonly record struct Acknowledgement(
    MessageKind Subject,
    ushort Index,
    Verdict Verdict) : IMessage<Acknowledgement>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.Acknowledgement;

    Acknowledgement IWireValue<Acknowledgement>.Transfer(ref Wire wire) => new(
        wire.Code(Subject), wire.UInt16(Index), wire.Code(Verdict));
}
