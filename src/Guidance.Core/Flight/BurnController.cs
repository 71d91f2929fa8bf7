using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;
using Guidance.Core.Units;

namespace Guidance.Core.Flight;

/// <summary>
/// Flies an armed burn: points the engine along the delta-v still to be gained, and cuts off when that is sensed.
/// </summary>
internal sealed class BurnController<T>(
    OnboardEphemeris<T> ephemeris, Craft<T> craft, Navigator<T> navigator, FlightRules rules, Downlink downlink)
    where T : struct, IScalar<T>
{
    private readonly ThrustMonitor<T> monitor = new(rules, downlink);
    private Stage stage;
    private Burn<T> plan;
    private EngineKind engine;
    private BurnEnd ending;
    private StateVector<T> lastState;
    private Vec3<T> heading, direction;
    private Duration igniteAt, cutoffAt, restUntil;
    private Duration? unheardSince, patience;
    private Firing<T>? firing;
    private EngineUse use;
    private int relights;
    private T sensedTotal, timedTotal, missedDeltaV;
    private bool cutoffIsFinal, missedCommands;

    private enum Stage
    {
        Off,
        Waiting,
        Firing,
        TailingOff,
    }

    /// <summary>Whether the engine has been commanded on at any time in this burn.</summary>
    public bool HasLit { get; private set; }

    public bool IsFiring => stage == Stage.Firing;

    /// <summary>In the burn's own axes.</summary>
    public Vec3<T> DeltaVToGo { get; set; }

    /// <summary>The engine as it is performing now.</summary>
    public Rocket<T> MeasuredRocket =>
        craft.Rocket(engine) with { Acceleration = craft.Rocket(engine).Acceleration * monitor.Share };

    public EngineCommand? Command => IsFiring ? new(engine, igniteAt, cutoffAt, Quantity3<Unitless>.Of(direction)) : null;

    private static Duration FrameInterval => Duration.FromMilliseconds(500);

    /// <summary>Ignition is commanded this early, so that a slow line does not delay it.</summary>
    private static Duration Notice => Duration.FromMilliseconds(1_000);

    /// <summary>No command runs longer than this, so a computer that falls silent leaves no engine on.</summary>
    public static Duration CommandLife => Duration.FromMilliseconds(2_000);

    private bool HasGivenThrust => sensedTotal > 100 * navigator.AccelerometerCount;

    private bool MayRelight => HasGivenThrust && relights < rules.Count(FlightRule.Relights);

    /// <summary>Until the command to stop, which comes a tail-off early.</summary>
    private T TimeToGo => MeasuredRocket.BurnTime(Scalar.Max<T>(DeltaVToGo.Dot(heading), 0)) - craft.TailOff(engine);

    /// <summary>
    /// Lost commands have left the burn short. A few counts are not worth a relight: an open-loop replay is that short whenever
    /// its rounding asks for a later cutoff than the recorded engine heard.
    /// </summary>
    private bool IsOwedThrust => missedDeltaV > 20 * navigator.AccelerometerCount && TimeToGo > 0;

    private Duration QuietAt => cutoffAt + Duration.FromMilliseconds(1_000) + Duration.Of(10 * craft.TailOff(engine));

    public void Reset() => (stage, HasLit) = (Stage.Off, false);

    public void Arm(in Burn<T> burn, EngineKind kind)
    {
        (stage, plan, engine, DeltaVToGo, heading) = (Stage.Waiting, burn, kind, burn.DeltaV, burn.DeltaV.Unit());
        (igniteAt, sensedTotal, HasLit, lastState) = (Duration.Of(burn.Ignition), 0, false, navigator.State);
        (cutoffAt, restUntil, relights, unheardSince, timedTotal) = (igniteAt, default, 0, null, 0);
        monitor.Reset(navigator.AccelerometerCount);
    }

    public BurnMemory Save(in StateVector<T> plannedCutoff) => new(
        engine, plan.Orbiting switch { null => 0, Body.Earth => 1, _ => 2 }, Duration.Of(plan.Ignition),
        Quantity3<Speed>.Of(plan.DeltaV), Quantity3<Speed>.Of(DeltaVToGo), Quantity<Speed>.Of(sensedTotal), HasLit, igniteAt,
        cutoffAt, plannedCutoff.Timed());

    /// <summary>Takes a burn up as if its commands had lapsed, and returns its plan.</summary>
    public Burn<T> Restore(in BurnMemory saved)
    {
        Arm(new(saved.Axes switch { 0 => null, 1 => Body.Earth, _ => Body.Moon },
            saved.Ignition.As<T>(), saved.DeltaV.As<T>()), saved.Engine);
        (DeltaVToGo, sensedTotal, HasLit) = (saved.DeltaVToGo.As<T>(), saved.Gained.As<T>(), saved.HasLit);
        (igniteAt, cutoffAt) = (saved.IgniteAt, saved.CutoffAt);
        Aim();
        return plan;
    }

    public Duration NextFrameAt(Duration now) =>
        stage == Stage.Waiting && now < cutoffAt - Notice ? cutoffAt - Notice : now + FrameInterval;

    /// <summary>What the engine did between two frames, by its own clocks if it has them. Call it once for each frame.</summary>
    public Firing<T>? Expect(Duration from, Duration until, EngineClocks clocks)
    {
        Duration start = Duration.Max(from, igniteAt);
        Duration asked = HasLit ? Duration.Max(default, Duration.Min(until, cutoffAt) - start) : default;
        use = clocks.Read(from, until, asked);
        missedCommands = use.Commanded < asked;
        missedDeltaV = missedCommands ? Promised((asked - use.Commanded).As<T>()) : 0;
        unheardSince = use.Commanded > default(Duration) ? null : missedCommands ? unheardSince ?? start : unheardSince;

        // An engine that missed its cutoff ran on under an earlier command.
        if (HasLit && use.Fired > asked)
            cutoffAt = Duration.Min(until, start + use.Fired);
        Duration end = Duration.Min(until, QuietAt);
        if (!HasLit || start >= end)
        {
            firing = null;
            return use.Fired > default(Duration) ? Forgotten(from, until) : null;
        }

        bool tailsOff = use.Fired > default(Duration) && cutoffAt > from && cutoffAt <= until;
        T fired = use.Fired.As<T>(), expected = Promised(fired + (tailsOff ? craft.TailOff(engine) : 0)) * monitor.Share;
        T ceiling = craft.Rocket(engine).Acceleration * (fired + craft.TailOff(engine)) * 2;
        return firing = new(start.As<T>(), end.As<T>(), direction, expected, ceiling, plan.Size, use.IsReadBack);
    }

    /// <summary>Takes in the navigator's latest frame. Returns what came of the burn, once it has ended.</summary>
    /// <param name="now">Its time.</param>
    /// <param name="safed">No engine may fire.</param>
    /// <param name="needsCounts">The burn is not to be begun by the clock.</param>
    /// <param name="isLastHope">It is to be taken up again however long the line has held it up.</param>
    public BurnOutcome<T>? Cycle(Duration now, bool safed, bool needsCounts, bool isLastHope)
    {
        patience = isLastHope && !safed ? null : rules.Span(FlightRule.LongestDelay);
        if (firing is not null)
            Account(now);
        lastState = navigator.State;

        if (IsFiring && needsCounts && navigator.AccelerometerIsStuck && use.Fired > default(Duration)
            && sensedTotal < plan.Size * rules.As<T>(FlightRule.CaptureCommit))
            Stop(now, BurnEnd.Uncounted);
        if (stage == Stage.Firing)
            CheckFiring(now, safed);
        if (stage == Stage.Waiting)
            Wait(now, safed);
        if (stage == Stage.Firing)
            Point(now);
        return stage == Stage.TailingOff && now >= QuietAt ? Finish() : null;
    }

    public void Stop(Duration now, BurnEnd reason) =>
        (stage, ending, cutoffAt) = (Stage.TailingOff, reason, Duration.Min(cutoffAt, now));

    /// <summary>An engine has fired in a burn that a restart has forgotten. Only the counts can say what it did.</summary>
    private Firing<T> Forgotten(Duration from, Duration until)
    {
        T ceiling = craft.Rocket(EngineKind.Main).Acceleration * (use.Fired.As<T>() + craft.TailOff(EngineKind.Main)) * 2;
        return new(from.As<T>(),
            Duration.Min(until, from + use.Fired + CommandLife).As<T>(), default, 0, ceiling, ceiling, false);
    }

    /// <summary>The delta-v that the engine's maker promised in a time.</summary>
    private T Promised(T burning) =>
        craft.Rocket(engine).Acceleration * burning * (1 + Scalar.Half(craft.Rocket(engine).MassFlow * burning));

    private void Account(Duration now)
    {
        StateVector<T> state = navigator.State;
        var middle = new StateVector<T>(
            Scalar.Half(lastState.Time + state.Time),
            (lastState.Position + state.Position) * T.Ratio(1, 2),
            (lastState.Velocity + state.Velocity) * T.Ratio(1, 2));
        bool firedThroughout = IsFiring && now <= cutoffAt;
        var axes = BurnAxes<T>.Of(plan.Orbiting, ephemeris, firedThroughout ? middle : lastState);
        DeltaVToGo -= axes.FromIcrf(navigator.SensedDeltaV);

        T sensed = navigator.SensedDeltaV.Dot(direction), commanded = use.Commanded.As<T>();
        if (missedCommands)
            monitor.Unsettle();
        else if (firedThroughout)
            monitor.Note(commanded, sensed, Promised(commanded));
        craft.Spend(engine, sensed);
        (sensedTotal, timedTotal) = (sensedTotal + sensed, timedTotal + (navigator.WentByClock ? sensed : 0));
    }

    private void CheckFiring(Duration now, bool safed)
    {
        if (now - unheardSince > rules.Span(FlightRule.SilentEngineTime))
            downlink.Raise(EventCode.BurnInterrupted);

        if (now >= cutoffAt && cutoffIsFinal && !IsOwedThrust && unheardSince is null)
        {
            Stop(now, BurnEnd.Completed);
        }
        else if (craft.IsOutOfPropellant || (monitor.IsSilent && !MayRelight))
        {
            Stop(now, craft.IsOutOfPropellant ? BurnEnd.OutOfPropellant : BurnEnd.EngineFailed);
        }
        else if (now - unheardSince > patience)
        {
            Stop(now, BurnEnd.Unheard);
        }
        else if (safed || now > cutoffAt || monitor.IsSilent)
        {
            // An engine that has gone quiet may light again after a rest.
            if (monitor.IsSilent)
                (relights, restUntil) = (relights + 1, now + rules.Span(FlightRule.RelightPause));
            if (!safed && HasGivenThrust && (monitor.IsSilent || !cutoffIsFinal))
                downlink.Raise(EventCode.BurnInterrupted);
            monitor.Pause();
            (stage, cutoffAt) = (Stage.Waiting, Duration.Max(igniteAt, Duration.Min(cutoffAt, now)));
        }
    }

    /// <summary>While the engine waits, <see cref="cutoffAt"/> is when it should have been firing from.</summary>
    private void Wait(Duration now, bool safed)
    {
        if (HasGivenThrust && !(TimeToGo > 0))
            Stop(now, BurnEnd.Completed);
        else if (now > cutoffAt + patience)
            Stop(now, safed && navigator.IsCurrent ? BurnEnd.Missed : BurnEnd.Unheard);
        else if (now >= cutoffAt - Notice && safed)
            downlink.Raise(EventCode.BurnInhibited);
        else if (now >= cutoffAt - Notice && now >= restUntil)
            (stage, igniteAt, HasLit) = (Stage.Firing, Duration.Max(now, cutoffAt), true);
    }

    private void Aim()
    {
        // Near cutoff the delta-v to go swings wildly as it shrinks: hold the heading, and null only the part along it.
        if (DeltaVToGo.Dot(heading) > MeasuredRocket.Acceleration * Scaled<T>.Seconds(2))
            heading = DeltaVToGo.Unit();
        direction = BurnAxes<T>.Of(plan.Orbiting, ephemeris, navigator.State).ToIcrf(heading);
    }

    private void Point(Duration now)
    {
        Aim();
        T timeToGo = TimeToGo;
        if (!timeToGo.IsValid || !direction.IsValid())
        {
            downlink.Raise(EventCode.ArithmeticFault);
            Stop(now, BurnEnd.Missed);
            return;
        }

        // Even the smallest burn lights the engine, and so gets its tail-off.
        Duration wanted = Duration.Max(now, igniteAt) + Duration.Of(Scalar.Max<T>(timeToGo, 0));
        wanted = Duration.Max(wanted, igniteAt + Duration.FromMilliseconds(1));
        (cutoffAt, cutoffIsFinal) = (Duration.Min(wanted, now + CommandLife), wanted <= now + CommandLife);
    }

    private BurnOutcome<T> Finish()
    {
        // A burn too short for the monitor can still have failed to light.
        if (ending == BurnEnd.Completed && sensedTotal * 4 < plan.Size && plan.Size > 20 * navigator.AccelerometerCount)
            ending = BurnEnd.EngineFailed;
        if (HasLit)
            downlink.Raise(EventCode.Cutoff, Scaled<T>.InMillimetresPerSecond(sensedTotal));
        if (engine == EngineKind.Main && ending != BurnEnd.EngineFailed && monitor.IsOffNominal)
            craft.ThrustShare *= monitor.Share;
        Reset();
        return new(ending, DeltaVToGo.Length() / plan.Size, HasGivenThrust)
        {
            WasOffNominal = monitor.HasBeenOffNominal,
            WasTimed = 4 * timedTotal > sensedTotal,
            LostMainEngine = ending == BurnEnd.EngineFailed && engine == EngineKind.Main && use.IsReadBack,
        };
    }
}
