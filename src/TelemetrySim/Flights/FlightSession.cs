using System.IO.Hashing;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using TelemetrySim.Truth;

namespace TelemetrySim.Flights;

/// <summary>
/// The host's side of one flight, from hello to result. It does no I/O: whoever holds it sends each request and hands back
/// what comes, so a flight in this process and one over a serial line are the same flight.
/// </summary>
public sealed class FlightSession
{
    private const int MostFrames = 1_000_000;
    private static readonly Duration ShortestInterval = Duration.FromMilliseconds(1);
    private static readonly Duration LongestInterval = Duration.FromSeconds(600);

    /// <summary>How far apart the computer's idea of the end and the truth's may be.</summary>
    private static readonly Duration Grace = Duration.FromSeconds(600);

    private readonly FrameEncoder encoder = new();
    private readonly FrameDecoder decoder = new();
    private readonly XxHash64 digest = new();
    private readonly Loader loader;
    private readonly Duration endOfSky;
    private readonly NavigationLog navigation = new();
    private readonly List<EventReport> events = [];
    private readonly List<TrialReport> trials = [];
    private readonly List<SolutionReport> solutions = [];
    private readonly HashSet<(int Sequence, ulong Hash)> reportsSeen = [];
    private (FlightOutcome Outcome, string Reason)? stopped;
    private Duration interval = Duration.FromSeconds(1);
    private int frames;

    public FlightSession(FlightSetup setup)
    {
        (Setup, loader) = (setup, new(setup));
        Simulator = new(setup.Mission, setup.Ephemeris, setup.Seed, setup.Faults);
        Duration covered = setup.Ephemeris.CoverageAround(setup.Upload.Epoch).Last - setup.Upload.Epoch;
        endOfSky = Times.Earlier(new(SkySegment.Span.Microseconds * setup.Upload.Sky.Length), covered) - ShortestInterval;
    }

    public event Action<StatusReport>? StatusReceived;

    public event Action<EventReport>? EventReceived;

    public event Action<TrialReport>? TrialReceived;

    public event Action<SolutionReport>? SolutionReceived;

    public FlightSetup Setup { get; }

    public Simulator Simulator { get; }

    /// <summary>The time of the latest frame.</summary>
    public Duration Time { get; private set; }

    /// <summary>The newest status received.</summary>
    public StatusReport? Status { get; private set; }

    public bool IsLoaded => loader.IsDone;

    /// <summary>The latest request has not been answered. To ask again, send the same bytes.</summary>
    public bool AwaitsReply { get; private set; }

    public int DamagedFrames => decoder.DamagedFrames;

    public bool IsOver => stopped is not null || Status?.Phase is Phase.Complete or Phase.Safe || HasTruthEnded || IsOutOfTime;

    /// <summary>When the computer wants its next frame; if it has not said, one more of its last interval.</summary>
    public Duration NextFrameTime
    {
        get
        {
            Duration wanted = Status?.NextFrameAt > Time ? Status.Value.NextFrameAt : Time + interval;
            return frames == 0 ? default : Times.Earlier(Times.Earlier(wanted, Time + LongestInterval), endOfSky);
        }
    }

    private World World => Simulator.World;

    private bool HasTruthEnded =>
        World.Milestones.Impact is not null
            || (World.Milestones.Entry is { } entry && Time > entry.Epoch - Setup.Upload.Epoch + Grace);

    private bool IsOutOfTime => Time >= endOfSky || frames >= MostFrames;

    /// <summary>The bytes to send next: the part of the load that is not yet acknowledged, or else the next frame.</summary>
    public byte[] NextRequest()
    {
        AwaitsReply = true;
        return IsLoaded ? FrameAt(NextFrameTime) : loader.Encode(encoder).ToArray();
    }

    /// <summary>The bytes of a frame at a time of the caller's choice, not before the last.</summary>
    public byte[] FrameAt(Duration time)
    {
        SensorFrame frame = Simulator.FrameAt(Times.Earlier(time, endOfSky));
        (Time, AwaitsReply) = (frame.Time, true);
        frames++;
        if (Simulator.Time == Time)
            navigation.AddTruth(Time, Simulator.State);
        return encoder.Encode(frame).ToArray();
    }

    /// <summary>Takes bytes from the computer in pieces of any size. Damaged, late and repeated packets do no harm.</summary>
    public void Receive(ReadOnlySpan<byte> bytes)
    {
        digest.Append(bytes);
        while (decoder.TryRead(ref bytes, out Packet packet))
        {
            if (packet.TryRead(out StatusReport status))
                Take(status);
            else if (packet.TryRead(out Acknowledgement answer))
                Take(answer);
            else if (frames > 0 && reportsSeen.Add((packet.Sequence, XxHash64.HashToUInt64(packet.Payload))))
                TakeReport(packet);
        }
    }

    /// <summary>Ends a flight that is not over yet.</summary>
    public void Abandon(string reason)
    {
        if (!IsOver)
            stopped = (FlightOutcome.Abandoned, reason);
    }

    public FlightResult Finish()
    {
        Abandon("the flight was stopped");
        bool engineLeftOn = Simulator.IsBurning;
        if (stopped is null && Status?.Phase == Phase.Complete)
            CoastToTheEnd();

        var flown = new FlightResult(Setup, FlightOutcome.Complete, "")
        {
            Perilune = World.Milestones.Perilune,
            Entry = World.Milestones.Entry,
            Impact = World.Milestones.Impact,
            Burns = [.. World.Burns.All],
            PropellantLeftKg = World.State.MassKg - World.Propulsion.Vehicle.DryMassKg,
            EngineLeftOn = engineLeftOn,
            Trajectory = World.Trajectory.Segments,
            Navigation = [.. navigation.Samples],
            Events = [.. events],
            Trials = [.. trials],
            Solutions = [.. solutions],
            Digest = digest.GetCurrentHashAsUInt64(),
        };
        (FlightOutcome outcome, string reason) = stopped ?? Referee.Judge(flown, Status?.Phase);
        return flown with { Outcome = outcome, Reason = reason };
    }

    /// <summary>The computer stops at its own estimate of the end, which may be a little before the true one.</summary>
    private void CoastToTheEnd()
    {
        Milestones seen = World.Milestones;
        bool inOrbit = World.Burns.All.Any(burn => burn.OrbitReached is not null);
        Duration limit = Times.Earlier(Time + Grace, endOfSky);
        while (World.Time < limit && seen.Impact is null
            && !Referee.HasArrived(Setup.Mission.Plan, seen.Perilune is not null, inOrbit, seen.Entry is not null))
        {
            World.AdvanceTo(Times.Earlier(World.Time + Duration.FromSeconds(5), limit));
        }
    }

    private void Take(in StatusReport status)
    {
        if (frames == 0 || status.Time > Time || status.Time.Microseconds < 0)
            return;
        AwaitsReply &= status.Time != Time;
        if (status.Time <= Status?.Time)
            return;

        Status = status;
        if (status.NextFrameAt > status.Time)
            interval = Times.Later(ShortestInterval, Times.Earlier(status.NextFrameAt - status.Time, LongestInterval));
        navigation.AddEstimate(status);
        Simulator.Take(status);
        StatusReceived?.Invoke(status);
    }

    private void Take(Acknowledgement answer)
    {
        // A stale frame is one that the line delayed. Any other answer to a frame means that the computer has lost the flight.
        bool frameRefused = frames > 0
            && answer is { Subject: MessageKind.SensorFrame, Verdict: not (Verdict.Stale or Verdict.Accepted) };
        if (!frameRefused && !loader.IsAnsweredBy(answer))
            return;

        AwaitsReply = false;
        if (answer.Verdict == Verdict.Accepted)
            loader.MoveOn();
        else
            stopped ??= (FlightOutcome.Refused, loader.Explain(answer));
    }

    private void TakeReport(Packet packet)
    {
        if (packet.TryRead(out EventReport report))
        {
            events.Add(report);
            Simulator.Take(report);
            EventReceived?.Invoke(report);
        }
        else if (packet.TryRead(out TrialReport trial))
        {
            trials.Add(trial);
            TrialReceived?.Invoke(trial);
        }
        else if (packet.TryRead(out SolutionReport solution))
        {
            solutions.Add(solution);
            SolutionReceived?.Invoke(solution);
        }
    }
}
