using Guidance.Core.Link;

namespace Guidance.Ground.GroundSystems;

/// <summary>Takes the bare CCSDS space packets out of the serial line's frames. Damaged frames are left out.</summary>
internal sealed class PacketSplitter(Action<ReadOnlySpan<byte>> take)
{
    private readonly FrameDecoder decoder = new();

    public int Packets { get; private set; }

    /// <param name="line">The next bytes of one direction, cut anywhere.</param>
    public void Write(ReadOnlySpan<byte> line)
    {
        for (; decoder.TryRead(ref line, out Packet packet); Packets++)
            take(packet.Bytes);
    }
}
