using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>
/// Gives the mission up for its abort branch. A burn that is lit is finished first, and so are the corrections that
/// keep a pass of the Moon safe.
/// </summary>
/// <param name="Number">Its place among the flight's commands.</param>
public readonly record struct AbortCommand(ushort Number) : ICommand<AbortCommand>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.AbortCommand;

    AbortCommand IWireValue<AbortCommand>.Transfer(ref Wire wire) => new(
        wire.UInt16(Number));
}
