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
        // A block's code stands where the zero before it did. Only those of the first block and after a full one go.
        int length = 0, runStart = 1;
        for (int read = 0, block = bytes.IsEmpty ? 0 : bytes[0]; read < bytes.Length;)
        {
            read += block;
            if (read > bytes.Length)
                return -1;

            bool endsRun = block == FullBlock || read == bytes.Length;
            if (read < bytes.Length)
                (block, bytes[read]) = (bytes[read], 0);
            if (endsRun)
            {
                bytes[runStart..read].CopyTo(bytes[length..]);
                (length, runStart) = (length + read - runStart, read + 1);
            }
        }

        return length;
    }
}
