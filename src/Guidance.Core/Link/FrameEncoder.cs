using Guidance.Core.Messages;

namespace Guidance.Core.Link;

/// <summary>Turns messages into the bytes of one direction of the line, numbering them as it goes.</summary>
public sealed class FrameEncoder
{
    /// <summary>No frame is longer than this, its two delimiters included.</summary>
    public const int MaxFrameLength = 1024;

    private readonly byte[] packet = new byte[Packet.MaxLength];
    private readonly byte[] frame = new byte[MaxFrameLength];
    private readonly int[] counts = new int[byte.MaxValue + 1];

    /// <summary>
    /// The frame for a message, valid until the next call. It has a zero at each end, so that noise or a damaged
    /// delimiter before it cannot spoil it.
    /// </summary>
    public ReadOnlySpan<byte> Encode<TMessage>(scoped in TMessage message) where TMessage : struct, IMessage<TMessage>
    {
        int packetLength = Packet.Write(message, counts[(int)TMessage.Kind]++, packet);
        return Frame(packet.AsSpan(0, packetLength));
    }

    /// <summary>Begins again, with the count of every kind at zero.</summary>
    public void Reset() => counts.AsSpan().Clear();

    /// <summary>The frame for a whole packet.</summary>
    internal ReadOnlySpan<byte> Frame(scoped ReadOnlySpan<byte> whole)
    {
        int encodedLength = Cobs.Encode(whole, frame.AsSpan(1));
        frame[encodedLength + 1] = 0;
        return frame.AsSpan(0, encodedLength + 2);
    }
}
