using Guidance.Core.Control;
using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;
using Guidance.Core.Units;

namespace Guidance.Core.Modes;

/// <summary>
/// Flies an armed burn: points the engine along the delta-v still to be gained, and cuts off when that is sensed.
/// </summary>
internal sealed class BurnMode<T>(OnboardEphemeris<T> ephemeris, Planner<T> planner, FlightTables tables, Downlink downlink)
    : Mode<T>
    where T : struct, IScalar<T>
{
    private readonly Steering<T> steering = new(ephemeris, planner, tables.Rules);
    private BurnState<T> burn;
    private StateVector<T> lastCraft;

    /// <summary>Of thrust, in the ICRF.</summary>
    private Vec3<T> direction;

    /// <summary>What the engine did since the last frame, and the delta-v that lost commands cost.</summary>
    private (EngineUse Use, T Missed, bool WasExpected) interval;

    public override ModeHold Hold => burn.HasLit ? ModeHold.Committed : ModeHold.Busy;

    private static Duration FrameInterval => Duration.FromMilliseconds(500);

    /// <summary>Ignition is commanded this early, so that a slow line does not delay it.</summary>
    private static Duration Notice => Duration.FromMilliseconds(1_000);

    private FlightRules Rules => tables.Rules;

    public override bool Flies(in PlanView<T> plan) => plan is { Action: StepAction.Burn, State.Armed: not null };

    public override void Enter(in ModeInput<T> input, ref VehicleState<T> vehicle)
    {
        burn = new(input.Plan.State.Armed.GetValueOrDefault(), tables.AccelerometerCount<T>());
        lastCraft = input.Craft;
        steering.Begin(burn.Armed);
    }

    public override ExpectedThrust<T>? Expect(in ModeInput<T> input, in VehicleState<T> vehicle, in EngineUse use)
    {
        Duration start = Duration.Max(use.From, burn.IgniteAt);
        if (use.Commanded.Microseconds > 0)
            burn.CommandsLostAt = null;
        else if (use.MissedCommands)
            burn.CommandsLostAt ??= start;

        // An engine that missed its cutoff ran on under an earlier command. One that lit early must not bring the cutoff forward.
        if (burn.HasLit && use.Fired > use.Ordered)
            burn.CutoffAt = Duration.Max(burn.CutoffAt, Duration.Min(use.Until, start + use.Fired));

        Duration end = Duration.Min(use.Until, burn.QuietAt(vehicle));
        T missed = use.MissedCommands ? burn.RatedDeltaV(vehicle, (use.Ordered - use.Commanded).As<T>()) : 0;
        interval = (use, missed, burn.HasLit && start < end);
        if (!interval.WasExpected)
            return base.Expect(input, vehicle, use);

        bool tailsOff = use.HasFired && burn.CutoffAt > use.From && burn.CutoffAt <= use.Until;
        T fired = use.Fired.As<T>();
        T size = burn.RatedDeltaV(vehicle, fired + (tailsOff ? vehicle.TailOff(burn.Engine) : 0)) * burn.Thrust.Share;

        // After a lost readback the next one settles the total, and may put the firing in the wrong interval.
        T ceiling = vehicle.MostDeltaV(burn.Engine, Scalar.Max(fired, use.Ordered.As<T>()));
        return new(start.As<T>(), end.As<T>(), direction, size, ceiling, burn.Armed.Burn.Size, use.IsReadBack);
    }

    public override ModeOutput<T> Update(in ModeInput<T> input, ref VehicleState<T> vehicle)
    {
        bool hadLit = burn.HasLit, isHeld = input.IsInhibited || !input.Navigation.IsCurrent;
        Duration? longestDelay = !isHeld && IsLastChance(input, vehicle) ? null : Rules.Span(FlightRule.LongestDelay);
        if (interval.WasExpected)
            Account(input, ref vehicle);
        lastCraft = input.Craft;

        if (burn.Stage == BurnStage.Firing)
            CheckFiring(input, vehicle, isHeld, longestDelay);
        if (burn.Stage == BurnStage.Waiting)
            Wait(input, vehicle, isHeld, longestDelay);
        if (burn.Stage == BurnStage.Firing)
            Point(input, vehicle);
        if (burn.Stage == BurnStage.TailingOff && input.Now >= burn.QuietAt(vehicle))
            return new(Finding: Finding<T>.Of(Finish(ref vehicle)));

        bool lights = burn.HasLit && !hadLit;
        if (lights)
            downlink.Raise(Events.Ignition, input.Plan.Manoeuvre);

        // Steering keeps to the planned orbit by changing the delta-v, which must not change where it is itself the goal.
        if (input.Plan is not { State.Extra: null, Goal.Kind: GoalKind.DeltaV })
            steering.Update(ref burn, vehicle, input.Craft);
        if (burn.Stage == BurnStage.Firing && IsSinking(input.Navigation))
            burn.Stop(input.Now, BurnEnd.PeriluneTooLow);

        return new(
            burn.Stage == BurnStage.Firing ? new(Thrust: new(burn.Engine, burn.IgniteAt, burn.CutoffAt, direction)) : default,
            lights ? PlanEvent<T>.Reached(input.Plan.PhaseInBurn) : null);
    }

    public override ModeStatus<T> Status(Duration now, in PlanView<T> plan) => new(
        burn.Stage == BurnStage.Waiting && now < burn.CutoffAt - Notice ? burn.CutoffAt - Notice : now + FrameInterval,
        Duration.Of(burn.Armed.Burn.Ignition), burn.DeltaVToGo.Length());

    public override void Save(ref SavedFlight saved)
    {
        (saved.Burn, FiringMemory firing) = burn.Save();
        saved.Annex = saved.Annex with { Firing = firing };
    }

    public override void Restore(in ModeInput<T> input, in VehicleState<T> vehicle, in SavedFlight saved)
    {
        burn.Restore(saved.Burn.GetValueOrDefault(), saved.Annex.Firing.GetValueOrDefault());
        Aim(input.Craft, vehicle);
    }

    /// <summary>
    /// The craft is passing the Moon, uncaptured, on a mission that was not to come home. To undo the Moon's own speed about the
    /// Earth would take more than it has, so the capture is taken up however long the line has held it up.
    /// </summary>
    private bool IsLastChance(in ModeInput<T> input, in VehicleState<T> vehicle) =>
        input.Plan is { Manoeuvre: Manoeuvre.LunarOrbitInsertion, ComesHome: false }
        && vehicle.DeltaVLeft(burn.Engine) < ephemeris.Moon(input.Craft.Time).Velocity.Length()
        && !ephemeris.OrbitAbout(Body.Moon, input.Craft).IsCaptured(Rules);

    /// <summary>A craft that is to come home is not committed to lunar orbit without its accelerometer.</summary>
    private bool IsBlindCommitment(in ModeInput<T> input) =>
        input.Navigation.Imu.IsStuck && interval.Use.HasFired
        && input.Plan is { Step.OnFailure.Test: SuccessTest.Captured, State.Arrival.Destination: Body.Moon, ComesHome: true }
        && burn.Gained < burn.Armed.Burn.Size * Rules.As<T>(FlightRule.CaptureCommit);

    /// <summary>
    /// A burn that brakes has brought the craft to a lunar orbit that it can wait in, and may be taking the perilune through its
    /// floor. The margin covers the filter's doubt, and all by which the counts differ from the engine's word.
    /// </summary>
    private bool IsSinking(in NavState<T> navigation)
    {
        if (burn.Armed.Burn is not { Orbiting: Body.Moon, DeltaV: var planned } || !(planned.X < 0))
            return false;

        StateVector<T> craft = ephemeris.RelativeTo(Body.Moon, navigation.Craft);
        T margin = 3 * navigation.SpeedSigma + burn.Gained * Scalar.Max<T>(1 / burn.Thrust.Share - 1, 0);
        T floor = Rules.PeriluneFloor(ephemeris.OrbitAbout(Body.Moon, burn.Armed.PlannedCutoff).PeriapsisRadius);
        var slower = new Conic<T>(Bodies<T>.MoonGm, craft with { Velocity = craft.Velocity - craft.Velocity.Unit() * margin });

        // Any engine is mounted a little askew.
        T across = Scalar.Max<T>(burn.CrossAxis.Length() - burn.Gained * Rules.As<T>(FlightRule.ThrustAngle) / 6, 0);
        T sag = 2 * across * ephemeris.OrbitalTimeScale(craft.Time, navigation.Craft.Position);
        return floor > 0 && new Conic<T>(Bodies<T>.MoonGm, craft).IsSteady(Rules)
            && slower.PeriapsisRadius - sag < Bodies<T>.MoonRadius + floor;
    }

    private void Account(in ModeInput<T> input, ref VehicleState<T> vehicle)
    {
        StateVector<T> craft = input.Craft;
        var middle = new StateVector<T>(
            Scalar.Half(lastCraft.Time + craft.Time),
            (lastCraft.Position + craft.Position) * T.Ratio(1, 2),
            (lastCraft.Velocity + craft.Velocity) * T.Ratio(1, 2));
        bool firedThroughout = burn.Stage == BurnStage.Firing && input.Now <= burn.CutoffAt;
        var axes = BurnAxes<T>.Of(burn.Armed.Burn.Orbiting, ephemeris, firedThroughout ? middle : lastCraft);
        burn.DeltaVToGo -= axes.FromIcrf(input.Navigation.SensedDeltaV);

        T sensed = input.Navigation.SensedDeltaV.Dot(direction), commanded = interval.Use.Commanded.As<T>();
        if (interval.Use.MissedCommands)
        {
            burn.Thrust.SkipInterval();
        }
        else if (firedThroughout && burn.Thrust.Measure(commanded, sensed, burn.RatedDeltaV(vehicle, commanded))
            && burn.Thrust.IsOffNominal(Rules))
        {
            downlink.Raise(Events.ThrustOffNominal, Quantity<Unitless>.Of(burn.Thrust.Share));
        }

        vehicle.Spend(burn.Engine, sensed);
        burn.Gained += sensed;
        burn.CrossAxis += input.Navigation.SensedDeltaV.Across(direction);
        if (input.Navigation.Imu.IsTimed)
            burn.Timed += sensed;
    }

    private void CheckFiring(in ModeInput<T> input, in VehicleState<T> vehicle, bool isHeld, Duration? longestDelay)
    {
        Duration now = input.Now;
        if (IsBlindCommitment(input))
        {
            burn.Stop(now, BurnEnd.AccelerometerStuck);
            return;
        }

        if (now - burn.CommandsLostAt > Rules.Span(FlightRule.SilentEngineTime))
            downlink.Raise(Events.BurnInterrupted);

        // A few counts are not worth a relight: an open-loop replay is that short whenever its rounding asks for a later cutoff
        // than the recorded engine had.
        bool isOwedThrust = interval.Missed > burn.Counts(20) && burn.TimeToGo(vehicle) > 0;
        bool isSilent = burn.Thrust.IsSilent(Rules);
        if (now >= burn.CutoffAt && burn.IsCutoffFinal && !isOwedThrust && burn.CommandsLostAt is null)
            burn.Stop(now, BurnEnd.Completed);
        else if (vehicle.IsOutOfPropellant)
            burn.Stop(now, BurnEnd.OutOfPropellant);
        else if (isSilent && !(burn.HasGivenThrust && burn.Relights < Rules.Count(FlightRule.Relights)))
            burn.Stop(now, BurnEnd.EngineFailed);
        else if (now - burn.CommandsLostAt > longestDelay)
            burn.Stop(now, BurnEnd.CommandsLost);
        else if (isHeld || now > burn.CutoffAt || isSilent)
            Pause(now, isHeld, isSilent);
    }

    /// <summary>The engine is off before its time, and will be lit again: after a rest, if it fell silent by itself.</summary>
    private void Pause(Duration now, bool isHeld, bool isSilent)
    {
        if (isSilent)
        {
            burn.Relights++;
            burn.RestUntil = now + Rules.Span(FlightRule.RelightPause);
        }

        if (!isHeld && burn.HasGivenThrust && (isSilent || !burn.IsCutoffFinal))
            downlink.Raise(Events.BurnInterrupted);
        burn.Thrust.Pause();
        burn.Stage = BurnStage.Waiting;
        burn.CutoffAt = Duration.Max(burn.IgniteAt, Duration.Min(burn.CutoffAt, now));
    }

    private void Wait(in ModeInput<T> input, in VehicleState<T> vehicle, bool isHeld, Duration? longestDelay)
    {
        Duration now = input.Now;
        bool isDue = now >= burn.CutoffAt - Notice;
        if (burn.HasGivenThrust && !(burn.TimeToGo(vehicle) > 0))
        {
            burn.Stop(now, BurnEnd.Completed);
        }
        else if (now > burn.CutoffAt + longestDelay)
        {
            burn.Stop(now, input.IsInhibited && input.Navigation.IsCurrent ? BurnEnd.Missed : BurnEnd.CommandsLost);
        }
        else if (isDue && isHeld)
        {
            downlink.Raise(Events.BurnInhibited);
        }
        else if (isDue && now >= burn.RestUntil)
        {
            burn.Stage = BurnStage.Firing;
            burn.IgniteAt = Duration.Max(now, burn.CutoffAt);
            burn.HasLit = true;
        }
    }

    private void Aim(in StateVector<T> craft, in VehicleState<T> vehicle)
    {
        // Near cutoff the delta-v to go swings wildly as it shrinks: hold the heading, and null only the part along it.
        if (burn.DeltaVToGo.Dot(burn.Heading) > burn.MeasuredRocket(vehicle).Acceleration * Scaled<T>.Seconds(2))
            burn.Heading = burn.DeltaVToGo.Unit();
        direction = BurnAxes<T>.Of(burn.Armed.Burn.Orbiting, ephemeris, craft).ToIcrf(burn.Heading);
    }

    private void Point(in ModeInput<T> input, in VehicleState<T> vehicle)
    {
        Aim(input.Craft, vehicle);
        T timeToGo = burn.TimeToGo(vehicle);
        if (!timeToGo.IsValid || !direction.IsValid())
        {
            downlink.Raise(Events.ArithmeticFault);
            burn.Stop(input.Now, BurnEnd.Missed);
            return;
        }

        // Even the smallest burn lights the engine, and so gets its tail-off.
        Duration wanted = Duration.Max(input.Now, burn.IgniteAt) + Duration.Of(Scalar.Max<T>(timeToGo, 0));
        wanted = Duration.Max(wanted, burn.IgniteAt + Duration.FromMilliseconds(1));
        Duration lapse = input.Now + Actuators<T>.CommandLife;
        burn.CutoffAt = Duration.Min(wanted, lapse);
        burn.IsCutoffFinal = wanted <= lapse;
    }

    private BurnOutcome<T> Finish(ref VehicleState<T> vehicle)
    {
        // A burn too short for the monitor can still have failed to light.
        T size = burn.Armed.Burn.Size, left = burn.DeltaVToGo.Length();
        bool neverLit = burn.Ending == BurnEnd.Completed && burn.Gained * 3 < left && left > burn.Counts(20);
        BurnEnd end = neverLit ? BurnEnd.EngineFailed : burn.Ending;
        if (burn.HasLit)
            downlink.Raise(Events.Cutoff, Quantity<Speed>.Of(burn.Gained));
        if (AlarmFor(end) is { } alarm)
            downlink.Raise(alarm);

        bool isMain = burn.Engine == EngineKind.Main, hasFailed = end == BurnEnd.EngineFailed;
        vehicle.MainEngineHasFailed |= hasFailed && isMain;
        vehicle.ThrustersHaveFailed |= hasFailed && !isMain;
        if (isMain && !hasFailed && burn.Thrust.IsOffNominal(Rules))
            vehicle.ThrustShare *= burn.Thrust.Share;

        return new(end, left / size, burn.HasGivenThrust)
        {
            WasTimed = 4 * burn.Timed > burn.Gained,
            LostMainEngine = hasFailed && isMain && interval.Use.IsReadBack,
        };
    }

    private static Event? AlarmFor(BurnEnd end) => end switch
    {
        BurnEnd.EngineFailed => Events.NoIgnition,
        BurnEnd.OutOfPropellant => Events.PropellantExhausted,
        BurnEnd.Missed or BurnEnd.CommandsLost => Events.IgnitionMissed,
        _ => null,
    };
}
