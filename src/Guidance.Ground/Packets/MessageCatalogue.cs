using Guidance.Core.Link;
using Guidance.Core.Messages;

namespace Guidance.Ground.Packets;

/// <summary>
/// Every message of the protocol, found in the core. Exports, goldens and the manual's tables all come from here, so a new
/// message needs no entry.
/// </summary>
internal static class MessageCatalogue
{
    /// <summary>In order of their kinds.</summary>
    public static IReadOnlyList<MessageType> All { get; } =
    [
        .. typeof(Hello).Assembly.GetExportedTypes()
            .Where(type => type.IsValueType && Array.Exists(type.GetInterfaces(), IsMessage))
            .Select(type => (MessageType)Activator.CreateInstance(typeof(MessageType<>).MakeGenericType(type))!)
            .OrderBy(type => type.Kind),
    ];

    private static readonly Dictionary<MessageKind, MessageType> ByKind = All.ToDictionary(type => type.Kind);
    private static readonly Dictionary<Type, MessageType> ByType = All.ToDictionary(type => type.Type);

    public static MessageType Of(object message) => ByType[message.GetType()];

    public static MessageType? Of(MessageKind kind) => ByKind.GetValueOrDefault(kind);

    /// <summary>None when the packet's kind is unknown, or its contents do not fit that kind.</summary>
    public static object? Read(in Packet packet) => Of(packet.Kind)?.Read(packet);

    /// <summary>The frames of some messages, end to end.</summary>
    public static byte[] EncodeAll(this FrameEncoder encoder, params IEnumerable<object> messages)
    {
        var bytes = new List<byte>(capacity: 256);
        foreach (object message in messages)
            bytes.AddRange(Of(message).Encode(encoder, message));
        return [.. bytes];
    }

    /// <summary>Whether an acknowledgement is of this message, and not the late answer to an earlier one.</summary>
    public static bool Answers(this Acknowledgement answer, object question)
    {
        MessageType type = Of(question);
        if (answer.Subject != type.Kind)
            return false;
        if (question is CycleFrame frame && answer.Verdict == Verdict.AwaitsReadback)
            return answer.Index == frame.Stamp();

        // That of a numbered part of the load, or of a command, repeats its number, unless the computer could not read it.
        return !type.IsNumbered || type.ValuesOf(question)[0].Bits == answer.Index
            || (answer.Index == 0 && answer.Verdict is Verdict.Malformed or Verdict.OutOfOrder);
    }

    private static bool IsMessage(Type face) => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IMessage<>);
}
