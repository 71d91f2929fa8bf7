using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>How well a frame's readings fit an estimate, in sigmas.</summary>
/// <param name="Misfit">A sum of squares, over the ground's readings.</param>
/// <param name="Tracked">The worst of those; none if there is none.</param>
/// <param name="Sighted">The same of the sightings.</param>
internal readonly record struct FrameFit<T>(T Misfit, T? Tracked, T? Sighted) where T : struct, IScalar<T>;

/// <summary>What is to become of the sub-filter.</summary>
internal enum SubFilterFate
{
    GoesOn,
    Ends,

    /// <summary>It ends, and the filter goes on from its estimate.</summary>
    TakesOver,
}

/// <summary>
/// Checks the sextant by a sub-filter that leaves it out. Sightings are taken while no station is in view, so nothing gainsays a
/// biased one until it has drawn the filter away, and the stations then seem to be wrong. The sub-filter cannot be drawn. If it
/// explains the readings better, it takes the filter's place and the sextant is voted out.
/// </summary>
internal sealed class SightingMonitor<T>(FlightRules rules, Downlink downlink) where T : struct, IScalar<T>
{
    /// <summary>What a reading counts as is kept between these, so neither noise nor one wild reading decides.</summary>
    private const int FewestSigmas = 2, MostSigmas = 5;

    /// <summary>Against the sextant, as a CUSUM: a running sum of squared sigmas, which never falls below zero.</summary>
    private T evidence;

    public bool IsVotedOut { get; private set; }

    private static int Sextant => SensorId.EarthSighting.Bit() | SensorId.MoonSighting.Bit();

    /// <summary>Beyond this the sub-filter checks nothing, and its errors are no longer linear.</summary>
    private static T LargestSigma => Scaled<T>.Kilometres(100);

    private int GateSigmas => rules.Count(FlightRule.GateSigmas);

    public void Reset(bool isVotedOut = false) => (evidence, IsVotedOut) = (0, isVotedOut);

    /// <summary>A bit for each sensor to leave out. With the ground long silent, any sextant is better than none.</summary>
    public int Suspects(T untrackedFor) => IsVotedOut && untrackedFor < rules.As<T>(FlightRule.LoneStationTime) ? Sextant : 0;

    public static FrameFit<T> Fit(ReadOnlySpan<Observation<T>> observations)
    {
        FrameFit<T> fit = default;
        foreach (ref readonly Observation<T> observation in observations)
        {
            T sigmas = Scalar.Min(T.Abs(observation.Residual), 100 * observation.Expected) / observation.Expected;
            T counted = Scalar.Clamp<T>(sigmas, FewestSigmas, MostSigmas);
            fit = (observation.Sensor.Bit() & Sextant) != 0
                ? fit with { Sighted = Scalar.Max(fit.Sighted ?? 0, sigmas) }
                : new(fit.Misfit + counted * counted, Scalar.Max(fit.Tracked ?? 0, sigmas), fit.Sighted);
        }

        return fit;
    }

    /// <summary>Weighs how a frame fits the filter against how it fits the sub-filter.</summary>
    public SubFilterFate Weigh(in FrameFit<T> ofFilter, in FrameFit<T> ofSubFilter)
    {
        if (ofSubFilter.Tracked > GateSigmas && ofFilter.Tracked <= GateSigmas)
        {
            evidence = 0;
            return SubFilterFate.Ends;
        }

        // With no station to decide, it is one word against another, and the sub-filter must be far outside the gate.
        bool hasDrawnAway = ofSubFilter.Sighted > 2 * GateSigmas && ofFilter.Sighted <= GateSigmas;
        evidence = Scalar.Max<T>(evidence + ofFilter.Misfit - ofSubFilter.Misfit + (hasDrawnAway ? 2 * MostSigmas : 0) - 1, 0);
        if (!(evidence > GateSigmas * GateSigmas))
            return SubFilterFate.GoesOn;

        downlink.Raise(Events.MeasurementRejected, SensorId.EarthSighting);
        downlink.Raise(Events.SextantVotedOut);
        Reset(isVotedOut: true);
        return SubFilterFate.TakesOver;
    }

    /// <summary>
    /// The sub-filter takes what the filter may refuse. Left wide it would fit any bias, and outvote a sound sextant.
    /// </summary>
    public void Correct(Estimate<T> subFilter, ReadOnlySpan<Observation<T>> observations)
    {
        foreach (ref readonly Observation<T> observation in observations)
        {
            if ((observation.Sensor.Bit() & Sextant) == 0 && observation.IsWithin(GateSigmas))
                subFilter.Observe(observation);
        }

        subFilter.Commit();
    }

    /// <summary>Whether the sub-filter is worth its work: the filter owes much to sightings, or they are in doubt.</summary>
    public bool IsNeeded(Estimate<T> filter, Estimate<T> subFilter, bool isTracked)
    {
        T sigma = subFilter.Covariance.Sigma(Block.Position).Length();
        bool hasConverged = isTracked && sigma * T.Ratio(9, 10) < filter.Covariance.Sigma(Block.Position).Length()
            && (filter.State.Position - subFilter.State.Position).Length() * 4 < sigma;
        return sigma < LargestSigma && (evidence > 0 || !hasConverged);
    }
}
