using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>Whether a message was taken, and if not, why.</summary>
public enum Verdict : byte
{
    /// <summary>Taken.</summary>
    Accepted = 0,

    /// <summary>The hello named another protocol version.</summary>
    WrongVersion = 1,

    /// <summary>Something must come first (the hello, the load, an earlier command), or the flight has begun.</summary>
    OutOfOrder = 2,

    /// <summary>A value is outside what the computer can fly.</summary>
    OutOfRange = 3,

    /// <summary>The packet is sound, but its kind is unknown or its contents do not fit that kind.</summary>
    Malformed = 4,

    /// <summary>The frame is older than one already flown, or the command too old for its answer to be kept.</summary>
    Stale = 5,

    /// <summary>The step is behind the craft, or the last burn that could act on the command is.</summary>
    TooLate = 6,

    /// <summary>An engine is lit, and the command cannot be obeyed until cutoff.</summary>
    EngineLit = 7,

    /// <summary>The steps after it cannot do without that step, and it has no abort branch.</summary>
    StepNeeded = 8,

    /// <summary>The plan has no abort branch from here.</summary>
    NoAbortBranch = 9,

    /// <summary>The state given is inside a body, or meets one before it reaches the present.</summary>
    Underground = 10,

    /// <summary>The computer is not in Safe, so there is nothing to resume.</summary>
    NotSafe = 11,

    /// <summary>
    /// The frame follows a status that this computer never sent: it has lost its memory, and needs loading again.
    /// </summary>
    Forgotten = 12,

    /// <summary>The computer has restarted, and the frame had no engine readback to say what it has missed.</summary>
    AwaitsReadback = 13,
}

/// <summary>The answer to a hello, to each part of a load, to a command, and to any message that was not taken.</summary>
/// <param name="Subject">The kind of message answered.</param>
/// <param name="Index">
/// For a hello, the version that the computer speaks. The index of a part of the load, or a command's number. For a frame
/// that awaits a readback, its time in whole milliseconds, modulo 65,536.
/// </param>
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
