using Guidance.Core.Link;
using Guidance.Core.Messages;
using static System.FormattableString;

namespace Guidance.Ground.Packets;

/// <summary>
/// What is wrong with the message in a sound packet from the computer. It passed its CRC, so the line is not to blame, and
/// asking again would bring the same.
/// </summary>
/// <param name="Text">As in "Acknowledgement: it is too short, with 3 bytes for 4".</param>
/// <param name="IsFatal">Not for a code that the host only shows: the protocol grows by those.</param>
internal sealed record Malformation(string Text, bool IsFatal)
{
    /// <summary>For a flight that it ended.</summary>
    public string Reason => $"the computer sent a malformed {Text}";

    /// <summary>None when the message is sound, or of a kind that is not known here.</summary>
    public static Malformation? Of(in Packet packet)
    {
        if (MessageCatalogue.Of(packet.Kind) is not { IsFromComputer: true } type)
            return null;
        return type.Read(packet) is { } message
            ? UnknownCodes(type, message).MaxBy(fault => fault.IsFatal)
            : new($"{type.Kind}: {Misfit(type, packet.Payload)}", IsFatal: true);
    }

    private static string Misfit(MessageType type, ReadOnlySpan<byte> payload)
    {
        int length = type.Bytes, at = 0;
        if (payload.Length is var sent && sent != length)
            return Invariant($"it is too {(sent < length ? "short" : "long")}, with {sent} bytes for {length}");
        foreach (MessageField field in type.Fields)
        {
            if (field.Form is FieldForm.Flag or FieldForm.Presence && payload[at] > 1)
                return Invariant($"{field.Name}, at byte {at}, is {payload[at]} and must be 0 or 1");
            at += field.Bytes;
        }

        return "it cannot be read";
    }

    private static IEnumerable<Malformation> UnknownCodes(MessageType type, object message) =>
        from pair in type.Fields.Zip(type.ValuesOf(message))
        where pair is ({ Form: FieldForm.Code }, { Bits: not null }) && !IsCode(pair.First.Type!, (byte)pair.Second.Bits!)
        select new Malformation(
            Invariant($"{type.Kind}: {pair.First.Name} is {pair.Second.Bits}, which is not a code of {pair.First.Type!.Name}"),
            IsFatal: message is StatusReport or Acknowledgement or EntryReport && pair.First.Type != typeof(EventCode));

    /// <summary>An acknowledgement repeats any kind that it was sent.</summary>
    private static bool IsCode(Type codes, byte value) =>
        Enum.IsDefined(codes, value) || codes == typeof(MessageKind) || codes.IsDefined(typeof(FlagsAttribute), inherit: false);
}
