using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>Forbids burns, as the board's arm switch does, or allows them again. A burn that is lit is stopped.</summary>
/// <param name="Number">Its place among the flight's commands.</param>
/// <param name="Inhibit">True to forbid them.</param>
public readonly record struct InhibitCommand(ushort Number, bool Inhibit) : ICommand<InhibitCommand>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.InhibitCommand;

    InhibitCommand IWireValue<InhibitCommand>.Transfer(ref Wire wire) => new(
        wire.UInt16(Number), wire.Flag(Inhibit));
}
