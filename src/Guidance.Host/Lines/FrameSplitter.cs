using Guidance.Core.Link;

namespace Guidance.Hil.Lines;

/// <summary>Cuts one direction of the line into its sound frames, keeping their bytes.</summary>
internal sealed class FrameSplitter
{
    private readonly FrameDecoder decoder = new();
    private readonly List<byte> open = [];

    public int DamagedFrames => decoder.DamagedFrames;

    /// <summary>Consumes <paramref name="input"/> up to the end of the next sound frame. Null when it ran out first.</summary>
    public LineFrame? Next(ref ReadOnlySpan<byte> input)
    {
        while (!input.IsEmpty)
        {
            int end = input.IndexOf((byte)0);
            ReadOnlySpan<byte> piece = end < 0 ? input : input[..(end + 1)];
            input = input[piece.Length..];
            if (open.Count < FrameEncoder.MaxFrameLength)
                open.AddRange(piece);

            LineFrame? frame = decoder.TryRead(ref piece, out Packet packet) ? LineFrame.Of(packet, [0, .. open]) : null;
            if (end >= 0)
                open.Clear();
            if (frame is not null)
                return frame;
        }

        return null;
    }
}
