using Guidance.Ground;
using Guidance.Ground.Loads;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;
using static System.FormattableString;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>
/// Holds a log's accelerometer against its fixes. A header does not say how good the instrument is, and seldom proves its axes
/// or its unit, but the fixes show both: what it senses must be the change of velocity that a coast does not explain.
/// </summary>
internal sealed class AccelerometerCheck
{
    private const string Advice = "They must be without gravity, and along inertial or Earth-fixed axes, not the body's. "
        + "A delta-v is since the row before, unless it is named like dvx_total_m_s; --column NAME=MEANING renames one";

    /// <summary>As much as axes that are 20 degrees off would miss by.</summary>
    private const double LargestMisfit = 1.0 / 3;

    // A cheap sensor's offset is 50 mg. The least are those of a crewed craft's platform.
    private const double LargestBiasMS2 = 0.5, LeastBiasMS2 = 5e-5, LeastScaleError = 1e-3;
    private const double LeastRangeMS2 = 1e-3, LargestNoiseMS = 1;

    // Fixes are compared so far apart, since closer ones show little but their noise.
    private const double StatesApartSeconds = 10, PositionsApartSeconds = 30;

    /// <summary>Over a longer arc of an orbit, gravity turns a change of velocity too far for it to be compared.</summary>
    private const double LongestArcRadians = 0.5;

    private readonly IReadOnlyList<SensedDeltaV> sensed;
    private readonly double cycleSeconds, noiseMS;

    public AccelerometerCheck(Trajectory log, CoastArcs arcs, FixNoise noise)
    {
        sensed = log.Sensed;
        IEnumerable<Defect> defects = log.HasVelocity
            ? Defects.OfStates(Defects.Thinned(log.States, StatesApartSeconds), arcs, noise)
            : Defects.OfPositions(Defects.Thinned(log.States, PositionsApartSeconds), arcs, noise);
        Vector3d[] cyclesMS2 = [.. Cycles().Select(cycle => cycle.MeanAccelerationMS2)];
        cycleSeconds = Robust.Median(Cycles().Select(cycle => cycle.Seconds));
        noiseMS = NoiseMS2(cyclesMS2) * cycleSeconds;
        Step[] steps = [.. defects.Where(IsShort).Select(Compare).OfType<Step>()];

        // The usual reading is the bias unless the log is mostly a burn, and the usual misfit is unless the fixes are noisy.
        List<SensorOffset> offsets = [new(cyclesMS2, cycleSeconds)];
        if (steps.Length > 0)
            offsets.Add(new([.. steps.Select(step => step.MissMS / step.Seconds)], steps.Average(step => step.Seconds)));
        double wanderMS = offsets.Min(offset => offset.WanderMSPerRootSecond) * Math.Sqrt(cycleSeconds);
        Vector3d biasMS2 = offsets.Select(offset => offset.BiasMS2).MinBy(bias => bias.Length);
        Step[] thrusts = [.. steps.Select(step => step.Less(biasMS2)).Where(step => step.SensedMS.Length > step.NoiseMS)];
        double misfit = Misfit(thrusts), peakMS2 = Math.Max(cyclesMS2.Max(reading => reading.Length), LeastRangeMS2);
        Objection = biasMS2.Length > LargestBiasMS2 ? Invariant($"they read {biasMS2.Length:g3} m/s2 more than the fixes show")
            : misfit > LargestMisfit ? Invariant($"{misfit:0%} of the delta-v in them is not in the fixes")
            : thrusts.Length == 0 && ShowABurn(steps) ? "the fixes show a change of velocity, and they show none"
            : peakMS2 > Accelerometer.LargestRangeMS2 ? Invariant($"they reach {peakMS2:g3} m/s2, which no engine gives")
            : null;
        Accelerometer = Objection is not null ? null : new()
        {
            BiasMS2 = Math.Max(biasMS2.Length, LeastBiasMS2),
            NoiseMS = Math.Min(Math.Max(noiseMS, wanderMS), LargestNoiseMS),
            ScaleError = ScaleError(thrusts, peakMS2),
            RangeMS2 = peakMS2,
        };
    }

    /// <summary>Its errors, as the log shows them. None if its readings are not to be used.</summary>
    public Accelerometer? Accelerometer { get; }

    public string? Warning => Objection is null ? null : $"the accelerometer's columns are not used: {Objection}. {Advice}";

    private string? Objection { get; }

    private static bool IsShort(Defect defect) =>
        defect.End.SecondsSince(defect.Start) * defect.Before.VelocityKmS.Length
        < LongestArcRadians * defect.Before.PositionKm.Length;

    /// <summary>From cycles two apart, since neighbours may share a sample.</summary>
    private static double NoiseMS2(Vector3d[] cyclesMS2) => cyclesMS2.Length < 3 ? 0 : Robust.Sigma(
        cyclesMS2.Zip(cyclesMS2.Skip(2), (one, other) => (one - other).Length / Math.Sqrt(2 * 3)));

    /// <summary>A wild fix kicks one way and then back, and a burn does not.</summary>
    private static bool ShowABurn(Step[] steps)
    {
        Vector3d[] kicksMS = [.. steps.Where(step => step.SeenMS.Length > step.NoiseMS).Select(step => step.SeenMS)];
        return kicksMS.Length > 1 && kicksMS.Aggregate((sum, kick) => sum + kick).Length > kicksMS.Sum(kick => kick.Length) / 2;
    }

    /// <summary>The share of the thrust that the steps miss by, beyond their noise.</summary>
    private static double Misfit(Step[] thrusts) =>
        thrusts.Length == 0 ? 0 : thrusts.Sum(step => step.ExcessMS) / thrusts.Sum(step => step.SensedMS.Length);

    /// <summary>
    /// It must cover what the steps miss by together, in which noise cancels and a lasting error does not. It must cover the
    /// worst step too: samples of the acceleration do not say when, between two of them, the engine lit.
    /// </summary>
    private double ScaleError(Step[] thrusts, double rangeMS2)
    {
        if (thrusts.Length == 0)
            return LeastScaleError;
        double lasting = thrusts.Aggregate(default(Vector3d), (sum, step) => sum + step.MissMS).Length
            / thrusts.Sum(step => step.SensedMS.Length);
        double worstMS = thrusts.Max(step => step.ExcessMS > 0 ? step.MissMS.Length : 0);
        double sudden = Accelerometer.ScaleErrorThatGives(worstMS / 2, rangeMS2 * cycleSeconds);
        return Math.Clamp(Math.Max(lasting, sudden), LeastScaleError, LargestMisfit);
    }

    /// <summary>The readings as the filter will have them, gathered into a second or more.</summary>
    private IEnumerable<SensedDeltaV> Cycles()
    {
        SensedDeltaV cycle = sensed[0];
        foreach (SensedDeltaV reading in sensed.Skip(1))
        {
            bool joins = reading.Start == cycle.End && cycle.Seconds < CycleFeed.ShortestCycle.Seconds;
            if (!joins)
                yield return cycle;
            cycle = joins ? new(cycle.Start, reading.End, cycle.IcrfMS + reading.IcrfMS) : reading;
        }
        yield return cycle;
    }

    /// <summary>None where the readings have a gap.</summary>
    private Step? Compare(Defect defect)
    {
        (Vector3d sensedMS, double seconds, Epoch reached) = (default, 0, defect.Start);
        int index = Search.LastAtOrBefore(sensed, reading => reading.Start, defect.Start);
        for (; reached < defect.End; index++)
        {
            if (index < 0 || index == sensed.Count || sensed[index].Start > reached || sensed[index].End <= reached)
                return null;
            Epoch until = Epoch.Min(sensed[index].End, defect.End);
            double weighted = defect.WeightedSeconds(reached, until);
            sensedMS += sensed[index].MeanAccelerationMS2 * weighted;
            seconds += weighted;
            reached = until;
        }
        double ownNoiseMS = Defects.Sigmas * noiseMS * Math.Sqrt(seconds / cycleSeconds);
        return new(sensedMS, defect.KickKmS * 1000, defect.NoiseKmS * 1000 + ownNoiseMS, seconds);
    }

    /// <summary>A change of velocity as it was sensed, and as the fixes show it.</summary>
    /// <param name="NoiseMS">The most that noise would make them differ by.</param>
    /// <param name="Seconds">For which a bias would have acted.</param>
    private readonly record struct Step(Vector3d SensedMS, Vector3d SeenMS, double NoiseMS, double Seconds)
    {
        public Vector3d MissMS => SensedMS - SeenMS;

        /// <summary>No more than was sensed, so that one wild fix does not outweigh a burn.</summary>
        public double ExcessMS => Math.Clamp(MissMS.Length - NoiseMS, 0, SensedMS.Length);

        public Step Less(Vector3d biasMS2) => this with { SensedMS = SensedMS - biasMS2 * Seconds };
    }
}
