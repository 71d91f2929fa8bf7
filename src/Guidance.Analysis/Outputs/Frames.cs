using Guidance.Core.Link;
using Guidance.Ground.Packets;

namespace Guidance.Analysis.Outputs;

/// <summary>What lay between two delimiters of the line.</summary>
/// <param name="Bytes">Without the delimiters.</param>
/// <param name="Message">None when the frame is damaged or of an unknown kind.</param>
internal readonly record struct Frame(ArraySegment<byte> Bytes, int Sequence, object? Message);

internal static class Frames
{
    /// <summary>
    /// The frames in one direction of the line. An unfinished last one is left out, as a computer would leave it.
    /// </summary>
    public static IEnumerable<Frame> In(byte[] line)
    {
        var decoder = new FrameDecoder();
        for (int start = 0, end; (end = Array.IndexOf(line, (byte)0, start)) >= 0; start = end + 1)
        {
            if (end > start)
                yield return Decode(decoder, new(line, start, end + 1 - start));
        }
    }

    private static Frame Decode(FrameDecoder decoder, ArraySegment<byte> delimited)
    {
        ReadOnlySpan<byte> bytes = delimited;
        return decoder.TryRead(ref bytes, out Packet packet)
            ? new(delimited[..^1], packet.Sequence, MessageCatalogue.Read(packet))
            : new(delimited[..^1], 0, null);
    }
}
