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

    /// <summary>After a frame that got no answer, the next comes no later than this.</summary>
    private static readonly Duration RetryInterval = Duration.FromSeconds(1);

    /// <summary>No engine command reaches further ahead than this.</summary>
    private static readonly Duration DeadManLimit = Duration.FromSeconds(2);

    private readonly FlightSession session = line.Session;
    private readonly Noise dice = new(line.Session.Setup.Seed, ErrorSource.LineFaults);
    private readonly HashSet<LineFault> struck = [];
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
        Duration retry = session.Time + RetryInterval;
        byte[] frame = session.FrameAt(session.AwaitsReply && retry < session.NextFrameTime ? retry : session.NextFrameTime);
        if (session.Simulator.IsBurning && session.Time - session.Status?.Time > DeadManLimit)
            BurnedUnattendedAt ??= session.Time;
        return frame;
    }

    private void Fly(byte[] frame)
    {
        if (IsCut())
            return;
        if (overtaken.Length == 0 && Strikes(LineFaultKind.ReorderedFrames))
        {
            overtaken = frame;
            return;
        }

        byte[] reply = line.Exchange(Damage(frame, Way.ToDevice));
        session.Receive(Damage(reply, Way.FromDevice));
        if (!session.AwaitsReply)
            line.NoteCycle(frame.Length + reply.Length);
        if (Strikes(LineFaultKind.DuplicatedFrames))
            session.Receive(line.Exchange(frame));

        session.Receive(line.Exchange(overtaken));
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

    private bool Strikes(LineFaultKind kind, Way way = Way.Both)
    {
        LineFault? fault = faults.Where(fault => fault.Kind == kind && (fault.Way == Way.Both || fault.Way == way))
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
