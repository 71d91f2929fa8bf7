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

/// <summary>How a burn ended.</summary>
internal enum BurnEnd
{
    Completed,

    /// <summary>Its time passed while the link was silent or burns were inhibited, before or after it began.</summary>
    Missed,
    EngineFailed,
    OutOfPropellant,
}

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
    private int relights;
    private T sensedTotal;
    private bool cutoffIsFinal;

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

    private Duration QuietAt => cutoffAt + Duration.FromMilliseconds(1_000) + Duration.Of(10 * craft.TailOff(engine));

    public void Reset() => (stage, HasLit) = (Stage.Off, false);

    public void Arm(in Burn<T> burn, EngineKind kind)
    {
        (stage, plan, engine, DeltaVToGo, heading) = (Stage.Waiting, burn, kind, burn.DeltaV, burn.DeltaV.Unit());
        (igniteAt, sensedTotal, HasLit, lastState) = (Duration.Of(burn.Ignition), 0, false, navigator.State);
        (cutoffAt, restUntil, relights) = (igniteAt, default, 0);
        monitor.Reset(navigator.AccelerometerCount);
    }

    public Duration NextFrameAt(Duration now) =>
        stage == Stage.Waiting && now < cutoffAt - Notice ? cutoffAt - Notice : now + FrameInterval;

    /// <summary>What the engine should have done between two frames.</summary>
    public Firing<T>? FiringBetween(Duration from, Duration until)
    {
        Duration start = Duration.Max(from, igniteAt), end = Duration.Min(until, QuietAt);
        if (!HasLit || start >= end)
            return null;

        T burning = BurningTime(from, until), nominal = craft.Rocket(engine).Acceleration;
        T ceiling = nominal * (burning + craft.TailOff(engine)) * 2;
        return new(start.As<T>(), end.As<T>(), direction * (nominal * monitor.Share * burning), ceiling, plan.Size);
    }

    /// <summary>Takes in the navigator's latest frame. Returns how the burn ended, once it has.</summary>
    public BurnEnd? Cycle(Duration previous, Duration now, bool safed)
    {
        if (FiringBetween(previous, now) is not null)
            Account(previous, now);
        lastState = navigator.State;

        if (stage == Stage.Firing)
            CheckFiring(now, safed);
        if (stage == Stage.Waiting)
            Wait(now, safed);
        if (stage == Stage.Firing)
            Point(now);
        return stage == Stage.TailingOff && now >= QuietAt ? Finish() : null;
    }

    private T BurningTime(Duration from, Duration until) =>
        Duration.Max(default, Duration.Min(until, cutoffAt) - Duration.Max(from, igniteAt)).As<T>();

    private void Account(Duration previous, Duration now)
    {
        StateVector<T> state = navigator.State;
        var middle = new StateVector<T>(
            Scalar.Half(lastState.Time + state.Time),
            (lastState.Position + state.Position) * T.Ratio(1, 2),
            (lastState.Velocity + state.Velocity) * T.Ratio(1, 2));
        bool firedThroughout = IsFiring && now <= cutoffAt;
        var axes = BurnAxes<T>.Of(plan.Orbiting, ephemeris, firedThroughout ? middle : lastState);
        DeltaVToGo -= axes.FromIcrf(navigator.SensedDeltaV);

        T sensed = navigator.SensedDeltaV.Dot(direction), burning = BurningTime(previous, now);
        Rocket<T> nominal = craft.Rocket(engine);
        if (firedThroughout)
            monitor.Note(burning, sensed, nominal.Acceleration * burning * (1 + Scalar.Half(nominal.MassFlow * burning)));
        craft.Spend(engine, sensed);
        sensedTotal += sensed;
    }

    private void CheckFiring(Duration now, bool safed)
    {
        if (now >= cutoffAt && cutoffIsFinal)
        {
            Stop(now, BurnEnd.Completed);
        }
        else if (craft.IsOutOfPropellant || (monitor.IsSilent && !MayRelight))
        {
            Stop(now, craft.IsOutOfPropellant ? BurnEnd.OutOfPropellant : BurnEnd.EngineFailed);
        }
        else if (safed || now > cutoffAt || monitor.IsSilent)
        {
            // An engine that worked and went quiet may only have missed its commands. Rest it, and try again.
            if (monitor.IsSilent)
                (relights, restUntil) = (relights + 1, now + rules.Span(FlightRule.RelightPause));
            if (!safed)
                downlink.Raise(EventCode.BurnInterrupted);
            monitor.Pause();
            (stage, cutoffAt) = (Stage.Waiting, Duration.Max(igniteAt, Duration.Min(cutoffAt, now)));
        }
    }

    /// <summary>While the engine waits, <see cref="cutoffAt"/> is when it should have been firing from.</summary>
    private void Wait(Duration now, bool safed)
    {
        if (now > cutoffAt + rules.Span(FlightRule.LongestDelay))
            Stop(now, BurnEnd.Missed);
        else if (now >= cutoffAt - Notice && safed)
            downlink.Raise(EventCode.BurnInhibited);
        else if (now >= cutoffAt - Notice && now >= restUntil)
            (stage, igniteAt, HasLit) = (Stage.Firing, Duration.Max(now, cutoffAt), true);
    }

    private void Point(Duration now)
    {
        // Near cutoff the delta-v to go swings wildly as it shrinks: hold the heading, and null only the part along it.
        Rocket<T> rocket = MeasuredRocket;
        if (DeltaVToGo.Dot(heading) > rocket.Acceleration * Scaled<T>.Seconds(2))
            heading = DeltaVToGo.Unit();
        direction = BurnAxes<T>.Of(plan.Orbiting, ephemeris, navigator.State).ToIcrf(heading);

        T timeToGo = rocket.BurnTime(Scalar.Max<T>(DeltaVToGo.Dot(heading), 0)) - craft.TailOff(engine);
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

    private void Stop(Duration now, BurnEnd reason) =>
        (stage, ending, cutoffAt) = (Stage.TailingOff, reason, Duration.Min(cutoffAt, now));

    private BurnEnd Finish()
    {
        // A burn too short for the monitor can still have failed to light.
        if (ending == BurnEnd.Completed && sensedTotal * 4 < plan.Size && plan.Size > 20 * navigator.AccelerometerCount)
            ending = BurnEnd.EngineFailed;
        if (HasLit)
            downlink.Raise(EventCode.Cutoff, Scaled<T>.InMillimetresPerSecond(sensedTotal));
        Reset();
        return ending;
    }
}
