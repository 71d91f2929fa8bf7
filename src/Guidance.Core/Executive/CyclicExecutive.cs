using Guidance.Core.Control;
using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Units;

namespace Guidance.Core.Executive;

/// <summary>Calls the modules in order, once a cycle, and reports: navigation, monitors, sequencing, a mode, control.</summary>
internal sealed class CyclicExecutive<T> : IExecutive where T : struct, IScalar<T>
{
    private readonly OnboardEphemeris<T> ephemeris = new();
    private readonly CheckpointSchedule checkpoints = new();
    private readonly FlightTables tables;
    private readonly Downlink downlink;
    private readonly LineBudget line;
    private readonly MonitoredNavigation<T> navigation;
    private readonly ModeManager<T> guidance;
    private readonly Actuators<T> actuators;
    private readonly CommandDispatcher<T> commands;
    private readonly BoardMonitor<T> boardMonitor;
    private ReadbackWatch engineReadback;
    private RestartHold hold;
    private Duration previous, wantedAt;
    private bool isRestored;

    public CyclicExecutive(FlightTables tables, Downlink downlink, LineBudget line)
    {
        var tableau = new NystromTableau<T>();
        this.tables = tables;
        this.downlink = downlink;
        this.line = line;
        navigation = new(ephemeris, tableau, tables, downlink);
        guidance = new(ephemeris, tableau, tables, downlink);
        actuators = new(downlink);
        commands = new(tables, navigation, guidance);
        boardMonitor = new(tables.Rules, downlink);
    }

    public ref readonly SavedFlight? Saved => ref checkpoints.Latest;

    public bool HasForgotten => actuators.Engines.Latest is { } host && checkpoints.IsBehind(host, previous);

    private static Duration ShortestFrame => Duration.FromMilliseconds(100);

    private static Duration LongestFrame => Duration.FromMilliseconds(600_000);

    private CheckpointMilestone Milestone => CheckpointMilestone.Of(guidance.Plan.State, guidance.Active.Hold, commands.Taken);

    public void Reset()
    {
        navigation.Reset();
        guidance.Reset();
        actuators.Engines.Reset();
        checkpoints.Reset();
    }

    public void Load(in SkySegment segment) => ephemeris.Load(segment);

    public void Start()
    {
        Begin(default);
        commands.Reset();
        navigation.Start(tables.FirstPhase);
        guidance.Start(navigation.State);
    }

    public void Start(in SavedFlight saved)
    {
        Begin(saved.Time);
        isRestored = true;
        commands.Reset(saved.Checkpoint.CommandsTaken, saved.Checkpoint.BurnsInhibited);
        navigation.Restore(saved);
        guidance.Restore(saved, navigation.State);
        actuators.Engines.Totals = (saved.Checkpoint.EngineCommanded, saved.Checkpoint.EngineFired);
        if (saved.Burn is { HasLit: true } burn)
            actuators.Engines.Ordered = (burn.IgniteAt, burn.CutoffAt);
        checkpoints.Keep(saved, Milestone);
    }

    public bool TryIngest(scoped in Packet packet) =>
        actuators.Engines.TryIngest(packet) || navigation.TryIngest(packet) || guidance.TryIngest(packet);

    public Answer? Command(scoped in Packet packet) => commands.Take(packet, previous);

    public Verdict Admit(Duration time, BoardFaults faultsSeen)
    {
        // A recording with no readback in it is of a host that sends none.
        RestartSource source = isRestored ? RestartSource.Checkpoint
            : (faultsSeen & BoardFaults.Restarted) != 0 && actuators.Engines.Latest is not null ? RestartSource.Recording
            : RestartSource.None;
        return hold.Admit(time, source, actuators.Engines.IsReadBackAt(time));
    }

    public StatusReport Cycle(in CycleFrame frame, in BoardInput board, BoardFaults faultsSeen, ushort skippedPackets)
    {
        Duration now = frame.Time;
        long evaluationsBefore = guidance.Evaluations;
        EngineUse use = ReadEngines(now);
        NoteLateness(now);

        ExpectedThrust<T>? expected = guidance.Expect(use, navigation.State);
        bool isOnEngines = guidance.Active.Hold != ModeHold.Exclusive;
        bool hasEphemeris = now.As<T>() <= ephemeris.End;
        if (hasEphemeris)
            navigation.Update(frame, expected, guidance.Vehicle.SunlightArea, modelsDrag: isOnEngines);

        NavState<T> state = navigation.State;
        GuidanceCommand<T> command = default;
        if (hasEphemeris && state.Craft.IsValid && state.VelocitySigma.IsValid() && guidance.Vehicle.Mass.IsValid)
            command = guidance.Update(state, board.Safed || commands.BurnsInhibited);
        else
            LoseNavigation(hasEphemeris ? Events.ArithmeticFault : Events.SkyExpired, state);
        navigation.NotePhase(guidance.Plan.State.Phase);
        if (guidance.Plan.HasDroppedAStage)
            navigation.NoteFirstStageGone();
        EngineCommand? engine = actuators.Actuate(now, command);

        // The board's own accelerometer is a check on the spacecraft's engines, not on a launcher or on the air.
        T? thrust = isOnEngines && expected is { } fired ? state.SensedDeltaV.Length() / (fired.Until - fired.From) : null;
        boardMonitor.Update(board, faultsSeen, thrust);

        return Report(now, engine, (int)(guidance.Evaluations - evaluationsBefore), skippedPackets);
    }

    private void Begin(Duration time)
    {
        ephemeris.Count = tables.Load.SkySegments;
        tables.Launch.Reserve = tables.Load.Vehicles > 1 ? tables.Vehicles[1] : null;
        previous = wantedAt = downlink.Now = time;
        isRestored = false;
        (engineReadback, hold) = (default, default);
        boardMonitor.Reset();
    }

    private EngineUse ReadEngines(Duration now)
    {
        // A burn went on after its checkpoint until the next was due, or the one after if that was lost.
        bool wasBurning = isRestored && guidance.Active.Hold == ModeHold.Committed;
        Duration forgotten = wasBurning ? CheckpointSchedule.UnderThrust + CheckpointSchedule.UnderThrust : default;
        EngineUse use = actuators.Engines.Read(previous, now, forgotten);

        // A host that sends none at all is told so only when an engine fires.
        if (actuators.Engines.Latest is not null || use.HasFired)
            engineReadback.Note(EngineReadback.Kind, use.IsReadBack, downlink);
        return use;
    }

    private void NoteLateness(Duration now)
    {
        Duration late = now - wantedAt;
        if (isRestored)
        {
            downlink.Raise(Events.Restarted);
            downlink.Raise(Events.Restored, late);
            isRestored = false;
        }
        else if (late > Duration.Max(wantedAt - previous, tables.Rules.Span(FlightRule.LinkGapTime)))
        {
            downlink.Raise(Events.LinkGap, late);
        }
    }

    private void LoseNavigation(Event cause, in NavState<T> state)
    {
        downlink.Raise(cause);
        if (guidance.Plan.State.Phase is not (Phase.Complete or Phase.Safe))
            guidance.Respond(FindingKind.NavigationLost, state);
    }

    private StatusReport Report(Duration now, EngineCommand? engine, int evaluations, ushort skippedPackets)
    {
        NavState<T> state = navigation.State;
        PlanView<T> plan = guidance.Plan;
        ModeStatus<T> mode = guidance.Active.Status(now, plan);
        previous = now;
        wantedAt = NextFrameAt(now, state.Craft, mode.NextFrameAt);

        downlink.Send(new PlanReport(
            plan.State.Phase == Phase.Tracking ? PlanStep.None : plan.State.Step, plan.State.LastDrop ?? PlanStep.None,
            commands.BurnsInhibited, state.IgnoredSensors, skippedPackets, Quantity<Speed>.Of(mode.DeltaVToGo)));

        checkpoints.NoteCycle(wantedAt - now);
        if (tables.Load.Steps > 0 && checkpoints.IsDue(now, Milestone))
            SendCheckpoint(now);
        wantedAt = Duration.Max(wantedAt, now + line.TimeFor(downlink.Reply.Length));

        var status = new StatusReport(
            now, wantedAt, plan.State.Phase, downlink.StandingAlarm,
            Quantity3<Length>.Of(state.Craft.Position), Quantity3<Speed>.Of(state.Craft.Velocity),
            Quantity3<Length>.Of(state.PositionSigma), Quantity3<Speed>.Of(state.VelocitySigma),
            Quantity<Mass>.Of(guidance.Vehicle.Mass), navigation.Report, evaluations,
            plan.Manoeuvre, mode.NextIgnitionAt, engine);
        downlink.Send(status);
        return status;
    }

    private Duration NextFrameAt(Duration now, in StateVector<T> craft, Duration? forMode)
    {
        bool isNavigating = craft.IsValid && now.As<T>() <= ephemeris.End;
        Duration next = now + (isNavigating ? Duration.Min(Duration.Of(navigation.WantedInterval), LongestFrame) : LongestFrame);
        next = Duration.Min(next, forMode ?? next);
        if (guidance.Plan.NextMilestone() is { } milestone && milestone > now.As<T>())
            next = Duration.Min(next, Duration.Of(milestone) + new Duration(1));
        return Duration.Max(next, now + ShortestFrame);
    }

    private void SendCheckpoint(Duration now)
    {
        var checkpoint = new Checkpoint
        {
            Time = now,
            Serial = checkpoints.NextSerial,
            CommandsTaken = commands.Taken,
            BurnsInhibited = commands.BurnsInhibited,
            EngineCommanded = actuators.Engines.Totals.Commanded,
            EngineFired = actuators.Engines.Totals.Fired,
        };
        var saved = new SavedFlight(checkpoint, new() { Serial = checkpoint.Serial });
        navigation.Save(ref saved);
        guidance.Save(ref saved);
        checkpoints.Keep(saved, Milestone);
        downlink.Send(new CheckpointAnnexReport(saved.Annex));
        downlink.Send(new CheckpointReport(saved.Checkpoint));
    }
}
