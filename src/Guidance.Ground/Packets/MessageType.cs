using Guidance.Core.Link;
using Guidance.Core.Messages;

namespace Guidance.Ground.Packets;

/// <summary>One kind of message, for code that handles them all alike.</summary>
internal abstract class MessageType
{
    private protected MessageType(MessageKind kind, Type type) => (Kind, Type) = (kind, type);

    public MessageKind Kind { get; }

    public Type Type { get; }

    /// <summary>What exports and goldens call it.</summary>
    public string Name => field ??= Kind switch
    {
        MessageKind.Acknowledgement => "ack",
        MessageKind.SensorFrame => "sensors",
        MessageKind.BoardInput => "board",
        _ => FieldCollector.SnakeCase($"{Kind}").Replace("_report", "", StringComparison.Ordinal),
    };

    public bool IsFromComputer => Kind >= MessageKind.Acknowledgement;

    /// <summary>In the order of the wire. Fields that would share a name are numbered from zero.</summary>
    public IReadOnlyList<MessageField> Fields =>
        field ??= Numbered(Describe(Activator.CreateInstance(Type)!, withFields: true).Fields);

    /// <summary>Its length on the wire, without the header and the CRC.</summary>
    public int Bytes => Fields.Sum(each => each.Bytes);

    /// <summary>Whether its first field is a number that its acknowledgement repeats.</summary>
    public bool IsNumbered => Fields[0].Name is "index" or "number" or "rule";

    /// <summary>One for each of <see cref="Fields"/>.</summary>
    public IReadOnlyList<FieldValue> ValuesOf(object message) => Describe(message, withFields: false).Values;

    internal abstract object? Read(in Packet packet);

    internal abstract ReadOnlySpan<byte> Encode(FrameEncoder encoder, object message);

    private protected abstract FieldCollector Describe(object message, bool withFields);

    private static MessageField[] Numbered(List<MessageField> fields) =>
    [
        .. fields.Select((each, place) => fields.Count(other => other.Name == each.Name) == 1
            ? each
            : each with { Group = each.Group + fields[..place].Count(other => other.Name == each.Name) }),
    ];
}

internal sealed class MessageType<TMessage>() : MessageType(TMessage.Kind, typeof(TMessage))
    where TMessage : struct, IMessage<TMessage>
{
    internal override object? Read(in Packet packet) => packet.TryRead(out TMessage message) ? message : null;

    internal override ReadOnlySpan<byte> Encode(FrameEncoder encoder, object message) => encoder.Encode((TMessage)message);

    private protected override FieldCollector Describe(object message, bool withFields)
    {
        var collector = new FieldCollector(withFields);
        Wire.Describing(stackalloc byte[Packet.MaxLength], collector).Value((TMessage)message, name: Wire.Flat);
        return collector;
    }
}
