using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>
/// Checks the sextant by a sub-filter that leaves it out. Sightings are taken while no station is in view, so nothing gainsays a
/// biased one until it has drawn the filter away, and the stations then seem to be wrong. The sub-filter cannot be drawn. If it
/// explains the readings better, it takes the filter's place and the sextant is voted out.
/// </summary>
internal sealed class SightingMonitor<T>(FlightRules rules, Downlink downlink) where T : struct, IScalar<T>
{
    /// <summary>What a reading counts as is kept between these, so neither noise nor one wild reading decides.</summary>
    private const int FewestSigmas = 2, MostSigmas = 5;

    /// <summary>Against the sextant: a running sum of squared sigmas, which never falls below zero.</summary>
    private T evidence;
    private bool isVotedOut;

    private static int Sextant => SensorId.EarthSighting.Bit() | SensorId.MoonSighting.Bit();

    /// <summary>Beyond this the sub-filter checks nothing, and its errors are no longer linear.</summary>
    private static T LargestSigma => Scaled<T>.Kilometres(100);

    private int GateSigmas => rules.Count(FlightRule.GateSigmas);

    public void Reset() => (evidence, isVotedOut) = (0, false);

    /// <summary>A bit for each sensor to leave out. With the ground long silent, any sextant is better than none.</summary>
    public int Suspects(T untrackedFor) => isVotedOut && untrackedFor < rules.As<T>(FlightRule.LoneStationTime) ? Sextant : 0;

    /// <summary>The squared sigmas of the ground's readings, and the sigmas of the worst sighting if there is one.</summary>
    public static (T Misfit, T? Sighted) Fit(ReadOnlySpan<Observation<T>> observations)
    {
        (T misfit, T? sighted) = (0, null);
        foreach (ref readonly Observation<T> observation in observations)
        {
            T sigmas = Scalar.Min(T.Abs(observation.Residual), 100 * observation.Expected) / observation.Expected;
            T counted = Scalar.Clamp<T>(sigmas, FewestSigmas, MostSigmas);
            if (IsSighting(observation))
                sighted = Scalar.Max(sighted ?? 0, sigmas);
            else
                misfit += counted * counted;
        }

        return (misfit, sighted);
    }

    /// <summary>Weighs a frame, and corrects the sub-filter by it. True when that should take the filter's place.</summary>
    /// <param name="ofFilter">How the frame fits the filter.</param>
    /// <param name="subFilter">It is left as it was if the answer is true.</param>
    /// <param name="observations">Linearised about the sub-filter.</param>
    public bool Outvotes((T Misfit, T? Sighted) ofFilter, Estimate<T> subFilter, ReadOnlySpan<Observation<T>> observations)
    {
        var (misfit, sighted) = Fit(observations);

        // With no station to decide, it is one word against another, and the sub-filter must be far outside the gate.
        bool hasDrawnAway = sighted > 2 * GateSigmas && ofFilter.Sighted <= GateSigmas;
        evidence = Scalar.Max<T>(evidence + ofFilter.Misfit - misfit + (hasDrawnAway ? 2 * MostSigmas : 0) - 1, 0);
        if (evidence > GateSigmas * GateSigmas)
        {
            downlink.Raise(Events.MeasurementRejected, SensorId.EarthSighting);
            downlink.Raise(Events.SextantVotedOut);
            (evidence, isVotedOut) = (0, true);
            return true;
        }

        foreach (ref readonly Observation<T> observation in observations)
        {
            if (!IsSighting(observation) && observation.IsWithin(GateSigmas))
                subFilter.Observe(observation);
        }

        subFilter.Commit();
        return false;
    }

    /// <summary>Whether the sub-filter is worth its work: the filter owes much to sightings, or they are in doubt.</summary>
    public bool IsNeeded(Estimate<T> filter, Estimate<T> subFilter, bool isTracked)
    {
        T sigma = subFilter.Covariance.Sigma(Block.Position).Length();
        bool hasConverged = isTracked && sigma * T.Ratio(9, 10) < filter.Covariance.Sigma(Block.Position).Length()
            && (filter.State.Position - subFilter.State.Position).Length() * 4 < sigma;
        return sigma < LargestSigma && (evidence > 0 || !hasConverged);
    }

    private static bool IsSighting(in Observation<T> observation) => (observation.Sensor.Bit() & Sextant) != 0;
}
