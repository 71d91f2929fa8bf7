using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;

namespace Guidance.Analysis.Protocol1;

/// <summary>The packets of protocol 1. Unlike today's, an absent value has no bytes after its flag.</summary>
internal static class Protocol1Wire
{
    public const ushort Version = 1;

    /// <summary>What a packet holds that today's layouts do not fit. None if those of protocol 1 do not either.</summary>
    public static object? Read(in Packet packet) => packet.Kind switch
    {
        MessageKind.MissionLoad => MissionLoad.Read(packet.Payload),
        MessageKind.SensorFrame => Unpadded<SensorFrame>.Read(packet.Payload),
        MessageKind.BoardInput => Unpadded<BoardInput>.Read(packet.Payload),
        MessageKind.StatusReport => Unpadded<StatusReport>.Read(packet.Payload),
        MessageKind.TrialReport => Unpadded<TrialReport>.Read(packet.Payload),
        MessageKind.SolutionReport => Unpadded<SolutionReport>.Read(packet.Payload),
        _ => null,
    };

    /// <summary>Whether only a computer that spoke protocol 1 would have given this answer.</summary>
    public static bool IsItsAnswer(object? message) => message is Acknowledgement(var subject, var index, not Verdict.Malformed)
        && (subject == MessageKind.Hello ? index <= Version : subject is MessageKind.MissionLoad or MessageKind.SensorFrame);

    /// <summary>Writes a report's whole packet, and returns its length.</summary>
    public static int Write(object report, int sequence, Span<byte> packet)
    {
        MessageType type = MessageCatalogue.Of(report);
        int end = Packet.HeaderLength;
        foreach (var (field, value) in type.Fields.Zip(type.ValuesOf(report)))
        {
            for (int shift = 8 * (field.Bytes - 1); value.Bits is { } bits && shift >= 0; shift -= 8)
                packet[end++] = (byte)(bits >> shift);
        }

        return Packet.Seal(type.Kind, sequence, end - Packet.HeaderLength, packet);
    }

    private static class Unpadded<TMessage> where TMessage : struct, IMessage<TMessage>
    {
        private static readonly MessageType Type = new MessageType<TMessage>();

        /// <summary>A default message has no optional value, so the fields that it lacks are the optional ones.</summary>
        private static readonly (MessageField Field, bool IsOptional)[] Fields =
            [.. Type.Fields.Zip(Type.ValuesOf(default(TMessage)), (field, value) => (field, value.Bits is null))];

        /// <summary>Puts zeros in the place of each absent value, which makes it today's layout.</summary>
        public static TMessage? Read(ReadOnlySpan<byte> payload)
        {
            Span<byte> padded = stackalloc byte[Packet.MaxLength];
            int length = 0;
            bool isPresent = true;
            foreach (var (field, isOptional) in Fields)
            {
                if (isPresent || !isOptional)
                {
                    if (payload.Length < field.Bytes)
                        return null;
                    isPresent = field.Form == FieldForm.Presence ? payload[0] != 0 : isPresent;
                    payload[..field.Bytes].CopyTo(padded[length..]);
                    payload = payload[field.Bytes..];
                }

                length += field.Bytes;
            }

            var wire = Wire.Reading(padded);
            TMessage message = wire.Value(default(TMessage));
            return payload.IsEmpty && !wire.Failed ? message : null;
        }
    }
}
