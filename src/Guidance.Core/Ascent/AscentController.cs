using Guidance.Core.Dynamics;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Units;

namespace Guidance.Core.Ascent;

/// <summary>
/// Flies the step from the pad to orbit: it hears the launcher, measures its thrust, sends guidance's orders and reports what
/// happens. Burns that are inhibited hold the launcher on the pad; once it has left, nothing stops it.
/// </summary>
internal sealed class AscentController<T>(
    Sequencer<T> sequencer, Craft<T> craft, Navigator<T> navigator, FlightTables tables, Downlink downlink) : IStepController<T>
    where T : struct, IScalar<T>
{
    private readonly AscentGuidance<T> guidance = new(tables.Rules);
    private readonly ClimbReckoning<T> reckoning = new();

    /// <summary>The latest readback, and the one that the last cycle flew on.</summary>
    private LauncherReadback? heard, before;
    private T thrustShare;

    /// <summary>How far off the reckoning of gaps may have left the place.</summary>
    private T reckonedDoubt;

    /// <summary>What the engines should have given since the last frame, if they burned all the while.</summary>
    private T? promised;

    public StepAction Action => StepAction.Ascend;

    public bool IsFlying => true;

    public long Evaluations => guidance.Evaluations;

    /// <summary>About what any climb gains. Errors that last all through it are spread over this.</summary>
    private static T WholeClimb => Scaled<T>.MetresPerSecond(9_000);

    /// <summary>200 m/s², the most that a mission may ask of a vehicle.</summary>
    private static T HighestAcceleration => 20;

    /// <summary>Over a shorter gap the thrust is as good as steady.</summary>
    private static Duration LongGap => Duration.FromMilliseconds(5_000);

    private LaunchTable Table => tables.Launch;

    public void Reset()
    {
        (heard, before, thrustShare, promised, reckonedDoubt) = (null, null, 1, null, 0);
        guidance.Reset();
    }

    public bool TryHear(scoped in Packet packet)
    {
        if (!packet.TryRead(out LauncherReadback readback) || LimitCheck.Of(readback) is not null)
            return false;

        heard = readback;
        return true;
    }

    public Firing<T>? Expect(Duration from, Duration until)
    {
        T span = (until - from).As<T>();
        var unknown = new Firing<T>(from.As<T>(), until.As<T>(), default, 0, HighestAcceleration * span, WholeClimb, false);
        promised = null;
        if (StackAt(until) is not { } stack)
            return unknown;
        if (Reckon(from, stack) is { } reckoned)
            return reckoned;
        if (before is not { } earlier || earlier.Stage != stack.Heard.Stage)
            return unknown;

        // With no counts, the gauge says what the engines gave. Drag goes unseen.
        var then = new Stack<T>(Table, earlier, from, thrustShare);
        T mass = stack.Mass + Scalar.Half(then.Propellant - stack.Propellant);
        T loss = Scalar.Min(stack.SeaLevelLoss * stack.AirShare(navigator.State.Position), stack.Thrust) * span / mass;
        T gained = Scalar.Max<T>(stack.Engines.ExhaustSpeed.As<T>() * (then.Propellant - stack.Propellant) / mass - loss, 0);
        Firing<T> firing = unknown with { Direction = stack.Heard.Attitude.As<T>(), Size = gained };
        if (!then.IsBurning || !stack.IsBurning || until - from > AscentGuidance<T>.FrameInterval || stack.Heard.Time < until)
            return firing;

        bool isSteady = earlier.EnginesLit == stack.Heard.EnginesLit && then.Engines.Thrust.Bits == stack.Engines.Thrust.Bits;
        promised = isSteady ? stack.Thrust / thrustShare * span / mass - loss : null;
        return firing with { Ceiling = 2 * gained + span, IsReadBack = true };
    }

    public Duration? NextFrameAt(Duration now) =>
        guidance.NextEventAt >= now ? guidance.NextEventAt : now + AscentGuidance<T>.FrameInterval;

    public void Cycle(Duration now, bool inhibited)
    {
        if (StackAt(now) is not { } stack || !navigator.IsCurrent)
            return;

        Announce(stack);
        Measure(stack.Heard);
        if (stack.Heard.Stage > Table.Top)
            sequencer.Recovery.LoseFirstVehicle();
        (before, craft.Mass) = (stack.Heard, stack.Mass);
        if (stack.Heard.State == StageState.Released)
        {
            downlink.Raise(EventCode.OrbitInsertion);
            navigator.ExpectVenting();
            sequencer.Proceed(navigator.State);
            RaiseLowPerigee();
        }
        else if (stack.Heard.LiftoffAt is null && (inhibited || sequencer.Orders.IsAborting || IsTooLate(now)))
        {
            Hold(now, inhibited);
        }
        else
        {
            Guide(stack with { ThrustShare = thrustShare });
        }
    }

    private Stack<T>? StackAt(Duration now) =>
        heard is { } latest && latest.Time <= now && latest.Stage <= Table.Last && latest.Jettisoned <= Table.Jettisons
            ? new(Table, latest, now, thrustShare)
            : null;

    /// <summary>None unless the engines have burned through a long gap.</summary>
    private Firing<T>? Reckon(Duration from, in Stack<T> stack)
    {
        Duration until = stack.Heard.State >= StageState.CutOff ? stack.Heard.Since : stack.Now;
        if (stack.Heard.LiftoffAt is not { } liftoff || until - from < LongGap || !navigator.IsCurrent)
            return null;

        // A computer that has restarted knows only how the stack left the pad.
        Stack<T> known =
            before is { LiftoffAt: not null } last ? new(Table, last, from, thrustShare) : Stack<T>.AtLiftoff(Table, liftoff);
        ThrustHistory<T> history = reckoning.Of(navigator.State, known, stack, until.As<T>());
        (T size, T ceiling) = (history.DeltaV.Length(), HighestAcceleration * (until - from).As<T>());
        reckonedDoubt += size * (until - from).As<T>() / 100;
        return new(from.As<T>(), until.As<T>(), size > 0 ? history.DeltaV / size : default, size, ceiling, WholeClimb, false)
        {
            History = history,
        };
    }

    private void Announce(in Stack<T> stack)
    {
        LauncherReadback now = stack.Heard;
        if (stack.EnginesOut > 0 || stack.HasFailed)
            downlink.Raise(EventCode.EngineOut, now.EnginesLit);
        if (before is not { } earlier)
            return;

        if (earlier.LiftoffAt is null && now.LiftoffAt is not null)
            downlink.Raise(EventCode.Liftoff);
        for (int stage = earlier.Stage; stage < now.Stage; stage++)
            downlink.Raise(EventCode.StageDropped, stage + 1);
        for (int part = earlier.Jettisoned; part < now.Jettisoned; part++)
            downlink.Raise(EventCode.Jettison, part + 1);
    }

    /// <summary>Only above the air, where nothing but thrust is sensed.</summary>
    private void Measure(in LauncherReadback now)
    {
        if (now.Stage != before?.Stage)
            thrustShare = 1;
        else if (guidance.Rest is not null && promised is { } expected && expected > 0 && !navigator.WentByClock)
            thrustShare += (Scalar.Clamp(navigator.SensedDeltaV.Length() / expected, T.Ratio(1, 2), 2) - thrustShare) / 4;
    }

    private void RaiseLowPerigee()
    {
        var orbit = new Conic<T>(Bodies<T>.EarthGm, navigator.State);
        (T perigee, T shortfall) = (orbit.PeriapsisRadius, tables.Rules.As<T>(FlightRule.PerigeeShortfall));
        T apogee = -Bodies<T>.EarthGm / orbit.Energy - perigee;
        if (!(perigee < Table.Target.Radius.As<T>() - shortfall))
            return;

        GoalValues goal = apogee > Table.Target.Radius.As<T>() + shortfall
            ? new GoalValues(GoalKind.Perigee).With(0, (Table.Target.Radius.As<T>() - Bodies<T>.EarthRadius).ToWire())
            : new(GoalKind.Circular);
        sequencer.Insert(new(Manoeuvre.OrbitTrim, goal, TriggerKind.Apogee));
    }

    private bool IsTooLate(Duration now) => now > tables.Rules.Span(FlightRule.LongestDelay);

    private void Hold(Duration now, bool inhibited)
    {
        downlink.Raise(sequencer.Orders.IsAborting ? EventCode.MissionAborted
            : inhibited ? EventCode.BurnInhibited
            : EventCode.IgnitionMissed);
        if (sequencer.Orders.IsAborting || IsTooLate(now))
            sequencer.End(Phase.Safe);
    }

    private void Guide(in Stack<T> stack)
    {
        bool wasOpen = guidance.Rest is null;
        bool isBlind = navigator.AccelerometerIsStuck || (navigator.IgnoredSensors & SensorId.Accelerometer.Bit()) != 0;
        T margin = tables.Rules.As<T>(FlightRule.BlindAscentMargin);

        // In a low orbit, 4 m/s for each km of doubt keeps the perigee up.
        T extraSpeed = isBlind ? margin : Scalar.Min(margin, 4 * Scalar.Min(reckonedDoubt, navigator.PositionSigma.Length()));
        downlink.Send(guidance.Orders(navigator.State, stack, extraSpeed));
        if (guidance.Rest is { } rest && wasOpen)
            downlink.Raise(EventCode.ClosedLoop, Scalar.Round(Scalar.Min<T>(rest.Time, 30) * 1_000));

        bool isOut = stack.Heard.State == StageState.Spent && !stack.HasNextStage && !(guidance.Rest?.Margin >= 0);
        if (isOut || (guidance.Rest?.Margin < 0 && !(stack.HasFailed && stack.HasNextStage)))
            downlink.Raise(EventCode.OrbitOutOfReach, Scalar.Round(Scalar.Min<T>(-guidance.Rest?.Margin ?? 1, 1) * 10_000));
        if (isOut)
            sequencer.End(Phase.Safe);
    }
}
