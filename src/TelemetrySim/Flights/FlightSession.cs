using System.IO.Hashing;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Commands;
using Guidance.Ground.Packets;
using Guidance.Ground.Plans;
using TelemetrySim.Flights.Judging;
using TelemetrySim.Sensors;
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

    /// <summary>After a frame that was not flown, or whose status has not come, the next is no later than this.</summary>
    private static readonly Duration RetryInterval = Duration.FromSeconds(1);

    private readonly FrameEncoder encoder = new();
    private readonly FrameDecoder decoder = new();
    private readonly XxHash64 digest = new();
    private readonly Loader loader;
    private readonly CommandQueue commands;
    private readonly Duration endOfEphemeris;
    private readonly KeptCheckpoint kept = new();
    private readonly NavigationLog navigation = new();
    private readonly List<EventReport> events = [];
    private readonly List<TrialReport> trials = [];
    private readonly List<SolutionReport> solutions = [];
    private readonly HashSet<(int Sequence, ulong Hash)> reportsSeen = [];
    private readonly Dictionary<MessageKind, (Duration First, Duration Last)> traffic = [];
    private (FlightOutcome Outcome, string Reason)? stopped;
    private Duration interval = Duration.FromSeconds(1);
    private PlanReport? progress;
    private Refusal? refusal;
    private bool isReloading, repeatsFrame;
    private int frames, stepInHand;

    public FlightSession(FlightSetup setup)
    {
        (Setup, loader, commands) = (setup, new(setup), new(setup.Commands, setup.Upload.Plan));
        Simulator = new(setup.Mission, setup.Ephemeris, setup.Seed, setup.Faults);
        Duration covered = setup.Ephemeris.CoverageAround(setup.Upload.Epoch).Last - setup.Upload.Epoch;
        endOfEphemeris = Duration.Min(new(SkySegment.Span.Microseconds * setup.Upload.Sky.Length), covered) - ShortestInterval;
    }

    public event Action<StatusReport>? StatusReceived;

    public event Action<EventReport>? EventReceived;

    public event Action<TrialReport>? TrialReceived;

    public event Action<SolutionReport>? SolutionReceived;

    public event Action<CommandResult>? CommandAnswered;

    /// <summary>Any other report of a cycle, such as a step taken up or an assertion's place.</summary>
    public event Action<object>? ReportReceived;

    public FlightSetup Setup { get; }

    /// <summary>The plan, with the changes that the computer has taken.</summary>
    public FlightPlan Plan => commands.Plan;

    public Simulator Simulator { get; }

    /// <summary>The time of the latest frame.</summary>
    public Duration Time { get; private set; }

    /// <summary>The newest status received.</summary>
    public StatusReport? Status { get; private set; }

    public bool IsLoaded => loader.IsDone;

    /// <summary>The next request is a hello, from which the digest counts.</summary>
    public bool IsGreeting => !IsLoaded && loader.Next is Hello;

    /// <summary>The latest request has not been answered. To ask again, send the same bytes.</summary>
    public bool AwaitsReply { get; private set; }

    public int DamagedFrames => decoder.DamagedFrames;

    public bool IsOver => stopped is not null || Status?.Phase == Phase.Complete || HasTruthEnded || IsOutOfTime
        || (Status?.Phase == Phase.Safe && !commands.MayEndSafe);

    /// <summary>When the computer wants its next frame; if it has not said, soon, for it may have begun a burn.</summary>
    public Duration NextFrameTime
    {
        get
        {
            Duration wanted = Status?.NextFrameAt > Time ? Status.Value.NextFrameAt : Time + interval;
            Duration latest = Time + (IsFlown ? LongestInterval : RetryInterval);
            return frames == 0 || repeatsFrame ? Time : Duration.Min(Duration.Min(wanted, latest), endOfEphemeris);
        }
    }

    /// <summary>The latest frame's status has come.</summary>
    internal bool IsFlown => Status?.Time == Time;

    private World World => Simulator.World;

    private bool HasTruthEnded =>
        World.Milestones.Impact is not null
            || (World is { Airframe: null, Milestones.Entry: { } entry }
                && Time > entry.Epoch - Setup.Upload.Epoch + Debrief.Grace);

    /// <summary>A long first solve leaves no room for a checkpoint. Until something is flown, the load alone will do.</summary>
    private bool CanResume =>
        kept.Checkpoint is not null || (Status is not null && stepInHand == 0 && World.ThrustSteps.Count == 0);

    private bool IsOutOfTime => Time >= endOfEphemeris || frames >= MostFrames;

    /// <summary>The bytes to send next: the part of the load that is not yet acknowledged, or else the next frame.</summary>
    public byte[] NextRequest()
    {
        AwaitsReply = true;
        if (IsLoaded)
            return FrameAt(NextFrameTime);

        if (IsGreeting)
        {
            encoder.Reset();
            digest.Reset();
        }

        return encoder.EncodeAll(loader.Next);
    }

    /// <summary>Adds a command to those of the setup, in flight.</summary>
    public void Send(GroundCommand command) => commands.Add(command);

    /// <summary>
    /// The bytes of a cycle, after any commands that are due, at a time of the caller's choice not before the last.
    /// </summary>
    public byte[] FrameAt(Duration time)
    {
        Readings readings = Simulator.ReadAt(Duration.Min(time, endOfEphemeris));
        (Time, AwaitsReply, repeatsFrame) = (readings.Frame.Time, true, false);
        frames++;
        if (Simulator.Time == Time)
            navigation.AddTruth(Time, Simulator.State);
        object[] messages =
        [
            Simulator.ReadEngines() with { CheckpointHeard = kept.Checkpoint?.Serial ?? 0 },
            .. commands.DueAt(Time, Math.Min(stepInHand, Plan.Steps.Count - 1)), .. World.Readbacks(),
            .. readings.Measurements, readings.Frame,
        ];
        foreach (object message in messages)
            NoteTraffic(MessageCatalogue.Of(message).Kind);
        return encoder.EncodeAll(messages);
    }

    /// <summary>Takes bytes from the computer in pieces of any size. Damaged, late and repeated packets do no harm.</summary>
    public void Receive(ReadOnlySpan<byte> bytes)
    {
        digest.Append(bytes);
        while (decoder.TryRead(ref bytes, out Packet packet))
        {
            if (IsLoaded)
                NoteTraffic(packet.Kind);
            if (packet.TryRead(out StatusReport status))
                Take(status);
            else if (packet.TryRead(out Acknowledgement answer))
                Take(answer);
            else if (packet.TryRead(out PlanReport report))
                progress = report.Step < Plan.Steps.Count ? report : null;
            else if (packet.TryRead(out Refusal range))
                refusal = range;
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
        var debrief = new Debrief(World, Setup, Plan);
        if (stopped is null)
            debrief.RunOn(Time, endOfEphemeris, Status?.Phase, events);

        FlightResult flown = debrief.ReadTruth() with
        {
            Commands = [.. commands.Results],
            StepsSkipped = [.. Simulator.Skipped],
            StepsDropped = [.. Simulator.Dropped],
            EngineLeftOn = engineLeftOn,
            Traffic = traffic,
            Navigation = [.. navigation.Samples],
            Events = [.. events],
            Trials = [.. trials],
            Solutions = [.. solutions],
            Digest = digest.GetCurrentHashAsUInt64(),
        };
        flown = Judge.Assess(flown, Status?.Phase);
        return stopped is var (outcome, reason) ? flown with { Outcome = outcome, Reason = reason } : flown;
    }

    private void NoteTraffic(MessageKind kind) =>
        traffic[kind] = (traffic.TryGetValue(kind, out var seen) ? seen.First : Time, Time);

    private void Take(in StatusReport status)
    {
        if (frames == 0 || status.Time > Time || status.Time.Microseconds < 0)
            return;
        AwaitsReply &= status.Time != Time;
        if (status.Time <= Status?.Time)
            return;

        (Status, isReloading) = (status, false);
        if (status.NextFrameAt > status.Time)
            interval = Duration.Max(ShortestInterval, Duration.Min(status.NextFrameAt - status.Time, LongestInterval));
        navigation.AddEstimate(status);
        if (progress is { } report)
        {
            stepInHand = report.Step;
            Simulator.Take(report);
        }

        Simulator.Take(status);
        StatusReceived?.Invoke(status);
    }

    private void Take(Acknowledgement answer)
    {
        (Refusal? range, refusal) = (refusal, null);
        if (commands.Take(answer, range) is { } result)
        {
            if (result is { IsAccepted: true, Message: SkipCommand skip })
                Simulator.Skipped.Add(skip.Step);
            if (result is { IsAccepted: true, Message: RetargetCommand })
                World.Milestones.EntryAltitudeM = Plan.Corridor.Altitude.Si;
            CommandAnswered?.Invoke(result);
        }

        // A stale frame is one that the line delayed, and a readback goes with the next. Any other answer to a frame means that
        // the computer has lost the flight.
        AwaitsReply &= !(answer.Verdict == Verdict.AwaitsReadback && answer.Answers(new CycleFrame(Time, default)));
        bool frameRefused = frames > 0 && answer.Subject == MessageKind.CycleFrame
            && answer.Verdict is not (Verdict.Stale or Verdict.AwaitsReadback or Verdict.Accepted);
        if (!frameRefused && !loader.IsAnsweredBy(answer))
            return;

        AwaitsReply = false;
        if (frameRefused && CanResume && !isReloading)
        {
            isReloading = repeatsFrame = true;
            loader.BeginAgain([.. commands.Changes, .. kept.LoadParts]);
        }
        else if (loader.Take(answer, range) is { } failure)
        {
            stopped ??= (FlightOutcome.Refused, failure);
        }
    }

    /// <summary>Other reports repeat what a plan report and an acknowledgement say, so the world needs no one kind.</summary>
    private void FollowPlan(object report)
    {
        PlanReport known = progress ?? new() { LastDrop = PlanStep.None };
        if (report is StepReport taken && taken.Time >= (Status?.Time ?? default) && taken.Step < Plan.Steps.Count)
            progress = known with { Step = taken.Step };
        if (report is not CheckpointReport { Checkpoint: var saved } || saved.Time < Status?.Time
            || saved.Plan.Step >= Plan.Steps.Count)
            return;

        progress = known with { Step = saved.Plan.Step, LastDrop = saved.Craft.LastDrop };
        commands.Delivered = saved.CommandsTaken;
        Simulator.Skipped.AddRange(
            Enumerable.Range(0, Plan.Steps.Count).Where(step => (saved.Plan.Skipped >> step & 1) != 0).Except(Simulator.Skipped));
    }

    private void TakeReport(Packet packet)
    {
        if (packet.TryRead(out EventReport report))
        {
            events.Add(report);
            if (report.Code == EventCode.Restored)
                commands.Rewind(kept.Checkpoint?.CommandsTaken ?? 0);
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
        else if (MessageCatalogue.Read(packet) is { } other)
        {
            FollowPlan(other);
            if (kept.Take(other))
                World.Obey(other);
            ReportReceived?.Invoke(other);
        }
        else if (Malformation.Of(packet) is { } fault)
        {
            Abandon(fault.Reason);
        }
    }
}
