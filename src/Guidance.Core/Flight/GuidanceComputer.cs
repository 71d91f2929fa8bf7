using System.IO.Hashing;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Flight;

/// <summary>
/// The whole flight computer: bytes in, bytes out. Its output depends on nothing but the bytes it has received, and it
/// allocates nothing after construction.
/// </summary>
public sealed class GuidanceComputer
{
    private readonly FrameDecoder decoder = new();
    private readonly Downlink downlink = new();
    private readonly XxHash64 digest = new();
    private readonly IExecutive inFloat64, inFixed64;

    // The last cycle's reply, kept for a sender that did not get it and asks again.
    private readonly byte[] cycleReply = new byte[Downlink.Capacity];
    private int cycleReplyLength;

    private IExecutive? executive;
    private MissionLoad? mission;
    private UInt128 segmentsLoaded;
    private ulong? lastLoadPart;
    private BoardInput board;
    private BoardFaults faultsSeen;
    private int damagedBeforeHello, damagedReported;

    /// <summary>Makes a computer that waits for a hello.</summary>
    public GuidanceComputer()
    {
        (inFloat64, inFixed64) = (new Executive<Float64>(downlink), new Executive<Fixed64>(downlink));

        // The hashing library builds its tables, and the runtime loads it, on first use: have that happen now.
        ReadOnlySpan<byte> selfTest = new FrameEncoder().Encode(default(Hello));
        TryStep(ref selfTest, out _);
        downlink.BeginFlight();
        digest.Reset();
    }

    /// <summary>The XXH64 hash of every byte sent since the last hello. A reply that had to be repeated counts once.</summary>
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
        bool complete = decoder.TryRead(ref input, out Packet packet);
        reply = complete ? Answer(packet) : default;
        return complete;
    }

    private ReadOnlySpan<byte> Answer(scoped in Packet packet)
    {
        if (packet.TryRead(out BoardInput input))
        {
            (board, faultsSeen) = (input, faultsSeen | input.Faults);
            return default;
        }

        bool isFrame = packet.TryRead(out SensorFrame frame);
        if (isFrame && Status is { } last && frame.Time.Microseconds == last.Time.Microseconds)
            return cycleReply.AsSpan(0, cycleReplyLength);

        ulong? loadPart =
            packet.Kind is MessageKind.MissionLoad or MessageKind.SkySegment ? XxHash64.HashToUInt64(packet.Payload) : null;
        if (loadPart is not null && loadPart == lastLoadPart)
            return downlink.Reply;

        lastLoadPart = loadPart;
        downlink.BeginReply();
        if (isFrame)
            Fly(frame);
        else
            downlink.Send(Take(packet));
        digest.Append(downlink.Reply);
        return downlink.Reply;
    }

    private Acknowledgement Take(scoped in Packet packet)
    {
        if (packet.TryRead(out Hello hello))
            return new(packet.Kind, Hello.CurrentVersion, Greet(hello));
        if (packet.TryRead(out MissionLoad load))
            return new(packet.Kind, 0, Take(load));
        if (packet.TryRead(out SkySegment segment))
            return new(packet.Kind, segment.Index, Take(segment));
        return new(packet.Kind, 0, Verdict.Malformed);
    }

    private Verdict Greet(in Hello hello)
    {
        downlink.BeginFlight();
        digest.Reset();
        (executive, mission, Status, Cycles) = (null, null, null, 0);
        (damagedBeforeHello, damagedReported, faultsSeen) = (decoder.DamagedFrames, 0, board.Faults);
        if (hello.ProtocolVersion != Hello.CurrentVersion)
            return Verdict.WrongVersion;
        if (hello.Scalar > ScalarKind.Fixed64)
            return Verdict.OutOfRange;

        executive = hello.Scalar == ScalarKind.Fixed64 ? inFixed64 : inFloat64;
        return Verdict.Accepted;
    }

    private Verdict Take(in MissionLoad load)
    {
        if (executive is null || Status is not null)
            return Verdict.OutOfOrder;

        // A copy that arrives late, after some of the sky, must not undo it.
        if (mission is null)
            segmentsLoaded = 0;
        mission = LoadLimits.Allow(load) ? load : null;
        return mission is null ? Verdict.OutOfRange : Verdict.Accepted;
    }

    private Verdict Take(in SkySegment segment)
    {
        if (executive is null || mission is not { } load || Status is not null)
            return Verdict.OutOfOrder;
        if (segment.Index >= load.SkySegments || !LoadLimits.Allow(segment))
            return Verdict.OutOfRange;

        executive.Load(segment);
        segmentsLoaded |= UInt128.One << segment.Index;
        return Verdict.Accepted;
    }

    private Verdict Admit(in SensorFrame frame)
    {
        if (mission is not { } load || (int)UInt128.TrailingZeroCount(~segmentsLoaded) < load.SkySegments)
            return Verdict.OutOfOrder;
        if (!LoadLimits.Allow(frame.Time))
            return Verdict.OutOfRange;
        return Status is { } last && frame.Time < last.Time ? Verdict.Stale : Verdict.Accepted;
    }

    private void Fly(in SensorFrame frame)
    {
        Verdict verdict = Admit(frame);
        if (verdict != Verdict.Accepted || executive is null)
        {
            if (verdict == Verdict.Stale)
                downlink.Raise(EventCode.FrameStale);
            downlink.Send(new Acknowledgement(MessageKind.SensorFrame, 0, verdict));
            return;
        }

        if (Cycles++ == 0)
            executive.Start(mission.GetValueOrDefault());
        downlink.Now = frame.Time;
        if (decoder.DamagedFrames - damagedBeforeHello > damagedReported)
        {
            damagedReported = decoder.DamagedFrames - damagedBeforeHello;
            downlink.Raise(EventCode.FrameDamaged, damagedReported);
        }

        StatusReport status = executive.Cycle(frame, board, faultsSeen);
        downlink.Send(status);
        downlink.Reply.CopyTo(cycleReply);
        (Status, cycleReplyLength, faultsSeen) = (status, downlink.Reply.Length, board.Faults);
    }
}
