using System.IO.Hashing;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Hil.Lines;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace Guidance.Hil.Flights;

/// <summary>A simulator joined to a device. Its digest and alarms are taken before any fault of the line.</summary>
internal sealed class Wiring(FlightSession session, DeviceLink link, ILineTap? tap, CancellationToken cancel) : IFlightLine
{
    private readonly Lockstep lockstep = new(link, cancel);
    private readonly XxHash64 digest = new();
    private readonly FrameDecoder decoder = new();
    private readonly SortedSet<EventCode> alarms = [];
    private readonly List<Recall> recalls = [];

    public FlightSession Session => session;

    public DeviceLink Link => link;

    public LineUse Use { get; } = new(link);

    public ulong Digest => digest.GetCurrentHashAsUInt64();

    public IReadOnlySet<EventCode> Alarms => alarms;

    /// <summary>What the device turned out to come back with, from each outage.</summary>
    public IReadOnlyList<Recall> Recalls => recalls;

    public int Resends => lockstep.Resends;

    public void Step()
    {
        // As in the computer, the digest counts from the last hello: there is another when it must be loaded again.
        byte[] request = session.NextRequest();
        if (session.IsGreeting)
        {
            digest.Reset();
            NoteRecall(Recall.Nothing);
        }

        byte[] reply = Exchange(request);
        session.Receive(reply);
        NoteCycle(request.Length + reply.Length);
        if (session.AwaitsReply)
            session.Abandon("the computer did not fly the frame that it was sent");
    }

    public byte[] Exchange(ReadOnlySpan<byte> bytes)
    {
        byte[] reply = lockstep.Exchange(bytes);
        NoteSent(bytes);
        NoteReceived(reply);
        return reply;
    }

    public void NoteCycle(int bytes) => Use.NoteCycle(bytes, session.IsFlown ? session.Status : null);

    public void Break(LineFault outage)
    {
        ((IBreakableLink)link).Break(outage);
        recalls.Add(Recall.Everything);
    }

    public void NoteSent(ReadOnlySpan<byte> bytes)
    {
        tap?.Sent(bytes);
        Use.Count(bytes.Length, 0);
    }

    public void NoteReceived(ReadOnlySpan<byte> bytes)
    {
        tap?.Received(bytes);
        Use.Count(0, bytes.Length);
        digest.Append(bytes);
        while (decoder.TryRead(ref bytes, out Packet packet))
        {
            if (packet.TryRead(out EventReport report) && report.IsAlarm)
                alarms.Add(report.Code);
            else if (report.Code == EventCode.Restored)
                NoteRecall(Recall.Checkpoint);
        }
    }

    private void NoteRecall(Recall recall)
    {
        if (recalls is [.., var last] && recall > last)
            recalls[^1] = recall;
    }
}
