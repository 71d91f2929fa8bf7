using Guidance.Core.Control;
using Guidance.Core.Fdir;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Ascent;

/// <summary>
/// Flies from the pad to orbit: it follows the launcher's readback, measures its thrust, and reports what happens. Burns that
/// are inhibited hold the launcher on the pad; once it has left, nothing stops it. A launcher that cannot be heard is given no
/// orders, so that it takes to its stored climb.
/// </summary>
internal sealed class AscentMode<T>(FlightTables tables, Downlink downlink) : Mode<T> where T : struct, IScalar<T>
{
    private readonly AscentGuidance<T> guidance = new(tables.Rules);
    private readonly AscentReckoning<T> reckoning = new();

    /// <summary>The latest readback, and the one that the last cycle flew on.</summary>
    private LauncherReadback? latest, before;

    private ReadbackWatch watch;

    /// <summary>The last cycle had no readback to fly on, and reckoned one.</summary>
    private bool isUnheard;

    private Duration lastFrame;

    /// <summary>Of the burning engines' rated thrust, as measured.</summary>
    private T thrustShare;

    /// <summary>How far off the dead reckoning of gaps in the line may have left the position.</summary>
    private T reckoningError;

    /// <summary>The rated delta-v since the last frame, if the engines burned steadily all the while.</summary>
    private T? rated;

    public override ModeHold Hold => ModeHold.Exclusive;

    public override long Evaluations => guidance.Evaluations;

    /// <summary>About what any ascent gains. Errors that last all through it are spread over this.</summary>
    private static T WholeAscent => Scaled<T>.MetresPerSecond(9_000);

    /// <summary>200 m/s², the most that a mission may ask of a vehicle.</summary>
    private static T HighestAcceleration => 20;

    /// <summary>Over a shorter gap the thrust is as good as steady.</summary>
    private static Duration LongGap => Duration.FromMilliseconds(5_000);

    private LaunchTable Table => tables.Launch;

    public override bool Flies(in PlanView<T> plan) => plan.Action == StepAction.Ascend;

    public override void Reset() => latest = null;

    public override bool TryIngest(scoped in Packet packet)
    {
        if (!packet.TryRead(out LauncherReadback readback) || LimitCheck.Of(readback) is not null)
            return false;
        latest = readback;
        return true;
    }

    public override void Enter(in ModeInput<T> input, ref VehicleState<T> vehicle)
    {
        before = null;
        (watch, isUnheard) = (default, false);
        thrustShare = 1;
        reckoningError = 0;
        guidance.Reset();
    }

    public override ExpectedThrust<T>? Expect(in ModeInput<T> input, in VehicleState<T> vehicle, in EngineUse use)
    {
        (Duration from, Duration until) = (use.From, use.Until);
        T span = (until - from).As<T>();
        var unknown =
            new ExpectedThrust<T>(from.As<T>(), until.As<T>(), default, 0, HighestAcceleration * span, WholeAscent, false);
        (rated, lastFrame) = (null, from);
        if (StackOf(isUnheard && !IsReadBackAt(until) ? before : latest, until) is not { } stack)
            return unknown;
        if (Reckon(input.Navigation, from, stack) is { } reckoned)
            return reckoned;
        if (isUnheard || before is not { } earlier || earlier.Stage != stack.Readback.Stage)
            return unknown;

        // With no counts, the gauge says what the engines gave. Drag goes unseen.
        var then = new Stack<T>(Table, earlier, from, thrustShare);
        T mass = stack.Mass + Scalar.Half(then.Propellant - stack.Propellant);
        T loss = Scalar.Min(stack.SeaLevelLoss * stack.AirShare(input.Craft.Position), stack.Thrust) * span / mass;
        T gained = Scalar.Max<T>(stack.Engines.ExhaustSpeed.As<T>() * (then.Propellant - stack.Propellant) / mass - loss, 0);
        ExpectedThrust<T> expected = unknown with { Direction = stack.Readback.Attitude.As<T>(), Size = gained };
        if (!then.IsBurning || !stack.IsBurning || until - from > AscentGuidance<T>.FrameInterval || stack.Readback.Time < until)
            return expected;

        bool isSteady = earlier.EnginesLit == stack.Readback.EnginesLit && then.Engines.Thrust.Bits == stack.Engines.Thrust.Bits;
        rated = isSteady ? stack.Thrust / thrustShare * span / mass - loss : null;
        return expected with { Ceiling = 2 * gained + span, IsReadBack = true };
    }

    public override ModeOutput<T> Update(in ModeInput<T> input, ref VehicleState<T> vehicle)
    {
        watch.Note(LauncherReadback.Kind, IsReadBackAt(input.Now), downlink);
        if (!input.Navigation.IsCurrent || StackOf(Follow(input), input.Now) is not { } stack)
            return default;

        Announce(stack);
        Measure(stack.Readback, input.Navigation);
        before = stack.Readback;
        vehicle.Mass = stack.Mass;
        vehicle.MainEngineHasFailed |= stack.HasFailed && !stack.HasNextStage;

        // The plan must know which vehicle is flying before it moves on.
        bool isNewlyOnReserve = stack.Readback.Stage > Table.Top && input.Plan.State.LastDrop is null;
        if (stack.Readback.State == StageState.Released && !isNewlyOnReserve)
        {
            if (isUnheard && !AscentGuidance<T>.IsOrbit(input.Craft))
                return new(Finding: FindingKind.AscentFellShort);

            downlink.Raise(Events.OrbitInsertion);
            T extraSpeed = ExtraSpeed(input.Navigation);
            ExtraBurn? trim = InsertionTrim<T>.For(input.Navigation, vehicle, Table.Target, tables.Rules, extraSpeed);
            return new(
                Event: PlanEventKind.StepFlown,
                Finding: trim is null ? null : new Finding<T>(FindingKind.OrbitOffTarget) { Trim = trim });
        }

        bool isAborting = input.Plan.State.Orders.IsAborting, isTooLate = input.Now > tables.Rules.Span(FlightRule.LongestDelay);
        if (stack.Readback.LiftoffAt is null && (input.IsInhibited || isAborting || isTooLate))
        {
            downlink.Raise(isAborting ? Events.MissionAborted : input.IsInhibited ? Events.BurnInhibited : Events.IgnitionMissed);
            return isAborting || isTooLate ? new(Finding: FindingKind.LaunchHeld) : default;
        }

        ModeOutput<T> output = isUnheard ? default : Guide(input.Navigation, stack with { ThrustShare = thrustShare });
        return isNewlyOnReserve ? output with { Finding = FindingKind.ReserveLit } : output;
    }

    public override ModeStatus<T> Status(Duration now, in PlanView<T> plan) =>
        new(guidance.NextEventAt >= now ? guidance.NextEventAt : now + AscentGuidance<T>.FrameInterval);

    public override void Save(ref SavedFlight saved) => saved.Annex = saved.Annex with
    {
        Ascent = before is { } last
            ? new(last, Quantity<Unitless>.Of(thrustShare), Quantity<Length>.Of(reckoningError), guidance.Lag)
            : null,
    };

    public override void Restore(in ModeInput<T> input, in VehicleState<T> vehicle, in SavedFlight saved)
    {
        if (saved.Annex.Ascent is not { } ascent || StackOf(ascent.Launcher, input.Now) is null)
            return;
        before = ascent.Launcher;
        thrustShare = ascent.ThrustShare.As<T>();
        reckoningError = ascent.ReckoningError.As<T>();
        guidance.Lag = ascent.ProgrammeLag;
    }

    private bool IsReadBackAt(Duration now) => latest?.Time.Microseconds == now.Microseconds;

    /// <summary>The readback to fly on: the launcher's own while that is recent, and then a reckoned one.</summary>
    private LauncherReadback? Follow(in ModeInput<T> input)
    {
        isUnheard = watch.IsLost || !(input.Now - latest?.Time <= LongGap);
        return isUnheard && StackOf(before ?? StackFollower<T>.OnPad(Table), input.Now) is { } known
            ? StackFollower<T>.Follow(known, lastFrame, input.Navigation)
            : latest;
    }

    /// <summary>None for a readback that is from the future, or names a part that the table lacks.</summary>
    private Stack<T>? StackOf(LauncherReadback? readback, Duration now) =>
        readback is { } read && read.Time <= now && read.Stage <= Table.Last && read.Jettisoned <= Table.Jettisons
            ? new(Table, read, now, thrustShare)
            : null;

    /// <summary>None unless the engines have burned in a long gap.</summary>
    private ExpectedThrust<T>? Reckon(in NavState<T> navigation, Duration from, in Stack<T> stack)
    {
        Duration until = stack.Readback.State >= StageState.CutOff ? stack.Readback.Since : stack.Now;
        if (stack.Readback.LiftoffAt is not { } liftoff || stack.Now - from < LongGap || until <= from || !navigation.IsCurrent)
            return null;

        Stack<T> known =
            before is { LiftoffAt: not null } last ? new(Table, last, from, thrustShare) : Stack<T>.AtLiftoff(Table, liftoff);
        ThrustHistory<T> history = reckoning.Of(navigation.Craft, known, stack, until.As<T>());
        T size = history.DeltaV.Length(), span = (until - from).As<T>();
        reckoningError += size * span / 100;
        Vec3<T> direction = size > 0 ? history.DeltaV / size : default;
        return new(from.As<T>(), until.As<T>(), direction, size, HighestAcceleration * span, WholeAscent, false)
        {
            History = history,
        };
    }

    private void Announce(in Stack<T> stack)
    {
        LauncherReadback now = stack.Readback;
        if (stack.EnginesOut > 0 || stack.HasFailed)
            downlink.Raise(Events.EngineOut, now.EnginesLit);
        if (before is not { } earlier)
            return;

        if (earlier.LiftoffAt is null && now.LiftoffAt is not null)
            downlink.Raise(Events.Liftoff);
        for (int stage = earlier.Stage; stage < now.Stage; stage++)
            downlink.Raise(Events.StageDropped, stage + 1);
        for (int part = earlier.Jettisoned; part < now.Jettisoned; part++)
            downlink.Raise(Events.Jettison, part + 1);
    }

    /// <summary>Only above the air, where nothing but thrust is sensed.</summary>
    private void Measure(in LauncherReadback now, in NavState<T> navigation)
    {
        if (now.Stage != before?.Stage)
            thrustShare = 1;
        else if (guidance.Rest is not null && rated is { } expected && expected > 0 && !navigation.Imu.IsTimed)
            thrustShare += (Scalar.Clamp(navigation.SensedDeltaV.Length() / expected, T.Ratio(1, 2), 2) - thrustShare) / 4;
    }

    /// <summary>To be gained beyond the orbit's, for doubt of the state.</summary>
    private T ExtraSpeed(in NavState<T> navigation)
    {
        T margin = tables.Rules.As<T>(FlightRule.BlindAscentMargin);

        // In a low orbit, 4 m/s for each km of uncertainty keeps the perigee up.
        return navigation.HasNoAccelerometer
            ? margin
            : Scalar.Min(margin, 4 * Scalar.Min(reckoningError, navigation.PositionSigma.Length()));
    }

    private ModeOutput<T> Guide(in NavState<T> navigation, in Stack<T> stack)
    {
        bool wasOpenLoop = guidance.Rest is null;
        AscentCommand command = guidance.Orders(navigation.Craft, stack, ExtraSpeed(navigation));
        if (guidance.Rest is { } rest && wasOpenLoop)
            downlink.Raise(Events.ClosedLoop, Duration.Of(rest.Time));

        bool isOut = stack.IsExhausted && !(guidance.Rest?.Margin >= 0);
        if (isOut || guidance.IsShort(stack))
            downlink.Raise(Events.OrbitOutOfReach, Quantity<Speed>.Of(Scalar.Min<T>(guidance.Shortfall ?? 1, 1)));
        bool fallsBack = isOut && !AscentGuidance<T>.IsOrbit(navigation.Craft);
        return new(new(Launcher: command), Finding: fallsBack ? (Finding<T>?)FindingKind.AscentFellShort : null);
    }
}
