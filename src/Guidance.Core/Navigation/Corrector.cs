using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>
/// The filter's measurement update. A sensor that disagrees with the prediction is refused; when every sensor keeps
/// disagreeing it is the filter that is wrong, and it widens its covariance until they fit.
/// </summary>
internal sealed class Corrector<T>(Downlink downlink) where T : struct, IScalar<T>
{
    private const int GateSigmas = 5;

    /// <summary>After a widening, this many agreeing frames show that the filter has caught up.</summary>
    private const int FramesToRecover = 5;

    private int patience, disagreements, agreementsOwed;
    private T lastAgreementAt;

    /// <summary>The last frame disagreed, or the filter has not yet recovered: the next should come soon.</summary>
    public bool IsInDoubt => disagreements > 0 || agreementsOwed > 0;

    /// <param name="framesBeforeWidening">How many frames running must disagree.</param>
    public void Reset(int framesBeforeWidening) => (patience, disagreements, agreementsOwed, lastAgreementAt) = (framesBeforeWidening, 0, 0, 0);

    /// <summary>Widens the covariance if these observations show that the filter has diverged. They must then be made again.</summary>
    public bool WidenIfDiverged(Estimate<T> estimate, ReadOnlySpan<Observation<T>> observations)
    {
        if (observations.IsEmpty || AcceptedSensors(estimate, observations) != 0)
            return false;
        if (++disagreements < patience && agreementsOwed == 0)
            return false;

        // Suppose an impulse since the last agreement, of which the residuals show only a part.
        T elapsed = Scalar.Max(estimate.Motion.Time - lastAgreementAt, Scaled<T>.Seconds(1));
        T positionResidual = LargestResidual(observations, Block.Position), velocityResidual = LargestResidual(observations, Block.Velocity);
        T position = Scalar.Min(2 * positionResidual, Scaled<T>.Kilometres(20_000));
        T velocity = Scalar.Min(Scalar.Max(2 * velocityResidual, position / elapsed), Scaled<T>.MetresPerSecond(2_000));
        if (!position.IsValid || !velocity.IsValid)
            return false;

        T drift = Scalar.Min(Scalar.Half(velocity * elapsed), Scaled<T>.Kilometres(20_000));
        estimate.Covariance.AddError(drift, velocity);
        estimate.Covariance.AddError(position: T.Hypot(position, drift));
        agreementsOwed = FramesToRecover + 1;
        downlink.Raise(EventCode.FilterDiverged);
        return true;
    }

    public FilterReport Correct(Estimate<T> estimate, ReadOnlySpan<Observation<T>> observations)
    {
        int acceptedSensors = AcceptedSensors(estimate, observations);
        byte accepted = 0, rejected = 0;
        foreach (ref readonly Observation<T> observation in observations)
        {
            if ((acceptedSensors & Bit(observation.Sensor)) != 0)
            {
                estimate.Observe(observation);
                accepted++;
            }
            else
            {
                downlink.Raise(EventCode.MeasurementRejected, (int)observation.Sensor);
                rejected++;
            }
        }

        if (accepted > 0)
            NoteAgreement(estimate.Motion.Time);
        return new(
            accepted,
            rejected,
            Widened: false,
            Quantity<Length>.Of(LargestResidual(observations, Block.Position)),
            Quantity<Speed>.Of(LargestResidual(observations, Block.Velocity)),
            Quantity<Speed>.Of(estimate.Commit().Length()));
    }

    private static int Bit(Sensor sensor) => 1 << (int)sensor;

    /// <summary>A bit for each sensor all of whose observations pass the gate.</summary>
    private static int AcceptedSensors(Estimate<T> estimate, ReadOnlySpan<Observation<T>> observations)
    {
        int heard = 0, refused = 0;
        foreach (ref readonly Observation<T> observation in observations)
        {
            // The measurement's own noise settles most cases, and costs nothing to test.
            T size = T.Abs(observation.Residual);
            heard |= Bit(observation.Sensor);
            if (!(size <= GateSigmas * observation.Noise || size <= GateSigmas * estimate.Covariance.ExpectedResidual(observation)))
                refused |= Bit(observation.Sensor);
        }

        return heard & ~refused;
    }

    /// <summary>The longest of the sensors' residual vectors.</summary>
    private static T LargestResidual(ReadOnlySpan<Observation<T>> observations, Block block)
    {
        T largest = 0, length = 0;
        Sensor? sensor = null;
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (observation.Block != block)
                continue;
            (length, sensor) = (T.Hypot(observation.Sensor == sensor ? length : 0, observation.Residual), observation.Sensor);
            largest = Scalar.Max(largest, length);
        }

        return largest;
    }

    private void NoteAgreement(T time)
    {
        (disagreements, lastAgreementAt) = (0, time);
        if (agreementsOwed > 0 && --agreementsOwed == 0)
            downlink.Raise(EventCode.FilterRecovered);
    }
}
