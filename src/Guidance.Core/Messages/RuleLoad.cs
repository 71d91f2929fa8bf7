using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>Gives a flight rule a value other than its default.</summary>
/// <param name="Rule">Which rule.</param>
/// <param name="Millionths">Its value, in millionths of its SI unit.</param>
public readonly record struct RuleLoad(FlightRule Rule, long Millionths) : IMessage<RuleLoad>, IChecked
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.RuleLoad;

    /// <summary>From a value as a message of its own would hold it: a count, microseconds or Q15.48.</summary>
    internal static RuleLoad Of(FlightRule rule, long onWire) =>
        new(rule, FlightRules.Table[(int)rule].Range.MillionthsOf(onWire));

    RuleLoad IWireValue<RuleLoad>.Transfer(ref Wire wire) => new(wire.Code(Rule), wire.Int64(Millionths));

    void IChecked.Check(ref LimitCheck check)
    {
        check.Count((int)Rule, 0, FlightRules.Table.Length - 1, nameof(Rule));
        if (check.Refusal is null)
            check.Millionths(Millionths, FlightRules.Table[(int)Rule].Range, FlightRules.Table[(int)Rule].Key);
    }
}
