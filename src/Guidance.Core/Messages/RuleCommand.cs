using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>Sets a flight rule.</summary>
/// <param name="Number">Its place among the flight's commands.</param>
/// <param name="Setting">The rule and its value.</param>
public readonly record struct RuleCommand(ushort Number, RuleLoad Setting) : ICommand<RuleCommand>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.RuleCommand;

    RuleCommand IWireValue<RuleCommand>.Transfer(ref Wire wire) => new(
        wire.UInt16(Number), wire.Value(Setting, name: Wire.Flat));
}
