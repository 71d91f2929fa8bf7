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

    private readonly ReadOnlySpan<byte> bytes;

    private Packet(ReadOnlySpan<byte> bytes) => this.bytes = bytes;

    /// <summary>What it holds.</summary>
    public MessageKind Kind => (MessageKind)bytes[1];

    /// <summary>The sender's count of packets, modulo 16,384.</summary>
    public int Sequence => BinaryPrimitives.ReadUInt16BigEndian(bytes[2..]) & SequenceMask;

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
        int covered = HeaderLength + wire.Position;
        BinaryPrimitives.WriteUInt16BigEndian(bytes, Identification(TMessage.Kind));
        BinaryPrimitives.WriteUInt16BigEndian(bytes[2..], (ushort)(Unsegmented | (sequence & SequenceMask)));
        BinaryPrimitives.WriteUInt16BigEndian(bytes[4..], (ushort)(wire.Position + CrcLength - 1));
        BinaryPrimitives.WriteUInt32BigEndian(bytes[covered..], Crc32.HashToUInt32(bytes[..covered]));
        return covered + CrcLength;
    }

    internal static bool TryOpen(ReadOnlySpan<byte> bytes, out Packet packet)
    {
        packet = new Packet(bytes);
        return bytes.Length is >= HeaderLength + CrcLength and <= MaxLength
            && BinaryPrimitives.ReadUInt16BigEndian(bytes) == Identification(packet.Kind)
            && (BinaryPrimitives.ReadUInt16BigEndian(bytes[2..]) & Unsegmented) == Unsegmented
            && BinaryPrimitives.ReadUInt16BigEndian(bytes[4..]) == bytes.Length - HeaderLength - 1
            && BinaryPrimitives.ReadUInt32BigEndian(bytes[^CrcLength..]) == Crc32.HashToUInt32(bytes[..^CrcLength]);
    }

    private static ushort Identification(MessageKind kind) =>
        (ushort)((int)kind | (kind < MessageKind.Acknowledgement ? TelecommandBit : 0));
}
