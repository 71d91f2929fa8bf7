using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>Comes before an acknowledgement whose verdict is <see cref="Verdict.OutOfRange"/>, and says what was.</summary>
/// <param name="Field">The first field at fault.</param>
/// <param name="Range">What it may be; for a vector, what its length may be.</param>
public readonly record struct Refusal(Label Field, Limit Range) : IMessage<Refusal>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.Refusal;

    Refusal IWireValue<Refusal>.Transfer(ref Wire wire) => new(wire.Label(Field), wire.Value(Range, name: Wire.Flat));
}
