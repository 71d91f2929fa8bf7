using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Hil.Lines;
using TelemetrySim.Flights;

namespace Guidance.Hil.Flights;

/// <summary>Flies a loaded session by the wall clock: each frame goes when it is due, answered or not.</summary>
/// <param name="rate">Mission seconds to each second of the wall clock.</param>
internal sealed class Pacer(Wiring wiring, double rate)
{
    /// <summary>What 115200 baud carries in the computer's shortest cycle. The rate never leaves a cycle less.</summary>
    private const int BytesPerShortestCycle = 1152;

    /// <summary>
    /// A longer cycle, such as one with a checkpoint, is given the time of its own bytes and of this many more.
    /// </summary>
    private const int SpareBytes = BytesPerShortestCycle / 2;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly FlightSession session = wiring.Session;
    private readonly DeviceLink link = wiring.Link;
    private readonly SlowWire uplink = new(wiring.Link), downlink = new(wiring.Link);
    private readonly FrameSplitter outgoing = new(), incoming = new();
    private readonly Queue<(Duration Time, TimeSpan SentAt, int Length)> unanswered = [];
    private readonly List<TimeSpan> latencies = [];
    private readonly byte[] buffer = new byte[4096];
    private readonly long started = wiring.Link.Clock.GetTimestamp();
    private readonly (long Sent, long Received) bytesBefore = (wiring.Use.BytesSent, wiring.Use.BytesReceived);
    private TimeSpan answeredAt;
    private int frames, missedDeadlines, replyLength, cycleBytes;

    private TimeSpan Now => link.Clock.GetElapsedTime(started);

    public PaceFigures Figures()
    {
        latencies.Sort();
        double Share(long bytes) => link.TimeToSend(bytes) / (Now + TimeSpan.FromTicks(1));
        return new(
            frames, missedDeadlines, Percentile.Of(latencies, 50), Percentile.Of(latencies, 99), Percentile.Of(latencies, 100),
            Share(wiring.Use.BytesSent - bytesBefore.Sent), Share(wiring.Use.BytesReceived - bytesBefore.Received));
    }

    /// <summary>Sends one frame, and listens until the next is due.</summary>
    public void Step(CancellationToken cancel)
    {
        ReadOnlySpan<byte> request = session.NextRequest();
        TimeSpan sentAt = Now;
        cycleBytes = request.Length;
        unanswered.Enqueue((session.Time, sentAt, request.Length));
        while (outgoing.Next(ref request) is { } frame)
            uplink.Put(frame, sentAt);
        frames++;

        // The deadline moves when the status comes, for that says when the next frame is wanted.
        TimeSpan Deadline() => sentAt + WallTime(session.NextFrameTime - session.Time);
        for (Deliver(); Now < Deadline() && !session.IsOver && !cancel.IsCancellationRequested; Deliver())
            Listen(((TimeSpan[])[Deadline(), uplink.NextArrival, downlink.NextArrival, Now + LongestWait]).Min() - Now);

        if (!session.IsOver && !cancel.IsCancellationRequested && (session.AwaitsReply || answeredAt > Deadline()))
            missedDeadlines++;
    }

    /// <summary>
    /// Until it is answered, a cycle runs no faster than real time, and lasts as long as its bytes take. So a late reply costs
    /// the flight no more than its lateness, whatever the rate.
    /// </summary>
    private TimeSpan WallTime(Duration interval)
    {
        if (session.AwaitsReply)
        {
            double forReplyS = link.TimeToSend(cycleBytes + BytesPerShortestCycle).TotalSeconds;
            return TimeSpan.FromSeconds(Math.Max(interval.Seconds / Math.Min(rate, 1), forReplyS));
        }

        TimeSpan onTheLine = link.TimeToSend(Math.Max(BytesPerShortestCycle, cycleBytes + SpareBytes));
        double shortestS = Math.Min(interval.Seconds, onTheLine.TotalSeconds);
        return TimeSpan.FromSeconds(Math.Max(interval.Seconds / rate, shortestS));
    }

    private void Listen(TimeSpan timeout)
    {
        if (unanswered.TryPeek(out var oldest) && Now - oldest.SentAt > link.Timeout && Now - answeredAt > link.Timeout)
            throw link.Silence($"the frame at {oldest.Time}");

        ReadOnlySpan<byte> bytes = buffer.AsSpan(0, link.Read(buffer, timeout > TimeSpan.Zero ? timeout : TimeSpan.Zero));
        cycleBytes += bytes.Length;
        while (incoming.Next(ref bytes) is { } frame)
        {
            if (link.Admits(frame))
                downlink.Put(frame, Now);
        }
    }

    private void Deliver()
    {
        while (uplink.Take(Now) is { } frame)
        {
            link.Write(frame.Bytes);
            wiring.NoteSent(frame.Bytes);
        }

        while (downlink.Take(Now) is { } frame)
        {
            // The answer to a part of the load that had to be sent twice.
            if (frame.Ack is { Verdict: Verdict.Accepted } answer && !Protocol.IsCommand(answer.Subject))
                continue;
            wiring.NoteReceived(frame.Bytes);
            session.Receive(frame.Bytes);
            replyLength += frame.Bytes.Length;
            if (frame.Time is { } time)
                NoteAnswer(time);
        }
    }

    private void NoteAnswer(Duration time)
    {
        answeredAt = Now;
        while (unanswered.TryPeek(out var sent) && sent.Time <= time)
        {
            if (unanswered.Dequeue().Time != time)
                continue;
            latencies.Add(answeredAt - sent.SentAt);
            wiring.Use.NoteCycle(sent.Length + replyLength, session.Status);
        }

        replyLength = 0;
    }
}
