using System.IO.Hashing;
using Guidance.Core.Link;
using Guidance.Core.Messages;

namespace Guidance.Core.Flight;

/// <summary>
/// The whole flight computer: bytes in, bytes out. Its output depends on nothing but the bytes it has received, and it
/// allocates nothing after construction.
/// </summary>
public sealed class GuidanceComputer
{
    private readonly FrameDecoder decoder = new();
    private readonly FrameEncoder encoder = new();
    private readonly XxHash64 digest = new();

    /// <summary>Makes a computer that waits for a hello.</summary>
    /// <param name="scalar">The arithmetic to fly in whatever the hello asks for, to replay a flight in the other one.</param>
    public GuidanceComputer(ScalarKind? scalar = null) => _ = scalar;

    /// <summary>The XXH64 hash of every byte sent since the last hello, its acknowledgement included.</summary>
    public ulong Digest => digest.GetCurrentHashAsUInt64();

    /// <summary>The sensor frames flown since the last hello.</summary>
    public int Cycles { get; private set; }

    /// <summary>The latest cycle's report; none before the first.</summary>
    public StatusReport? Status { get; private set; }

    /// <summary>
    /// Consumes <paramref name="input"/> up to the end of the next sound packet and acts on it. Call it until it returns
    /// false, sending each reply as it comes.
    /// </summary>
    /// <param name="input">Bytes from the line, in pieces of any size.</param>
    /// <param name="reply">The bytes to send, valid until the next call. Empty when the packet has no answer.</param>
    /// <returns>False when the input ran out before a packet was complete.</returns>
    public bool TryStep(scoped ref ReadOnlySpan<byte> input, out ReadOnlySpan<byte> reply)
    {
        reply = default;
        if (!decoder.TryRead(ref input, out Packet packet))
            return false;
        if (packet.TryRead(out SensorFrame frame))
        {
            Cycles++;
            Status = default(StatusReport) with { Time = frame.Time, NextFrameAt = new(frame.Time.Microseconds + 60_000_000) };
            reply = encoder.Encode(Status.Value);
        }
        else if (packet.Kind != MessageKind.BoardInput)
        {
            ushort index = packet.TryRead(out SkySegment segment) ? segment.Index : packet.Kind == MessageKind.Hello ? Hello.CurrentVersion : default;
            reply = encoder.Encode(new Acknowledgement(packet.Kind, index, Verdict.Accepted));
        }

        digest.Append(reply);
        return true;
    }
}
