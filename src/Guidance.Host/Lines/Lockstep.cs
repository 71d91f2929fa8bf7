using Guidance.Core.Messages;
using Guidance.Device.Lines;

namespace Guidance.Hil.Lines;

/// <summary>
/// Asks the device one thing at a time and waits for its answer. A question that goes unanswered is asked again, and the
/// surplus answers are dropped, so the caller sees the same bytes however slowly the device starts or runs.
/// </summary>
internal sealed class Lockstep(DeviceLink link, CancellationToken cancel = default)
{
    private static readonly TimeSpan HelloInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ResendInterval = TimeSpan.FromMilliseconds(500);

    private readonly FrameSplitter outgoing = new();
    private readonly FrameReader incoming = new(link);

    /// <summary>
    /// The measurements since the last question. They have no answer, so they go again with the frame that follows.
    /// </summary>
    private readonly List<byte> unanswered = [];

    /// <summary>Since the question in hand was first asked.</summary>
    private LineFrame? lastHeard;

    /// <summary>Questions asked again, hellos aside.</summary>
    public int Resends { get; private set; }

    /// <summary>Sends any bytes, and returns the reply to each question among them. Damaged frames wait for nothing.</summary>
    public byte[] Exchange(ReadOnlySpan<byte> bytes)
    {
        var replies = new List<byte>();
        while (!bytes.IsEmpty)
        {
            ReadOnlySpan<byte> before = bytes;
            LineFrame? frame = outgoing.Next(ref bytes);
            link.Write(before[..^bytes.Length]);
            if (frame is { IsQuestion: true })
            {
                AwaitReply(frame).ForEach(part => replies.AddRange(part.Bytes));
                unanswered.Clear();
            }
            else if (frame is { Kind: > MessageKind.BoardInput, Message: not null })
            {
                unanswered.AddRange(frame.Bytes);
            }
        }

        return [.. replies];
    }

    private List<LineFrame> AwaitReply(LineFrame question)
    {
        long asked = link.Clock.GetTimestamp();
        bool isHello = question.Kind == MessageKind.Hello;
        TimeSpan interval =
            (isHello ? HelloInterval : ResendInterval) + link.TimeToSend(2 * (unanswered.Count + question.Bytes.Length));
        var reply = new List<LineFrame>();
        (int repeats, int damagedBefore) = (0, incoming.DamagedFrames);
        lastHeard = null;
        for (; !TryCollect(question, reply, interval); repeats++)
        {
            cancel.ThrowIfCancellationRequested();
            if (link.Clock.GetElapsedTime(asked) > link.Timeout && !(isHello && link.WaitsForFirstAnswer))
                throw Silence(question, incoming.DamagedFrames - damagedBefore);
            link.Write([.. unanswered, .. question.Bytes]);
        }

        // Unread hellos fill the line's buffer, so the last may be cut short. One more resets the count of damaged frames.
        if (isHello && repeats > 0)
            link.Write(question.Bytes);
        Resends += isHello ? 0 : repeats;
        return isHello ? [reply[^1]] : reply;
    }

    /// <summary>True once <paramref name="reply"/> holds the whole answer.</summary>
    private bool TryCollect(LineFrame question, List<LineFrame> reply, TimeSpan patience)
    {
        long started = link.Clock.GetTimestamp();
        int damagedBefore = incoming.DamagedFrames;

        // A device that talks without end has always just sent something.
        while (link.Clock.GetElapsedTime(started) < patience + link.Timeout
            && incoming.Read(patience - link.Clock.GetElapsedTime(started)) is { } frame)
        {
            if (reply.Exists(earlier => (earlier.Kind, earlier.Sequence) == (frame.Kind, frame.Sequence)))
                reply.Clear();
            reply.Add(lastHeard = frame);
            if (!frame.EndsReply)
                continue;

            // A damaged frame before a status may have been one of that cycle's events.
            bool isWhole = frame.Ack is not null || incoming.DamagedFrames == damagedBefore;
            if (frame.Answers(question) && isWhole)
                return true;
            reply.Clear();
            if (frame.Answers(question))
                return false;
        }

        return false;
    }

    private LinkException Silence(LineFrame question, int damaged)
    {
        if (question.Kind != MessageKind.Hello)
        {
            return link.Silence(
                question.Time is { } time ? $"the frame at {time}" : "a part of the load, or a command",
                damaged > 0 ? $" It sent {damaged} damaged frames: check their framing, length and CRC." : lastHeard switch
                {
                    null => "",
                    { Ack: { } ack } => $" It last sent the acknowledgement of a {ack.Subject} with index {ack.Index}.",
                    { Time: { } other } => $" It last sent a status for {other}.",
                    _ => $" It last sent a packet of kind {lastHeard.Kind}, which does not end a reply.",
                });
        }

        return link.Silence("the hello", incoming.BytesRead == 0
            ? " Is guidance-device running on the other end of the line?"
            : $" It sent {incoming.BytesRead} other bytes: check the baud rate, and that no login console holds the port.");
    }
}
