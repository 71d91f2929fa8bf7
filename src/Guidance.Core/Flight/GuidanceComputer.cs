using System.IO.Hashing;
using Guidance.Core.Executive;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Flight;

/// <summary>
/// The whole flight computer: bytes in, bytes out. Its output depends on nothing but the bytes it has received, and it
/// allocates nothing after construction.
/// </summary>
public sealed class GuidanceComputer
{
    /// <summary>The most bytes that <see cref="RestartInput"/> gives.</summary>
    public const int LongestRestartInput = RestartImage.Capacity;

    private readonly FrameDecoder decoder = new();
    private readonly FlightTables tables = new();
    private readonly XxHash64 digest = new();
    private readonly LineBudget line = new();
    private readonly Downlink downlink;
    private readonly Uplink uplink;
    private readonly RestartImage restart;
    private readonly IExecutive inFloat64, inFixed64;

    // The last cycle's reply, kept for a sender that did not get it and asks again.
    private readonly byte[] cycleReply = new byte[Downlink.Capacity];
    private int cycleReplyLength;

    private IExecutive? executive;
    private ulong? lastQuestion;
    private long? heldFrameAt;
    private bool hasStarted;
    private ushort skippedPackets;
    private BoardInput board;
    private BoardFaults faultsSeen;
    private int damagedBeforeHello, damagedReported;

    /// <summary>Makes a computer that waits for a hello.</summary>
    public GuidanceComputer()
    {
        downlink = new(tables.Rules);
        uplink = new(tables);
        restart = new(tables);
        inFloat64 = new CyclicExecutive<Float64>(tables, downlink, line);
        inFixed64 = new CyclicExecutive<Fixed64>(tables, downlink, line);

        // The hashing library builds its tables, and the runtime loads it, on first use: have that happen now.
        ReadOnlySpan<byte> selfTest = new FrameEncoder().Encode(default(Hello));
        TryStep(ref selfTest, out _);
        downlink.BeginFlight();
        digest.Reset();
    }

    /// <summary>The XXH64 hash of every byte sent since the last hello. A reply that had to be repeated counts once.</summary>
    public ulong Digest => digest.GetCurrentHashAsUInt64();

    /// <summary>The frames flown since the last hello.</summary>
    public int Cycles { get; private set; }

    /// <summary>The latest cycle's report; none before the first.</summary>
    public StatusReport? Status { get; private set; }

    /// <summary>The mission time of the latest checkpoint.</summary>
    public Duration? CheckpointTime => executive?.Saved?.Time;

    /// <summary>
    /// The bytes that take a new computer to the latest checkpoint. Valid until the next call; empty if there is none.
    /// </summary>
    public ReadOnlySpan<byte> RestartInput() => executive?.Saved is { } saved ? restart.For(saved) : default;

    /// <summary>
    /// Consumes <paramref name="input"/> up to the end of the next sound packet and acts on it; measurements count as
    /// part of the frame that follows them. Call it until it returns false, sending each reply as it comes.
    /// </summary>
    /// <param name="input">Bytes from the line, in pieces of any size.</param>
    /// <param name="reply">The bytes to send, valid until the next call. Empty when the packet has no answer.</param>
    /// <returns>False when the input ran out before a packet was complete.</returns>
    public bool TryStep(scoped ref ReadOnlySpan<byte> input, out ReadOnlySpan<byte> reply)
    {
        while (decoder.TryRead(ref input, out Packet packet))
        {
            if (packet.TryRead(out BoardInput chips))
            {
                (board, faultsSeen) = (chips, faultsSeen | chips.Faults);
                reply = default;
                return true;
            }

            // A board input that could not be read is refused, like any other malformed message of its range.
            if (Protocol.IsAnswered(packet.Kind) || packet.Kind == MessageKind.BoardInput)
            {
                reply = Reply(packet);
                return true;
            }

            line.NoteReading(packet);
            if (executive?.TryIngest(packet) != true)
                skippedPackets++;
        }

        reply = default;
        return false;
    }

    private ReadOnlySpan<byte> Reply(scoped in Packet packet)
    {
        bool isFrame = packet.TryRead(out CycleFrame frame);
        if (isFrame && frame.Time.Microseconds == Status?.Time.Microseconds)
            return cycleReply.AsSpan(0, cycleReplyLength);
        if (isFrame && frame.Time.Microseconds == heldFrameAt && Admit(frame.Time).Verdict == Verdict.AwaitsReadback)
            return downlink.Reply;

        // A part of the load or a command that comes twice running was sent again for want of its answer.
        ulong? question = packet.Kind is MessageKind.Hello or MessageKind.CycleFrame or MessageKind.BoardInput
            ? null
            : XxHash64.HashToUInt64(packet.Payload, (long)packet.Kind);
        if (question is not null && question == lastQuestion)
            return downlink.Reply;

        (lastQuestion, heldFrameAt) = (question, null);
        downlink.BeginReply();
        if (isFrame)
        {
            line.NoteReading(packet);
            Fly(frame);
        }
        else
        {
            Acknowledge(packet.Kind, Keep(packet, Take(packet) ?? Skip()));
        }

        if (Protocol.IsCommand(packet.Kind))
            line.NoteCommand(packet, downlink.Reply.Length);
        else
            line.BeginCycle();
        digest.Append(downlink.Reply);
        return downlink.Reply;
    }

    private Answer? Take(scoped in Packet packet)
    {
        if (packet.TryRead(out Hello hello))
            return Greet(hello);

        IExecutive? loading = hasStarted ? null : executive;
        if (packet.TryRead(out CheckpointLoad taken))
            return loading is null || !uplink.IsComplete ? new(Verdict.OutOfOrder) : Restore(loading, taken.Checkpoint);
        if (!Protocol.IsCommand(packet.Kind))
            return uplink.Take(packet, loading);
        return TryStart() is { HasForgotten: false } flying ? flying.Command(packet) : new(Verdict.OutOfOrder);
    }

    private Answer Keep(scoped in Packet packet, Answer answer)
    {
        if (answer.IsAccepted && !hasStarted)
            restart.Keep(packet);
        return answer;
    }

    private Answer Restore(IExecutive loaded, in Checkpoint checkpoint)
    {
        var saved = SavedFlight.From(checkpoint, uplink.Annex);
        Refusal? refusal = LimitCheck.Of(new CheckpointInLoad(saved, tables));
        if (refusal is null)
        {
            loaded.Start(saved);
            hasStarted = true;
        }

        return Answer.Of(refusal);
    }

    private Answer Skip()
    {
        skippedPackets++;
        return new(Verdict.Malformed);
    }

    private void Acknowledge(MessageKind subject, in Answer answer)
    {
        if (answer.Refusal is { } refusal)
            downlink.Send(refusal);
        downlink.Send(new Acknowledgement(subject, answer.Index, answer.Verdict));
    }

    private Answer Greet(in Hello hello)
    {
        ForgetFlight();
        if (hello.ProtocolVersion != Protocol.Version)
            return new(Verdict.WrongVersion, Protocol.Version);

        LimitCheck check = default;
        check.Code(hello.Scalar, ScalarKind.Fixed64, nameof(hello.Scalar));
        if (check.Refusal is null)
            executive = hello.Scalar == ScalarKind.Fixed64 ? inFixed64 : inFloat64;
        executive?.Reset();
        return Answer.Of(check.Refusal, Protocol.Version);
    }

    private void ForgetFlight()
    {
        downlink.BeginFlight();
        uplink.Reset();
        restart.Reset();
        digest.Reset();
        executive = null;
        hasStarted = false;
        Status = null;
        Cycles = 0;
        skippedPackets = 0;
        damagedBeforeHello = decoder.DamagedFrames;
        damagedReported = 0;
        faultsSeen = board.Faults;
    }

    /// <summary>The flight begins with its first frame or command. None while the load is not whole.</summary>
    private IExecutive? TryStart()
    {
        if (!hasStarted && executive is not null && uplink.IsComplete)
        {
            hasStarted = true;
            executive.Start();
        }

        return hasStarted ? executive : null;
    }

    private Answer Admit(Duration time)
    {
        LimitCheck check = default;
        check.Time(time, nameof(CycleFrame.Time));
        return !uplink.IsComplete ? new(Verdict.OutOfOrder)
            : hasStarted && executive?.HasForgotten == true ? new(Verdict.Forgotten)
            : check.Refusal is not null ? Answer.Of(check.Refusal)
            : time < (Status?.Time ?? CheckpointTime) ? new(Verdict.Stale)
            : new(TryStart()?.Admit(time, faultsSeen) ?? Verdict.OutOfOrder);
    }

    private void Fly(in CycleFrame frame)
    {
        Answer answer = Admit(frame.Time);
        if (!answer.IsAccepted || TryStart() is not { } flying)
        {
            if (answer.Verdict == Verdict.Stale)
                downlink.Raise(Events.FrameStale);
            if (answer.Verdict == Verdict.AwaitsReadback)
                (answer, heldFrameAt) = (answer with { Index = frame.Stamp() }, frame.Time.Microseconds);
            Acknowledge(CycleFrame.Kind, answer);
            return;
        }

        downlink.Now = frame.Time;
        if (decoder.DamagedFrames - damagedBeforeHello > damagedReported)
        {
            damagedReported = decoder.DamagedFrames - damagedBeforeHello;
            downlink.Raise(Events.FrameDamaged, damagedReported);
        }

        Status = flying.Cycle(frame, board, faultsSeen, skippedPackets);
        downlink.Reply.CopyTo(cycleReply);
        cycleReplyLength = downlink.Reply.Length;
        faultsSeen = board.Faults;
        Cycles++;
    }
}
