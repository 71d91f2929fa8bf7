using System.Buffers.Binary;
using System.IO.Hashing;
using Guidance.Core.Messages;

namespace Guidance.Core.Link;

/// <summary>A CCSDS Space Packet that has passed its checks. It is valid until its decoder is next used.</summary>
public readonly ref struct Packet
{
    internal const int HeaderLength = 6;
    internal const int CrcLength = 4;
    internal const int MaxLength = 1000;

    private const int TelecommandBit = 0x1000;
    private const int Unsegmented = 0xC000;
    private const int SequenceMask = 0x3FFF;
    private const int ApidMask = 0x07FF;

    private readonly ReadOnlySpan<byte> bytes;

    private Packet(ReadOnlySpan<byte> bytes) => this.bytes = bytes;

    /// <summary>What it holds.</summary>
    public MessageKind Kind => (MessageKind)Math.Min(BinaryPrimitives.ReadUInt16BigEndian(bytes) & ApidMask, byte.MaxValue);

    /// <summary>The sender's count of packets of this kind, modulo 16,384.</summary>
    public int Sequence => BinaryPrimitives.ReadUInt16BigEndian(bytes[2..]) & SequenceMask;

    /// <summary>The whole packet, as a ground system takes it.</summary>
    public ReadOnlySpan<byte> Bytes => bytes;

    /// <summary>The message's bytes, between the header and the CRC.</summary>
    public ReadOnlySpan<byte> Payload => bytes[HeaderLength..^CrcLength];

    /// <summary>Reads the message. False when the packet holds another kind, or its contents do not fit.</summary>
    public bool TryRead<TMessage>(out TMessage message) where TMessage : struct, IMessage<TMessage>
    {
        message = default;
        if (Kind != TMessage.Kind)
            return false;

        var wire = Wire.Reading(Payload);
        message = wire.Value(message);
        return !wire.Failed && wire.Position == Payload.Length;
    }

    /// <summary>Writes header, message and CRC, and returns their length.</summary>
    internal static int Write<TMessage>(in TMessage message, int sequence, Span<byte> bytes)
        where TMessage : struct, IMessage<TMessage>
    {
        var wire = Wire.Writing(bytes[HeaderLength..^CrcLength]);
        wire.Value(message);
        return Seal(TMessage.Kind, sequence, wire.Position, bytes);
    }

    /// <summary>Writes the header and CRC round a payload that is already in its place, and returns the whole length.</summary>
    internal static int Seal(MessageKind kind, int sequence, int payloadLength, Span<byte> bytes)
    {
        int covered = HeaderLength + payloadLength;
        BinaryPrimitives.WriteUInt16BigEndian(bytes, Identification(kind));
        BinaryPrimitives.WriteUInt16BigEndian(bytes[2..], (ushort)(Unsegmented | (sequence & SequenceMask)));
        BinaryPrimitives.WriteUInt16BigEndian(bytes[4..], (ushort)(payloadLength + CrcLength - 1));
        BinaryPrimitives.WriteUInt32BigEndian(bytes[covered..], Crc32.HashToUInt32(bytes[..covered]));
        return covered + CrcLength;
    }

    internal static bool TryOpen(ReadOnlySpan<byte> bytes, out Packet packet)
    {
        packet = new Packet(bytes);
        return bytes.Length is >= HeaderLength + CrcLength and <= MaxLength
            && (packet.Kind == MessageKind.Foreign
                ? BinaryPrimitives.ReadUInt16BigEndian(bytes) < 2 * TelecommandBit
                : BinaryPrimitives.ReadUInt16BigEndian(bytes) == Identification(packet.Kind))
            && (BinaryPrimitives.ReadUInt16BigEndian(bytes[2..]) & Unsegmented) == Unsegmented
            && BinaryPrimitives.ReadUInt16BigEndian(bytes[4..]) == bytes.Length - HeaderLength - 1
            && BinaryPrimitives.ReadUInt32BigEndian(bytes[^CrcLength..]) == Crc32.HashToUInt32(bytes[..^CrcLength]);
    }

    private static ushort Identification(MessageKind kind) =>
        (ushort)((int)kind | (kind < MessageKind.Acknowledgement ? TelecommandBit : 0));
}
