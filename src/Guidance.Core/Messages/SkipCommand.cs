using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>Leaves a step out. If the steps after it cannot do without it, the plan takes its abort branch.</summary>
/// <param name="Number">Its place among the flight's commands.</param>
/// <param name="Step">Which step.</param>
public readonly record struct SkipCommand(ushort Number, byte Step) : ICommand<SkipCommand>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.SkipCommand;

    SkipCommand IWireValue<SkipCommand>.Transfer(ref Wire wire) => new(
        wire.UInt16(Number), wire.Byte(Step));
}
