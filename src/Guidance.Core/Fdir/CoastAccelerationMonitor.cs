using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>
/// What the IMU's counts say while no engine fires. Mostly they measure its bias, the stage's venting and the drag's error. Now
/// and then they hold a puff: a small thrust that nobody announced, such as a dump of water or a turn on uncoupled jets.
/// </summary>
internal sealed class CoastAccelerationMonitor<T>(FlightTables tables, Downlink downlink) where T : struct, IScalar<T>
{
    /// <summary>Counts that are as yet too few to be a puff, over too short a time to measure a bias.</summary>
    private Vec3<T> held;
    private T heldFor;

    /// <summary>The model's drag over that time.</summary>
    private Vec3<T> heldDrag;

    /// <summary>Puffs in a row with the same acceleration.</summary>
    private (Vec3<T> Acceleration, T Total, T Span, int Count) run;
    private T? smallestSensed;

    private static T ShortestCalibration => Scaled<T>.Seconds(60);

    private static T LongestPuff => Scaled<T>.Minutes(5);

    private T Count => tables.AccelerometerCount<T>();

    private T LargestPuff => tables.Rules.As<T>(FlightRule.LargestPuff);

    public void Reset()
    {
        (held, heldFor, heldDrag) = (default, 0, default);
        run = default;
        smallestSensed = null;
    }

    /// <summary>The most that the counts of an interval differ from what is expected, with no thrust at all.</summary>
    public T Quiet(Estimate<T> estimate, T interval, T disturbance, Vec3<T> drag)
    {
        T biasSigma = estimate.Covariance.Sigma(Block.AccelerometerBias).Length();
        T dragSigma = T.Hypot(estimate.Covariance.Sigma(Rows.DragError), DragForecast<T>.ShapeSigma) * drag.Length();
        return 3 * Count + 6 * dragSigma
            + 6 * T.Hypot(biasSigma, 2 * disturbance, estimate.Covariance.Sigma(Rows.Venting)) * interval;
    }

    /// <summary>Whether venting and a puff could account for what was sensed, less the bias and the drag.</summary>
    public bool Explains(Vec3<T> sensed, T interval, T quiet, Estimate<T> estimate) =>
        (sensed - estimate.VentingAxis(interval) * (estimate.Venting * interval)).Length() <= quiet + LargestPuff;

    /// <summary>Takes in what it <see cref="Explains"/>, and returns the puff if there was one.</summary>
    public SensedThrust<T>? Read(Vec3<T> sensed, T from, T until, Estimate<T> estimate, T disturbance, Vec3<T> drag)
    {
        T interval = until - from;
        Vec3<T> axis = estimate.VentingAxis(interval), vented = axis * (estimate.Venting * interval);
        var (surplus, span) = (held + sensed - vented, heldFor + interval);
        drag += heldDrag;
        T quiet = Quiet(estimate, span, disturbance, drag);
        (held, heldFor, heldDrag) = (default, 0, default);
        smallestSensed = quiet;
        if (surplus.Length() > quiet && interval > 0)
            return new(from, until, surplus + vented, PuffError(surplus, span, estimate));

        if (span < ShortestCalibration)
        {
            (held, heldFor, heldDrag) = (surplus, span, drag);
            return null;
        }

        run = default;

        // The counts feel the disturbance too, and it lasts for many frames, so it counts as more noise than its size. While the
        // bias is poorly known, a whole puff may hide in them.
        T hidden = Scalar.Min(tables.Navigation.Puffs.As<T>() * T.Sqrt(span / Scaled<T>.Hours(1)), quiet / 6);
        T noise = T.Hypot(Scalar.Max(Count, hidden) / span, 4 * disturbance, DragForecast<T>.ShapeSigma * drag.Length() / span);
        Calibrate(estimate, surplus / span, noise, axis, drag / span, span);
        return null;
    }

    /// <summary>
    /// How much of the puffs the frame that was just read may have missed: all, if its counts were not believed. Call it once for
    /// each frame.
    /// </summary>
    public T UnsensedPuffs()
    {
        T puffs = tables.Navigation.Puffs.As<T>();
        T unsensed = smallestSensed is { } smallest && tables.Load.Steps > 0 ? Scalar.Min(puffs, smallest / 3) : puffs;
        smallestSensed = null;
        return unsensed;
    }

    private T PuffError(Vec3<T> puff, T span, Estimate<T> estimate)
    {
        T size = puff.Length();
        bool repeats = run.Count > 0 && (puff - run.Acceleration * span).Length() < 2 * Count + size / 8;
        run = repeats ? (puff / span, run.Total + size, run.Span + span, run.Count + 1) : (puff / span, size, span, 1);
        if (run.Count <= tables.Rules.Count(FlightRule.ImuDoubtFrames) || (run.Span < LongestPuff && run.Total < LargestPuff))
            return Scalar.Half(Count);

        // This is no puff: either something leaks, or the bias has jumped. Allow for both, and let tracking decide.
        T total = run.Total;
        downlink.Raise(Events.UncommandedThrust);
        estimate.Covariance.AddError(bias: total / run.Span);
        estimate.Covariance.AddError(position: Scalar.Half(total * run.Span));
        run = default;
        return total;
    }

    private void Calibrate(Estimate<T> estimate, Vec3<T> residual, T noise, Vec3<T> ventingAxis, Vec3<T> meanDrag, T span)
    {
        estimate.Covariance.AddError(bias: tables.Load.Noise.AccelerometerBias.As<T>() * T.Sqrt(span) * T.Ratio(1, 200));
        for (int axis = 0; axis < 3; axis++)
        {
            estimate.Observe(new(SensorId.Accelerometer, Block.AccelerometerBias, Vec3<T>.Along(axis, 1), residual[axis], noise)
            {
                PerVenting = ventingAxis[axis],
                PerDragError = meanDrag[axis],
            });
        }

        estimate.Commit();
    }
}
