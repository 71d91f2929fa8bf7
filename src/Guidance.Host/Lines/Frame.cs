using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Hil.Lines;

/// <summary>A sound frame, with as much of its meaning as pairing questions with answers needs.</summary>
/// <param name="Bytes">As on the line, with both delimiters.</param>
/// <param name="Time">Of a sensor frame or a status.</param>
/// <param name="SkyIndex">Of a sky segment.</param>
internal sealed record Frame(byte[] Bytes, MessageKind Kind, int Sequence, Duration? Time, int? SkyIndex, Acknowledgement? Ack)
{
    public bool IsQuestion => Kind is < MessageKind.Acknowledgement and not MessageKind.BoardInput;

    /// <summary>Every question gets exactly one such frame, as the last of its reply.</summary>
    public bool EndsReply => Kind is MessageKind.Acknowledgement or MessageKind.StatusReport;

    public static Frame Of(Packet packet, byte[] bytes) => new(
        bytes,
        packet.Kind,
        packet.Sequence,
        packet.TryRead(out SensorFrame sensors) ? sensors.Time : packet.TryRead(out StatusReport status) ? status.Time : null,
        packet.TryRead(out SkySegment segment) ? segment.Index : null,
        packet.TryRead(out Acknowledgement ack) ? ack : null);

    public bool Answers(Frame question) => Ack is { } ack
        ? ack.Subject == question.Kind && (ack.Verdict != Verdict.Accepted || (question.SkyIndex ?? ack.Index) == ack.Index)
        : Kind == MessageKind.StatusReport && question.Kind == MessageKind.SensorFrame && Time == question.Time;
}
