using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>Reads the IMU's counts as thrust while an engine fires, and checks them while none does.</summary>
internal sealed class ImuMonitor<T>(FlightTables tables, Downlink downlink) where T : struct, IScalar<T>
{
    /// <summary>
    /// After so many refusals running, counts are not believed again in that burn. A bias passes for thrust as soon as the engine
    /// has turned to point along it.
    /// </summary>
    private const int FramesToConvict = 60;

    private readonly CoastAccelerationMonitor<T> coasting = new(tables, downlink);
    private History past;

    public AccelerometerCounts LastCounts => past.Counts;

    /// <summary>Counts have just begun to make no sense, so the next frame should come soon.</summary>
    public bool IsUndecided => past.SuspectFrames > 0 && past.SuspectFrames <= FramesToDecide;

    private int FramesToDecide => tables.Rules.Count(FlightRule.ImuDoubtFrames);

    private T Count => tables.AccelerometerCount<T>();

    public void Reset(in AccelerometerCounts counts = default, ImuHealth health = default)
    {
        past = new() { Counts = counts, IsStuck = health.IsStuck, IsTimed = health.IsTimed };
        coasting.Reset();
    }

    /// <summary>The filter has started again, so what was held against its old bias means nothing.</summary>
    public void NoteRestart() => coasting.Reset();

    /// <summary>Lets the counts go by unread, and takes the engine at its word.</summary>
    public InertialReading<T> Ignore(in AccelerometerCounts counts, ExpectedThrust<T>? expected)
    {
        past.Counts = counts;
        past.Held = default;
        past.SuspectFrames = 0;
        return Reading(expected is { } engine ? Timed(engine, engine.DeltaV) : null);
    }

    /// <summary>What the counts say of the interval between two frames.</summary>
    /// <param name="counts">At its end.</param>
    /// <param name="from">When it begins.</param>
    /// <param name="until">When it ends.</param>
    /// <param name="expected">What the mode says that they should hold.</param>
    /// <param name="estimate">Gives the bias, and learns of it in a coast.</param>
    /// <param name="disturbance">The size of the accelerations that are not modelled.</param>
    /// <param name="drag">The delta-v of the model's air. The filter applies that itself, so it is no thrust.</param>
    public InertialReading<T> Read(
        in AccelerometerCounts counts, T from, T until, ExpectedThrust<T>? expected, Estimate<T> estimate, T disturbance,
        Vec3<T> drag)
    {
        T interval = until - from;
        AccelerometerCounts last = past.Counts;
        bool isStill = counts.X == last.X && counts.Y == last.Y && counts.Z == last.Z;
        Vec3<T> drift = estimate.AccelerometerBias * interval;
        Vec3<T> fresh = new Vec3<T>(Speed(counts.X - last.X), Speed(counts.Y - last.Y), Speed(counts.Z - last.Z)) - drift
            - drag * estimate.DragScale;

        // What a coast left unexplained is no part of a burn.
        if (expected is not null && !past.WasFiring)
        {
            Discard();
            past.Recent = default;
            past.RefusedFrames = 0;
        }

        Vec3<T> sensed = fresh + past.Held;
        past.Uncounted = isStill && expected is { IsReadBack: true } fired ? past.Uncounted + fired.DeltaV : default;
        past.IsStuck = isStill
            && (past.IsStuck || past.Uncounted.Length() > 4 * Count || (expected is null && drift.Length() > 10 * Count));

        var earlier = past.Latest;
        past.Latest = (fresh, interval);
        past.Counts = counts;
        past.Held = default;
        past.WasFiring = expected is not null;
        if (past.IsStuck)
            return Reading(WhileStuck(expected));

        // Counts that stand still in the air would say that there is none.
        if (isStill && expected is null && drag.Length() > 4 * Count)
            return Reading(null);

        T quiet = coasting.Quiet(estimate, interval, disturbance, drag);
        if (expected is { } engine)
            return Reading(InBurn(sensed, engine, quiet));

        if ((sensed + past.Discarded).Length() * 2 < sensed.Length() && sensed.Length() > quiet)
        {
            sensed += past.Discarded;
            past.Discarded = default;
            past.SuspectFrames++;
        }

        if (!coasting.Explains(sensed, interval, quiet, estimate))
            return Reading(Uncommanded(sensed, earlier, quiet, until, estimate));

        // What a run of refused counts leaves over is a puff or nothing. A later count may take it back, so it is not let go.
        bool isSettled = past.SuspectFrames > 0 && sensed.Length() <= quiet;
        past.SuspectFrames = 0;
        return Reading(isSettled ? null : coasting.Read(sensed, from, until, estimate, disturbance, drag));
    }

    private InertialReading<T> Reading(SensedThrust<T>? thrust) =>
        new(thrust, coasting.UnsensedPuffs(), new(past.IsStuck, past.IsTimed));

    // In two steps, since neither the counts nor the size of one would keep enough bits alone.
    private T Speed(long counts) => T.Ratio(counts, 1 << 20) * T.ScaleByPowerOfTwo(Count, 20);

    private SensedThrust<T>? WhileStuck(ExpectedThrust<T>? expected)
    {
        downlink.Raise(Events.SensorStuck, SensorId.Accelerometer);
        Vec3<T> owed = past.Uncounted;
        past.Uncounted = default;
        past.SuspectFrames = 0;
        return expected is { } engine ? Timed(engine, engine.IsReadBack ? owed : engine.DeltaV) : null;
    }

    private SensedThrust<T> InBurn(Vec3<T> sensed, in ExpectedThrust<T> engine, T quiet)
    {
        T size = sensed.Length(), spread = engine.Spread ?? tables.Rules.As<T>(FlightRule.ThrustAngle);
        bool pointsOff = engine.IsReadBack && sensed.Across(engine.Direction).Length() > size * spread + quiet;
        bool isPlausible =
            size <= engine.Ceiling + quiet && !pointsOff && !((sensed - engine.DeltaV).Length() > engine.Slack + quiet);
        if (isPlausible && engine.IsReadBack)
            SumRecent(engine.Direction, spread, quiet);
        bool veers = engine.IsReadBack && past.Recent.Across.Length() > past.Recent.Size * spread + 2 * quiet;
        if (isPlausible && !veers && past.RefusedFrames < FramesToConvict)
        {
            // A scale error lasts all through a burn: as noise in each frame, it must add up to the same by the end.
            T scaleError = tables.Load.Noise.AccelerometerScaleError.As<T>() * T.Sqrt(size * engine.WholeBurn);
            past.SuspectFrames = past.RefusedFrames = 0;
            past.IsTimed = false;
            return new(engine.From, engine.Until, sensed, T.Hypot(scaleError, Count * T.Ratio(1, 4)));
        }

        // Fly on the engine's word. If the counts come back soon, the next frame makes up the difference.
        Hold(sensed - engine.DeltaV);
        past.RefusedFrames += engine.Spread is null ? 1 : 0;
        if (past.SuspectFrames >= FramesToDecide)
            Discard();
        return Timed(engine, engine.DeltaV);
    }

    /// <summary>A weak engine gives too few counts in a frame to show where they point, so many frames are summed.</summary>
    private void SumRecent(Vec3<T> direction, T spread, T quiet)
    {
        Vec3<T> across = past.Latest.DeltaV.Across(direction);
        T kept = T.Ratio(63, 64), size = past.Latest.DeltaV.Length();
        if (across.Length() < size * spread + quiet)
            past.Recent = (past.Recent.Across * kept + across, past.Recent.Size * kept + size);
    }

    /// <summary>An error of thrust lasts all through a burn too.</summary>
    private SensedThrust<T> Timed(in ExpectedThrust<T> engine, Vec3<T> deltaV)
    {
        T size = deltaV.Length();
        T error = tables.Rules.As<T>(FlightRule.TimedBurnError) * T.Sqrt(size * Scalar.Max(engine.WholeBurn, size));
        past.IsTimed = true;
        return new(engine.From, engine.Until, deltaV, error);
    }

    /// <summary>
    /// Counts that no engine explains are held until two frames running agree on their rate, which wild readings never do. A
    /// rate that goes on is then a new bias, and one that has stopped was a push.
    /// </summary>
    private SensedThrust<T>? Uncommanded(
        Vec3<T> sensed, (Vec3<T> DeltaV, T Interval) earlier, T quiet, T now, Estimate<T> estimate)
    {
        var (fresh, interval) = past.Latest;
        Hold(sensed);
        if (past.SuspectFrames < FramesToDecide || !(interval > 0 && earlier.Interval > 0) || !(fresh.Length() < interval))
            return null;
        Vec3<T> change = fresh - earlier.DeltaV * Scalar.Min<T>(interval / earlier.Interval, 100);
        if (!(change.Length() <= 2 * quiet + fresh.Length() / 8))
            return null;

        downlink.Raise(Events.UncommandedThrust);
        past.Held = default;
        past.SuspectFrames = 0;
        if (fresh.Length() > quiet)
        {
            estimate.AccelerometerBias += fresh / interval;
            estimate.Covariance.AddError(bias: (change.Length() + Count) / interval);
            return null;
        }

        // Either it was real, or the counter slipped. Allow for both, and let tracking decide.
        return sensed.Length() < Scaled<T>.MetresPerSecond(5_000) ? new(now - interval, now, sensed, sensed.Length()) : null;
    }

    private void Discard()
    {
        past.Discarded += past.Held;
        past.Held = default;
        past.SuspectFrames = 0;
    }

    /// <summary>Rejects a reading for now, and keeps it for the next frame.</summary>
    private void Hold(Vec3<T> reading)
    {
        downlink.Raise(Events.MeasurementRejected, SensorId.Accelerometer);
        past.Held = reading.IsValid() ? reading : default;
        past.SuspectFrames++;
    }

    private struct History
    {
        public AccelerometerCounts Counts;

        /// <summary>The last interval's own counts, less the bias.</summary>
        public (Vec3<T> DeltaV, T Interval) Latest;

        /// <summary>Counts that nothing has explained yet.</summary>
        public Vec3<T> Held;

        /// <summary>Held counts that were let go. If they were a wild reading, later counts will take them back.</summary>
        public Vec3<T> Discarded;

        /// <summary>What the engine says it has given since the counts last moved, and has not yet been believed.</summary>
        public Vec3<T> Uncounted;

        /// <summary>The delta-v of about the last half minute of a burn, and its part across the thrust.</summary>
        public (Vec3<T> Across, T Size) Recent;

        public int SuspectFrames, RefusedFrames;

        public bool WasFiring, IsStuck, IsTimed;
    }
}
