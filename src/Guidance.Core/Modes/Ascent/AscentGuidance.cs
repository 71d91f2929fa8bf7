using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Ascent;

/// <summary>A cycle's orders to the launcher: where to point, and when to light, drop, let go and cut off.</summary>
internal sealed class AscentGuidance<T>(FlightRules rules) where T : struct, IScalar<T>
{
    /// <summary>How long a sound stack may seem short before that is believed.</summary>
    private const int FramesToSearch = 60;

    private readonly ClosedLoop<T> loop = new(rules);
    private Duration last;
    private bool hasLostEngine;
    private int framesShort;

    /// <summary>The shortfall at which the orbit was given up.</summary>
    private T? givenUpAt;

    public static Duration FrameInterval => Duration.FromMilliseconds(1_000);

    public long Evaluations => loop.Evaluations;

    /// <summary>The rest of the ascent. None until the loop is closed, and after cutoff.</summary>
    public AscentTrial<T>? Rest { get; private set; }

    /// <summary>All that the steering leaves undone, as one speed. None while the loop is open or still searching.</summary>
    public T? Shortfall => givenUpAt ?? (Rest is not null && loop.IsSettled ? loop.Shortfall : null);

    /// <summary>The time of the next thing that a frame should not wait a whole interval for.</summary>
    public Duration NextEventAt { get; private set; }

    /// <summary>How far the tilt programme has fallen behind, since an engine was lost.</summary>
    public Duration Lag { get; set; }

    private static Duration Moment => Duration.FromMilliseconds(20);

    /// <summary>A quarter of a degree of the plane. Less may yet be mended.</summary>
    private static T TolerableShortfall => Scaled<T>.MetresPerSecond(30);

    /// <summary>Over the weight. A sound launcher has about this much all through the air.</summary>
    private static T LeastLift => T.Ratio(13, 10);

    public void Reset()
    {
        last = Lag = NextEventAt = default;
        (Rest, givenUpAt, hasLostEngine) = (null, null, false);
        framesShort = 0;
        loop.Reset();
    }

    /// <summary>Not while a failed stage is still on, since the vehicle that takes over may not be in the trials yet.</summary>
    public bool IsShort(in Stack<T> stack) => Shortfall > TolerableShortfall && !(stack.HasFailed && stack.HasNextStage);

    /// <summary>Whether a path stays off the ground, so that the vehicle may yet make a safe orbit of it.</summary>
    public static bool IsOrbit(in StateVector<T> state) =>
        new Conic<T>(Bodies<T>.EarthGm, state).PeriapsisRadius > Bodies<T>.EarthRadius;

    /// <param name="state">Now.</param>
    /// <param name="stack">Now.</param>
    /// <param name="extraSpeed">To be gained beyond the orbit's.</param>
    public AscentCommand Orders(in StateVector<T> state, in Stack<T> stack, T extraSpeed)
    {
        (LaunchTable table, LauncherReadback readback, Duration now) = (stack.Table, stack.Readback, stack.Now);

        // A stack that has lost an engine flies its programme slower, as it gathers speed slower.
        Lag += new Duration(Duration.Min(now - last, FrameInterval).Microseconds * stack.EnginesOut / stack.Engines.Count);
        last = now;
        hasLostEngine |= stack.EnginesOut > 0 || stack.HasFailed;
        Duration programmeTime = stack.SinceLiftoff - Lag;
        Vec3<T> direction = Turned(stack, Wanted(state, stack, programmeTime, extraSpeed));

        // A sound stack that seems short is still searching, as a rule, and its plan was flown beforehand.
        framesShort = Math.Max(0, framesShort + (IsShort(stack) ? 1 : -1));
        if ((hasLostEngine || framesShort > FramesToSearch) && !loop.SeeksSafety && IsShort(stack) && WouldNotLast(Rest))
        {
            givenUpAt = Shortfall;
            loop.GiveUpOrbit();
        }

        int jettisoned = readback.Jettisoned;
        while (jettisoned < table.Jettisons && table.Jettison(jettisoned).Time <= programmeTime)
            jettisoned++;
        NextEventAt = now + FrameInterval;
        var orders =
            new AscentCommand(now, readback.Stage, (byte)jettisoned, null, null, Quantity3<Unitless>.Of(direction), false);
        return readback.State == StageState.Burning ? WhileBurning(orders, stack)
            : readback.State == StageState.CutOff || (Rest is { } rest && rest.Margin >= 0 && !(rest.BurnTime > Moment.As<T>()))
                || (stack.IsExhausted && IsOrbit(state))
                ? InOrbit(orders, stack)
            : readback.State == StageState.Waiting && !(Rest is not null && loop.WouldWait)
                ? orders with { IgniteAt = Duration.Max(now, readback.Since + stack.Stage.IgnitionDelay) }
            : readback.State == StageState.Spent && stack.HasNextStage && IsDue(readback.Since + stack.Stage.DropDelay, now)
                ? orders with { Stage = (byte)(readback.Stage + 1) }
            : orders;
    }

    /// <summary>With propellant left, a perigee that lasts a revolution can still be raised.</summary>
    private static bool WouldNotLast(AscentTrial<T>? rest) =>
        rest?.Burnout.PerigeeRadius < (rest?.Margin < 0 ? SafeOrbit<T>.LeastPerigee : SafeOrbit<T>.AirRadius);

    /// <summary>Towards a direction, as far as the stack can turn in a frame.</summary>
    private static Vec3<T> Turned(in Stack<T> stack, Vec3<T> wanted) =>
        new Nose<T>(stack.Readback.Attitude.As<T>(), 0, stack.TurnRate).Towards(wanted, FrameInterval.As<T>()).Direction;

    /// <summary>A stack that has lost an engine tilts no further than leaves it the lift to go on climbing faster.</summary>
    private static Vec3<T> Upheld(Vec3<T> direction, Vec3<T> position, in Stack<T> stack)
    {
        if (stack.EnginesOut == 0)
            return direction;

        Vec3<T> up = position.Unit();
        T thrust = stack.Thrust - stack.SeaLevelLoss * stack.AirShare(position);
        T least = Scalar.Min<T>(LeastLift * stack.Mass * Bodies<T>.EarthGm / position.Dot(position) / thrust, 1);
        return direction.Dot(up) < least ? up * least + direction.Across(up).Unit() * T.Sqrt(1 - least * least) : direction;
    }

    private Vec3<T> Wanted(in StateVector<T> state, in Stack<T> stack, Duration programmeTime, T extraSpeed)
    {
        // A direction is held for a frame, so it is the one for the middle of that.
        var ahead = new Duration(FrameInterval.Microseconds / 2);
        Rest = null;
        if (stack.Readback.State >= StageState.CutOff || stack.Readback.LiftoffAt is null)
            return stack.Readback.Attitude.As<T>();
        if (programmeTime < stack.Table.Target.ClosedLoopAt)
            return Upheld(TiltProgramme<T>.Direction(stack.Table, programmeTime + ahead, state), state.Position, stack);

        Vec3<T> direction = loop.Steer(state, stack, extraSpeed, ahead.As<T>());
        Rest = loop.Rest.Time.IsValid && loop.Rest.Margin.IsValid ? loop.Rest : null;
        return direction;
    }

    private AscentCommand WhileBurning(in AscentCommand orders, in Stack<T> stack)
    {
        T untilEmpty = stack.Propellant * stack.Engines.ExhaustSpeed.As<T>() / stack.Thrust;
        if (untilEmpty < FrameInterval.As<T>())
            NextEventAt = stack.Now + Duration.Of(Scalar.Max<T>(untilEmpty, 0)) + Moment;

        // The cutoff is sent all along, so that a line that fails near the end still leaves the craft in orbit.
        return Rest is { } rest && rest.Margin >= 0 && rest.Stage <= orders.Stage
            ? orders with { CutoffAt = Duration.Max(stack.Now, stack.Now + Duration.Of(rest.Time) - stack.Stage.TailOff) }
            : orders;
    }

    /// <summary>Once the thrust has died away, everything but the vehicle goes.</summary>
    private AscentCommand InOrbit(in AscentCommand orders, in Stack<T> stack) =>
        IsDue(stack.Readback.Since + stack.Stage.ReleaseDelay(), stack.Now)
            ? orders with { Stage = (byte)stack.Top, Jettisoned = (byte)stack.Table.Jettisons, Releases = true }
            : orders;

    /// <summary>Asks for a frame at a time, or straight after it to see that it was done.</summary>
    private bool IsDue(Duration time, Duration now)
    {
        NextEventAt = Duration.Min(NextEventAt, Duration.Max(time, now));
        return time <= now;
    }
}
