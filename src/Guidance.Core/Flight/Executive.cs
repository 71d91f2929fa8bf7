using Guidance.Core.Ascent;
using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Reentry;
using Guidance.Core.Sequencing;
using Guidance.Core.Units;

namespace Guidance.Core.Flight;

/// <summary>The flight program, with its scalar hidden.</summary>
internal interface IExecutive
{
    /// <summary>The latest that has been made or loaded.</summary>
    Checkpoint? Checkpoint { get; }

    /// <summary>The host has heard more from this flight than the computer remembers saying.</summary>
    bool HasForgotten { get; }

    /// <summary>Forgets any earlier flight.</summary>
    void Reset();

    void Load(in SkySegment segment);

    /// <summary>Begins a flight, once all of its tables and its sky are loaded.</summary>
    void Start();

    /// <summary>Takes a flight up in the middle instead, from a checkpoint that has been checked.</summary>
    void Start(in Checkpoint saved);

    /// <summary>Keeps a measurement for its frame. False when the packet is none that the filter can use.</summary>
    bool TryHear(scoped in Packet packet);

    /// <summary>Checks a ground command, and takes it if it is sound. None when the packet holds no command.</summary>
    Answer? Command(scoped in Packet packet);

    /// <summary>Flies one frame, which is later than the last, and sends its reports.</summary>
    StatusReport Cycle(in CycleFrame frame, in BoardInput board, BoardFaults faultsSeen, ushort skippedPackets);
}

/// <summary>One cycle: navigate, see where the plan stands, work on its next burn, report.</summary>
internal sealed class Executive<T> : IExecutive where T : struct, IScalar<T>
{
    private readonly OnboardEphemeris<T> ephemeris = new();
    private readonly Craft<T> craft = new();
    private readonly EngineClocks engineClocks = new();
    private readonly CheckpointClock checkpoints = new();
    private readonly FlightTables tables;
    private readonly Downlink downlink;
    private readonly Navigator<T> navigator;
    private readonly Sequencer<T> sequencer;
    private readonly Pilot<T> pilot;
    private readonly IStepController<T>[] controllers;
    private readonly CommandHandler<T> commands;
    private readonly BoardWatch<T> boardWatch;
    private Duration previous, wantedAt;
    private bool inParkingOrbit, isRestored;

    public Executive(FlightTables tables, Downlink downlink)
    {
        var tableau = new NystromTableau<T>();
        (this.tables, this.downlink) = (tables, downlink);
        navigator = new(ephemeris, tableau, tables, downlink);
        sequencer = new(ephemeris, tables, craft, downlink);
        boardWatch = new(tables.Rules, downlink);
        pilot = new(ephemeris, tableau, sequencer, craft, navigator, tables, downlink);
        controllers =
        [
            new AscentController<T>(sequencer, craft, navigator, tables, downlink),
            new EntryPilot<T>(ephemeris, tables, sequencer, navigator, craft, downlink),
        ];
        commands = new(tables, sequencer, pilot, navigator);
    }

    public Checkpoint? Checkpoint => checkpoints.Latest;

    public bool HasForgotten => engineClocks.Latest is { } host && checkpoints.IsBehind(host, previous);

    private static Duration ShortestFrame => Duration.FromMilliseconds(100);

    private static Duration LongestFrame => Duration.FromMilliseconds(600_000);

    /// <summary>Keeps the filter's ratios defined when a load claims that nothing disturbs the craft.</summary>
    private static T LeastDisturbance => T.ScaleByPowerOfTwo(1, -34);

    /// <summary>Of the step in hand. None for a step that the sequencer and the pilot see to.</summary>
    private IStepController<T>? Controller
    {
        get
        {
            foreach (IStepController<T> controller in controllers)
            {
                if (!sequencer.IsOver && sequencer.Extra is null && controller.Action == sequencer.Step.Action)
                    return controller;
            }

            return null;
        }
    }

    private long Evaluations
    {
        get
        {
            long sum = pilot.Evaluations;
            foreach (IStepController<T> controller in controllers)
                sum += controller.Evaluations;
            return sum;
        }
    }

    private Surroundings<T> Surroundings
    {
        get
        {
            ProcessNoise noise = tables.Load.Noise;
            T disturbance = (inParkingOrbit ? noise.ParkingDisturbance : noise.CruiseDisturbance).As<T>();
            return new(craft.SunlightArea, Scalar.Max(disturbance, LeastDisturbance));
        }
    }

    public void Reset()
    {
        navigator.Reset();
        engineClocks.Reset();
        checkpoints.Reset();
        foreach (IStepController<T> controller in controllers)
            controller.Reset();
    }

    public void Load(in SkySegment segment) => ephemeris.Load(segment);

    public void Start()
    {
        StartParts();
        sequencer.Start(navigator.State);
    }

    public void Start(in Checkpoint saved)
    {
        StartParts();
        (previous, wantedAt, isRestored, inParkingOrbit) = (saved.Time, saved.Time, true, saved.Navigation.IsVenting);
        engineClocks.Totals = (saved.EngineCommanded, saved.EngineFired);
        commands.Reset(saved.CommandsTaken, saved.BurnsInhibited);
        sequencer.Restore(saved.Plan, saved.Craft);
        navigator.Restore(saved.Time, saved.Navigation, Surroundings);
        pilot.Restore(saved.Pass, saved.Burn);
        checkpoints.Reset(saved);
    }

    public bool TryHear(scoped in Packet packet)
    {
        foreach (IStepController<T> controller in controllers)
        {
            if (controller.TryHear(packet))
                return true;
        }

        return engineClocks.TryHear(packet) || navigator.TryHear(packet);
    }

    public Answer? Command(scoped in Packet packet) => commands.Take(packet, previous, Surroundings);

    public StatusReport Cycle(in CycleFrame frame, in BoardInput board, BoardFaults faultsSeen, ushort skippedPackets)
    {
        Duration now = frame.Time, late = now - wantedAt;
        if (isRestored)
        {
            downlink.Raise(EventCode.Restarted);
            downlink.Raise(EventCode.Restored, (int)(late.Microseconds / 1_000_000));
            isRestored = false;
        }
        else if (late > Duration.Max(wantedAt - previous, tables.Rules.Span(FlightRule.LinkGapTime)))
        {
            downlink.Raise(EventCode.LinkGap, (int)Math.Min(late.Microseconds / 1_000, int.MaxValue));
        }

        (long evaluationsBefore, long pilotsBefore) = (Evaluations, pilot.Evaluations);
        Firing<T>? firing = pilot.Expect(previous, now, engineClocks);
        if (Navigate(frame, Controller is { IsFlying: true } flying ? flying.Expect(previous, now) : firing))
            Guide(now, board.Safed || commands.BurnsInhibited);
        boardWatch.Cycle(
            board, faultsSeen, firing is { } fired ? navigator.SensedDeltaV.Length() / (fired.Until - fired.From) : null);

        (previous, wantedAt) = (now, NextFrameAt(now));
        downlink.Assert(pilot.Command is not { } command
            || (sequencer.WantsBurn && command.CutoffAt <= now + BurnController<T>.CommandLife));
        downlink.Send(new PlanReport(
            sequencer.Phase == Phase.Tracking ? PlanStep.None : sequencer.Step.Index, sequencer.LastDrop, commands.BurnsInhibited,
            navigator.IgnoredSensors, skippedPackets, Quantity<Speed>.Of(pilot.DeltaVToGo)));
        StatusReport status = Report(now, (int)(Evaluations - evaluationsBefore));

        // A cycle that solves has no room on the line.
        checkpoints.NoteCycle();
        if (pilot.Evaluations == pilotsBefore && navigator.IsCurrent && tables.Load.Steps > 0 && Save(now) is var saved
            && checkpoints.TryKeep(saved))
            downlink.Send(new CheckpointReport(saved));
        downlink.Send(status);
        return status;
    }

    private void StartParts()
    {
        (ephemeris.Count, previous, wantedAt) = (tables.Load.SkySegments, default, default);
        inParkingOrbit = tables.Load.Steps > 0 && tables.Steps[0].PhaseBefore == Phase.ParkingOrbit;
        craft.Become(tables.Vehicles[0]);
        tables.Launch.Reserve = tables.Load.Vehicles > 1 ? tables.Vehicles[1] : null;
        navigator.Start(Surroundings);
        pilot.Start();
        commands.Reset();
        boardWatch.Reset();
        sequencer.Reset();
        isRestored = false;
    }

    private Checkpoint Save(Duration now)
    {
        var ((plan, vehicle), (pass, burn)) = (sequencer.Save(), pilot.Save());
        return new(
            now, checkpoints.NextSerial, commands.Taken, commands.BurnsInhibited, engineClocks.Totals.Commanded,
            engineClocks.Totals.Fired, navigator.Save(), vehicle, plan, pass, burn);
    }

    /// <summary>False when there is no state to guide on, which ends the mission.</summary>
    private bool Navigate(in CycleFrame frame, Firing<T>? firing)
    {
        bool underSky = frame.Time.As<T>() <= ephemeris.End;
        if (underSky)
            navigator.Update(frame, firing, Surroundings);
        if (underSky && navigator.State.IsValid && navigator.VelocitySigma.IsValid() && craft.Mass.IsValid)
            return true;

        downlink.Raise(underSky ? EventCode.ArithmeticFault : EventCode.SkyExpired);
        if (sequencer.Phase != Phase.Complete)
            sequencer.End(Phase.Safe);
        pilot.StandDown();
        return false;
    }

    private void Guide(Duration now, bool inhibited)
    {
        if (Controller is not { IsFlying: true })
            FollowPlan(now, inhibited);
        Controller?.Cycle(now, inhibited);
        inParkingOrbit = sequencer.Phase == Phase.Ascent
            || (inParkingOrbit && sequencer.Phase is Phase.ParkingOrbit or Phase.Injection or Phase.Safe);
    }

    private void FollowPlan(Duration now, bool inhibited)
    {
        // A burn that is lit is finished first. The step after it is then taken up under the new orders.
        if (navigator.IsCurrent && sequencer.Orders.AreNew && !pilot.HasLit)
        {
            pilot.StandDown();
            sequencer.Desk.Obey(navigator.State);
        }

        if (navigator.IsCurrent)
            sequencer.Lookout.Watch(navigator.State, pilot.IsBusy);
        if (sequencer.IsOver)
            pilot.StandDown();
        else
            pilot.Cycle(now, inhibited || !navigator.IsCurrent);
    }

    private Duration NextFrameAt(Duration now)
    {
        bool navigating = navigator.State.IsValid && now.As<T>() <= ephemeris.End;
        Duration next = now + (navigating ? Duration.Min(Duration.Of(navigator.WantedInterval), LongestFrame) : LongestFrame);
        if (pilot.NextFrameAt(now) is { } forPilot)
            next = Duration.Min(next, forPilot);
        if (Controller?.NextFrameAt(now) is { } forController)
            next = Duration.Min(next, forController);
        if (sequencer.Lookout.NextMilestone is { } milestone && milestone > now.As<T>())
            next = Duration.Min(next, Duration.Of(milestone) + new Duration(1));
        return Duration.Max(next, now + ShortestFrame);
    }

    private StatusReport Report(Duration now, int evaluations) => new(
        now,
        wantedAt,
        sequencer.Phase,
        downlink.StandingAlarm,
        Quantity3<Length>.Of(navigator.State.Position),
        Quantity3<Speed>.Of(navigator.State.Velocity),
        Quantity3<Length>.Of(navigator.PositionSigma),
        Quantity3<Speed>.Of(navigator.VelocitySigma),
        Quantity<Mass>.Of(craft.Mass),
        navigator.Report,
        evaluations,
        pilot.Manoeuvre,
        pilot.NextIgnitionAt,
        pilot.Command);
}
