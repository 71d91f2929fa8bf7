using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using TelemetrySim.Faults;

namespace TelemetrySim.Flights;

/// <summary>
/// Lockstep over a line with faults. They follow from the seed and mission time alone, never from the wall clock, so every
/// device is sent the same bytes and must give the same digest. The world does not wait for a lost frame.
/// </summary>
internal sealed class FaultyLine(IFlightLine line, IReadOnlyList<LineFault> faults)
{
    private const int NoiseLength = 1500;

    /// <summary>No engine command reaches further ahead than this.</summary>
    private static readonly Duration DeadManLimit = Duration.FromSeconds(2);

    private readonly FlightSession session = line.Session;
    private readonly Noise dice = new(line.Session.Setup.Seed, ErrorSource.LineFaults);
    private readonly HashSet<LineFault> struck = [];
    private readonly FrameDecoder decoder = new();
    private byte[] overtaken = [];

    public IEnumerable<LineFault> NeverStruck => faults.Except(struck);

    /// <summary>The first time that an engine was found burning on a command that should have expired.</summary>
    public Duration? BurnedUnattendedAt { get; private set; }

    public void Step()
    {
        if (session.IsLoaded)
        {
            Fly(NextFrame());
            return;
        }

        foreach (LineFault fault in faults.Where(fault => fault.Kind == LineFaultKind.NoiseAtStart))
        {
            line.Exchange([.. Enumerable.Range(0, NoiseLength).Select(_ => (byte)dice.Below(256))]);
            struck.Add(fault);
        }

        line.Step();
    }

    private byte[] NextFrame()
    {
        byte[] frame = session.NextRequest();
        if (session.Simulator.IsBurning && session.Time - session.Status?.Time > DeadManLimit)
            BurnedUnattendedAt ??= session.Time;
        return frame;
    }

    private void Fly(byte[] frame)
    {
        if (IsCut())
            return;

        frame = Sift(frame);
        if (overtaken.Length == 0 && Strikes(LineFaultKind.ReorderedFrames))
        {
            overtaken = frame;
            return;
        }

        byte[] reply = line.Exchange(Damage(frame, Way.ToDevice));
        session.Receive(Damage(Sift(reply), Way.FromDevice));
        if (!session.AwaitsReply)
            line.NoteCycle(frame.Length + reply.Length);
        if (Strikes(LineFaultKind.DuplicatedFrames))
            session.Receive(Sift(line.Exchange(frame)));

        session.Receive(Sift(line.Exchange(overtaken)));
        overtaken = [];
    }

    /// <summary>Breaks the device on the first frame of an outage, even one so short that no frame falls inside it.</summary>
    private bool IsCut()
    {
        LineFault[] outages = [.. faults.Where(fault => fault.BreaksTheDevice && Start(fault) <= session.Time)];
        foreach (LineFault outage in outages.Where(struck.Add))
            line.Break(outage);
        return outages.Any(Holds);
    }

    /// <summary>Takes out the packets whose kind is being lost.</summary>
    private byte[] Sift(byte[] frames)
    {
        if (!faults.Any(fault => fault.Kind == LineFaultKind.LostPackets))
            return frames;

        List<byte> kept = [];
        for (ReadOnlySpan<byte> from = frames, rest = from; decoder.TryRead(ref rest, out Packet packet); from = rest)
        {
            if (!Strikes(LineFaultKind.LostPackets, packet: packet.Kind))
                kept.AddRange(from[..^rest.Length]);
        }

        return [.. kept];
    }

    private byte[] Damage(byte[] bytes, Way way)
    {
        if (bytes.Length == 0 || Strikes(LineFaultKind.DroppedFrames, way))
            return [];
        if (!Strikes(LineFaultKind.BitFlips, way))
            return bytes;

        byte[] damaged = [.. bytes];
        damaged[dice.Below(damaged.Length)] ^= (byte)(1 << dice.Below(8));
        return damaged;
    }

    private bool Strikes(LineFaultKind kind, Way way = Way.Both, MessageKind? packet = null)
    {
        LineFault? fault = faults
            .Where(fault => fault.Kind == kind && fault.Packet == packet && (fault.Way == Way.Both || fault.Way == way))
            .FirstOrDefault(fault => (Holds(fault) || FellBetweenFrames(fault)) && dice.Uniform() < fault.Share);
        if (fault is not null)
            struck.Add(fault);
        return fault is not null;
    }

    /// <summary>A fault that is certain to strike takes the next frame, if it was too short to hold one.</summary>
    private bool FellBetweenFrames(LineFault fault) =>
        fault.Share == 1 && Start(fault) <= session.Time && !struck.Contains(fault);

    private Duration? Start(LineFault fault) => session.Simulator.TimeOf(fault.Window.Start);

    private bool Holds(LineFault fault) =>
        Start(fault) is { } start && start <= session.Time && !(session.Time - start >= fault.Window.Length);
}
