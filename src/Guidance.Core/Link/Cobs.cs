namespace Guidance.Core.Link;

/// <summary>Consistent overhead byte stuffing: removes every zero from a packet, so that zero can end a frame.</summary>
internal static class Cobs
{
    private const int FullBlock = 0xFF;

    /// <summary>Returns the encoded length, which is at most 1 + length / 254 more than the packet's.</summary>
    public static int Encode(ReadOnlySpan<byte> packet, Span<byte> encoded)
    {
        int blockStart = 0, length = 1;
        foreach (byte value in packet)
        {
            if (value != 0)
                encoded[length++] = value;
            if (value == 0 || length - blockStart == FullBlock)
            {
                encoded[blockStart] = (byte)(length - blockStart);
                blockStart = length++;
            }
        }

        encoded[blockStart] = (byte)(length - blockStart);
        return length;
    }

    /// <summary>Decodes bytes that hold no zero. Returns the packet's length, or -1 when a block overruns.</summary>
    public static int DecodeInPlace(Span<byte> bytes)
    {
        int length = 0;
        for (int read = 0; read < bytes.Length;)
        {
            int block = bytes[read];
            if (read + block > bytes.Length)
                return -1;

            // Most blocks are too short to repay a call to copy them.
            for (int end = read++ + block; read < end; read++)
                bytes[length++] = bytes[read];
            if (block != FullBlock && read < bytes.Length)
                bytes[length++] = 0;
        }

        return length;
    }
}
