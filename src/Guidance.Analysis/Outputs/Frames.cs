using Guidance.Analysis.Protocol1;
using Guidance.Analysis.Spools;
using Guidance.Core.Link;
using Guidance.Ground.Packets;

namespace Guidance.Analysis.Outputs;

/// <summary>What lay between two delimiters of the line.</summary>
/// <param name="Bytes">Without the delimiters.</param>
/// <param name="Message">None when the frame is damaged or of an unknown kind.</param>
internal readonly record struct Frame(ArraySegment<byte> Bytes, int Sequence, object? Message)
{
    private const int SequenceCount = 1 << 14;

    /// <summary>It can only be of protocol 1.</summary>
    public bool IsProtocol1 { get; init; }

    /// <summary>Where it begins on the line.</summary>
    public long FromByte { get; init; }

    /// <summary>More than <see cref="Bytes"/> has, if it is far too long to be a frame.</summary>
    public long Length { get; init; }

    /// <summary>One for the next packet of a kind. Zero or less for one that is sent again.</summary>
    public static int CountsAhead(int sequence, int last) =>
        SequenceCount / 2 - ((last - sequence + SequenceCount / 2) & (SequenceCount - 1));
}

/// <summary>Cuts one direction of the line into frames. An unfinished last one is left out, as a computer leaves it.</summary>
internal sealed class Frames
{
    /// <summary>Anything longer cannot be a frame, so the rest of it need not be kept.</summary>
    private const int MostHeld = 2 * FrameEncoder.MaxFrameLength;

    private readonly FrameDecoder decoder = new();
    private byte[] unfinished = [];
    private long read, frameBegan;

    public static IEnumerable<Frame> In(params IEnumerable<byte[]> pieces)
    {
        var frames = new Frames();
        foreach (Frame frame in pieces.SelectMany(frames.EndingIn))
            yield return frame;
    }

    public static IEnumerable<Frame> In(Spool line) => In(line.Items);

    /// <param name="piece">The line's next bytes. It may end anywhere.</param>
    public IEnumerable<Frame> EndingIn(byte[] piece)
    {
        byte[] line = unfinished.Length == 0 ? piece : [.. unfinished, .. piece];
        read += piece.Length;
        int start = 0;
        for (int end; (end = Array.IndexOf(line, (byte)0, start)) >= 0; start = end + 1)
        {
            (long from, long to) = (frameBegan, read - line.Length + end);
            frameBegan = to + 1;
            if (end > start)
                yield return Decode(decoder, new(line, start, end + 1 - start)) with { FromByte = from, Length = to - from };
        }

        unfinished = line[start..Math.Min(line.Length, start + MostHeld)];
    }

    private static Frame Decode(FrameDecoder decoder, ArraySegment<byte> delimited)
    {
        ReadOnlySpan<byte> bytes = delimited;
        if (!decoder.TryRead(ref bytes, out Packet packet))
            return new(delimited[..^1], 0, null);

        object? message = MessageCatalogue.Read(packet), old = message is null ? Protocol1Wire.Read(packet) : null;
        bool isProtocol1 = old is not null || Protocol1Wire.IsItsAnswer(message);
        return new(delimited[..^1], packet.Sequence, message ?? old) { IsProtocol1 = isProtocol1 };
    }
}
