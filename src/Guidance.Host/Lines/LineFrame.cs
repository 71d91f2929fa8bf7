using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Packets;

namespace Guidance.Hil.Lines;

/// <summary>A sound frame, with as much of its meaning as pairing questions with answers needs.</summary>
/// <param name="Bytes">As on the line, with both delimiters.</param>
/// <param name="Message">None when its kind is unknown, or its contents do not fit that kind.</param>
internal sealed record LineFrame(byte[] Bytes, MessageKind Kind, int Sequence, object? Message)
{
    /// <summary>Of a frame that closes a cycle, or of a status.</summary>
    public Duration? Time => Message switch
    {
        CycleFrame closing => closing.Time,
        StatusReport status => status.Time,
        _ => null,
    };

    public Malformation? Fault { get; init; }

    public Acknowledgement? Ack => Message as Acknowledgement?;

    public bool IsQuestion => Protocol.IsAnswered(Kind);

    /// <summary>Every question gets exactly one such frame, as the last of its reply.</summary>
    public bool EndsReply => Kind is MessageKind.Acknowledgement or MessageKind.StatusReport;

    public static LineFrame Of(Packet packet, byte[] bytes) =>
        new(bytes, packet.Kind, packet.Sequence, MessageCatalogue.Read(packet)) { Fault = Malformation.Of(packet) };

    public bool Answers(LineFrame question) => Ack is { } ack
        ? question.Message is null ? ack.Subject == question.Kind : ack.Answers(question.Message)
        : Kind == MessageKind.StatusReport && question.Kind == MessageKind.CycleFrame && Time == question.Time;
}
