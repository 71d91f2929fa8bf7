namespace Guidance.Core.Link;

/// <summary>Finds sound packets in a byte stream, however it is cut into pieces. A damaged frame costs only itself.</summary>
public sealed class FrameDecoder
{
    private readonly byte[] frame = new byte[FrameEncoder.MaxFrameLength];
    private int length;
    private bool overflowed;

    /// <summary>How many frames have failed their checks.</summary>
    public int DamagedFrames { get; private set; }

    /// <summary>
    /// Consumes <paramref name="input"/> up to the end of the next sound packet. False when the input ran out first;
    /// the part of a frame seen so far is kept.
    /// </summary>
    public bool TryRead(scoped ref ReadOnlySpan<byte> input, out Packet packet)
    {
        for (int end = input.IndexOf((byte)0); end >= 0; end = input.IndexOf((byte)0))
        {
            Append(input[..end]);
            input = input[(end + 1)..];
            if (TryCloseFrame(out packet))
                return true;
        }

        Append(input);
        input = default;
        packet = default;
        return false;
    }

    private void Append(scoped ReadOnlySpan<byte> bytes)
    {
        overflowed |= !bytes.TryCopyTo(frame.AsSpan(length));
        if (!overflowed)
            length += bytes.Length;
    }

    private bool TryCloseFrame(out Packet packet)
    {
        packet = default;
        if (length == 0 && !overflowed)
            return false;

        int packetLength = overflowed ? -1 : Cobs.DecodeInPlace(frame.AsSpan(0, length));
        (length, overflowed) = (0, false);
        if (packetLength >= 0 && Packet.TryOpen(frame.AsSpan(0, packetLength), out packet))
            return true;

        DamagedFrames++;
        return false;
    }
}
