using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>What is wrong on the board. Each raises its alarm when it appears.</summary>
[Flags]
public enum BoardFaults : byte
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The accelerometer chip is missing or failing.</summary>
    Accelerometer = 1,

    /// <summary>The display is missing or failing.</summary>
    Display = 2,

    /// <summary>A GPIO line is missing or failing.</summary>
    Gpio = 4,

    /// <summary>The recording cannot be written.</summary>
    Recorder = 8,

    /// <summary>The serial line went away and was reopened.</summary>
    LinkLost = 16,

    /// <summary>The program restarted and rebuilt its state from the recording.</summary>
    Restarted = 32,
}

/// <summary>
/// What the board's own chips read. The board program puts it in the input stream between frames, so it is recorded and
/// replays exactly. It has no answer, and holds until the next one.
/// </summary>
/// <param name="Safed">The arm switch is open: no engine may fire.</param>
/// <param name="Faults">What is wrong.</param>
/// <param name="SpecificForceBoardAxes">The board's accelerometer, a cross-check on thrust.</param>
public readonly record struct BoardInput(
    bool Safed,
    BoardFaults Faults,
    Quantity3<Acceleration>? SpecificForceBoardAxes) : IMessage<BoardInput>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.BoardInput;

    BoardInput IWireValue<BoardInput>.Transfer(ref Wire wire) => new(
        wire.Flag(Safed), wire.Code(Faults), wire.Optional(SpecificForceBoardAxes, name: "SpecificForce"));
}
