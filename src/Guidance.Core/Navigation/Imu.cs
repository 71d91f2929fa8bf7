using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>The part of an interval between frames in which the engine was told to fire, or may still be tailing off.</summary>
/// <param name="From">When it begins.</param>
/// <param name="Until">When it ends.</param>
/// <param name="Direction">In which the engine was told to push.</param>
/// <param name="Size">Of the delta-v that it should have given.</param>
/// <param name="Ceiling">The most that it could have given.</param>
/// <param name="WholeBurn">The size of the burn that this is part of.</param>
/// <param name="IsReadBack">The engine itself has said for how long it fired.</param>
internal readonly record struct Firing<T>(T From, T Until, Vec3<T> Direction, T Size, T Ceiling, T WholeBurn, bool IsReadBack)
    where T : struct, IScalar<T>
{
    /// <summary>The sine of the angle by which the counts may point off, for a push that is less sure than an engine's.</summary>
    public T? Spread { get; init; }

    /// <summary>How far the counts may be from what is expected, in any direction, if that is known.</summary>
    public T? Slack { get; init; }

    /// <summary>None if the thrust was steady.</summary>
    public ThrustHistory<T>? History { get; init; }

    public Vec3<T> Expected => Direction * Size;
}

/// <summary>Delta-v sensed between two times, and one sigma of its error along each axis.</summary>
internal readonly record struct SensedThrust<T>(T From, T Until, Vec3<T> DeltaV, T Error) where T : struct, IScalar<T>;

/// <summary>Reads the IMU's counts as thrust while an engine fires, and checks them while none does.</summary>
internal sealed class Imu<T>(CoastSensing<T> coasting, FlightRules rules, Downlink downlink) where T : struct, IScalar<T>
{
    private ProcessNoise suite;
    private AccelerometerCounts last;
    private Vec3<T> unexplained;

    /// <summary>Doubts that were let go. If one was a wild reading, the counts will take it back.</summary>
    private Vec3<T> discarded;

    /// <summary>What the engine says it has given since the counts last moved, and has not yet been believed.</summary>
    private Vec3<T> uncounted;

    /// <summary>The last interval's own counts, less the bias.</summary>
    private (Vec3<T> DeltaV, T Interval) before;
    private int doubts;
    private bool wasFiring;

    public AccelerometerCounts LastCounts => last;

    public T Count => suite.AccelerometerCount.As<T>();

    /// <summary>The counts have stood still when they should have moved, and have not moved since.</summary>
    public bool IsStuck { get; private set; }

    /// <summary>The latest thrust was the engine's word, not the counts'.</summary>
    public bool WentByClock { get; private set; }

    /// <summary>Counts have just begun to make no sense, so the next frame should come soon.</summary>
    public bool IsInDoubt => doubts > 0 && doubts <= Patience;

    private int Patience => rules.Count(FlightRule.ImuDoubtFrames);

    public void Reset(in ProcessNoise noise, in AccelerometerCounts counts = default) =>
        (suite, last, unexplained, discarded, uncounted, doubts, wasFiring, IsStuck) =
            (noise, counts, default, default, default, 0, false, false);

    /// <summary>Lets the counts go by unread, and takes the engine at its word.</summary>
    public SensedThrust<T>? Ignore(in AccelerometerCounts counts, Firing<T>? firing)
    {
        (last, unexplained, doubts) = (counts, default, 0);
        return firing is { } engine ? ByTheClock(engine, engine.Expected) : null;
    }

    /// <summary>The thrust over the interval that ends at <paramref name="until"/>, if there was any.</summary>
    public SensedThrust<T>? Read(
        in AccelerometerCounts counts, T from, T until, Firing<T>? firing, Estimate<T> estimate, T disturbance)
    {
        T interval = until - from;
        Vec3<T> drift = estimate.AccelerometerBias * interval;
        bool unchanged = counts.X == last.X && counts.Y == last.Y && counts.Z == last.Z;
        Vec3<T> fresh = new Vec3<T>(Speed(counts.X - last.X), Speed(counts.Y - last.Y), Speed(counts.Z - last.Z)) - drift;

        // What a coast left in doubt is no part of a burn.
        if (firing is not null && !wasFiring)
            Discard();
        Vec3<T> sensed = fresh + unexplained;
        uncounted = unchanged && firing is { IsReadBack: true } fired ? uncounted + fired.Expected : default;
        IsStuck = unchanged && (IsStuck || uncounted.Length() > 4 * Count || (firing is null && drift.Length() > 10 * Count));
        var earlier = before;
        (last, unexplained, before, wasFiring) = (counts, default, (fresh, interval), firing is not null);
        if (IsStuck)
            return WhileStuck(firing);

        T quiet = coasting.Quiet(estimate, interval, disturbance);
        if (firing is { } engine)
            return InBurn(sensed, engine, quiet);
        if ((sensed + discarded).Length() * 2 < sensed.Length() && sensed.Length() > quiet)
            (sensed, discarded, doubts) = (sensed + discarded, default, doubts + 1);
        if (!coasting.Explains(sensed, interval, quiet, estimate))
            return Uncommanded(sensed, earlier, quiet, until, estimate);

        bool wasInDoubt = doubts > 0;
        doubts = 0;
        return wasInDoubt ? null : coasting.Read(sensed, from, until, estimate, disturbance);
    }

    // In two steps, since neither the counts nor the size of one would keep enough bits alone.
    private T Speed(long counts) => T.Ratio(counts, 1 << 20) * T.ScaleByPowerOfTwo(Count, 20);

    private SensedThrust<T>? WhileStuck(Firing<T>? firing)
    {
        downlink.Raise(EventCode.SensorStuck, (int)SensorId.Accelerometer);
        (Vec3<T> owed, uncounted, doubts) = (uncounted, default, 0);
        return firing is { } engine ? ByTheClock(engine, engine.IsReadBack ? owed : engine.Expected) : null;
    }

    private SensedThrust<T> InBurn(Vec3<T> sensed, in Firing<T> engine, T quiet)
    {
        T size = sensed.Length(), spread = engine.Spread ?? rules.As<T>(FlightRule.ThrustAngle);
        bool pointsOff = engine.IsReadBack && sensed.Across(engine.Direction).Length() > size * spread + quiet;
        if (size <= engine.Ceiling + quiet && !pointsOff && !((sensed - engine.Expected).Length() > engine.Slack + quiet))
        {
            // A scale error lasts all through a burn: as noise in each frame, it must add up to the same by the end.
            T scaleError = suite.AccelerometerScaleError.As<T>() * T.Sqrt(size * engine.WholeBurn);
            (doubts, WentByClock) = (0, false);
            return new(engine.From, engine.Until, sensed, T.Hypot(scaleError, Count * T.Ratio(1, 4)));
        }

        // Fly on the engine's word. If the counts come back soon, the next frame makes up the difference.
        Doubt(sensed - engine.Expected);
        if (doubts >= Patience)
            Discard();
        return ByTheClock(engine, engine.Expected);
    }

    /// <summary>An error of thrust lasts all through a burn too.</summary>
    private SensedThrust<T> ByTheClock(in Firing<T> engine, Vec3<T> deltaV)
    {
        T size = deltaV.Length(),
            error = rules.As<T>(FlightRule.TimedBurnError) * T.Sqrt(size * Scalar.Max(engine.WholeBurn, size));
        WentByClock = true;
        return new(engine.From, engine.Until, deltaV, error);
    }

    /// <summary>
    /// Counts that no engine explains are held until two frames running agree on their rate, which wild readings never do. A
    /// rate that goes on is then a new bias, and one that has stopped was a push.
    /// </summary>
    private SensedThrust<T>? Uncommanded(
        Vec3<T> sensed, (Vec3<T> DeltaV, T Interval) earlier, T quiet, T now, Estimate<T> estimate)
    {
        var (fresh, interval) = before;
        Doubt(sensed);
        if (doubts < Patience || !(interval > 0 && earlier.Interval > 0) || !(fresh.Length() < interval))
            return null;

        Vec3<T> change = fresh - earlier.DeltaV * Scalar.Min<T>(interval / earlier.Interval, 100);
        if (!(change.Length() <= 2 * quiet + fresh.Length() / 8))
            return null;

        downlink.Raise(EventCode.UncommandedThrust);
        (unexplained, doubts) = (default, 0);
        if (fresh.Length() > quiet)
        {
            estimate.AccelerometerBias += fresh / interval;
            estimate.Covariance.AddError(bias: (change.Length() + Count) / interval);
            return null;
        }

        // Either it was real, or the counter slipped. Allow for both, and let tracking decide.
        return sensed.Length() < Scaled<T>.MetresPerSecond(5_000) ? new(now - interval, now, sensed, sensed.Length()) : null;
    }

    private void Discard() => (discarded, unexplained, doubts) = (discarded + unexplained, default, 0);

    /// <summary>Holds a reading over to the next frame.</summary>
    private void Doubt(Vec3<T> reading)
    {
        downlink.Raise(EventCode.MeasurementRejected, (int)SensorId.Accelerometer);
        (doubts, unexplained) = (doubts + 1, reading.IsValid() ? reading : default);
    }
}
