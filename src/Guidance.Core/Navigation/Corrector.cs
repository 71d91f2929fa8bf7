using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>The filter's measurement update. It refuses a sensor that disagrees, unless the fault proves to be its own.</summary>
internal sealed class Corrector<T>(FlightTables tables, Downlink downlink) where T : struct, IScalar<T>
{
    /// <summary>No sensor has this number.</summary>
    private const int FixVelocityBit = 1 << 15;

    private readonly DivergenceWatch<T> watch = new(tables.Rules, downlink);
    private readonly StationVote<T> vote = new(tables.Rules, downlink);
    private readonly Quarantine<T>[] quarantines =
    [
        new(tables.Rules, Block.Position, SensorId.Fix.Bit()), new(tables.Rules, Block.Velocity, SensorId.Fix.Bit()),
        new(tables.Rules, Block.Position, SensorId.EarthSighting.Bit() | SensorId.MoonSighting.Bit()),
    ];

    private readonly SurpriseWatch<T> surprises = new(tables);

    public bool IsInDoubt => watch.IsInDoubt;

    public void Reset(bool onlyWatching, T time)
    {
        watch.Reset(onlyWatching, time);
        vote.Reset();
        foreach (Quarantine<T> quarantine in quarantines)
            quarantine.Reset();
        surprises.Reset();
    }

    /// <summary>
    /// Settles who is to blame for what these observations disagree on, and widens the covariance if it is the filter. They must
    /// then be made again.
    /// </summary>
    public bool WidenIfDiverged(Estimate<T> estimate, ReadOnlySpan<Observation<T>> observations)
    {
        foreach (Quarantine<T> quarantine in watch.ExpectsSurprises ? [] : quarantines.AsSpan())
            quarantine.Count(observations, watch.IsRecovering);

        // A craft that is not ours may do anything, so no station can be blamed for disagreeing with its filter.
        bool isWrong = watch.ExpectsSurprises
            ? surprises.Widen(estimate.Covariance, observations, watch.IsRecovering)
            : vote.Count(estimate, observations);
        if (isWrong)
        {
            NoteWidening();
            return true;
        }

        if (observations.IsEmpty || Agrees(AcceptedSensors(observations, out int refused), refused))
            return false;
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (IsRefused(observation))
                watch.NoteWitness(observation.Sensor, observation.Block);
        }

        if (!watch.NoteDisagreement(estimate.State.Time))
            return false;

        // Suppose an impulse since the last agreement, of which the residuals show only a part.
        T elapsed = Scalar.Max(estimate.State.Time - watch.LastAgreementAt, Scaled<T>.Seconds(1));
        T positionResidual = LargestResidual(observations, Block.Position);
        T velocityResidual = LargestResidual(observations, Block.Velocity);
        T position = Scalar.Min(2 * positionResidual, Scaled<T>.Kilometres(20_000));
        T velocity = Scalar.Min(Scalar.Max(2 * velocityResidual, position / elapsed), Scaled<T>.MetresPerSecond(2_000));
        if (!position.IsValid || !velocity.IsValid)
            return false;

        if (!watch.IsRecovering && !watch.ExpectsSurprises)
            estimate.Loosen();
        T drift = Scalar.Min(Scalar.Half(velocity * elapsed), Scaled<T>.Kilometres(20_000));
        estimate.Covariance.AddError(drift, velocity);
        estimate.Covariance.AddError(position: T.Hypot(position, drift));
        vote.DoubtUncheckedRanges(estimate);
        NoteWidening();
        return true;
    }

    public FilterReport Correct(Estimate<T> estimate, ReadOnlySpan<Observation<T>> observations)
    {
        int acceptedSensors = AcceptedSensors(observations, out int refusedSensors);
        byte accepted = 0, rejected = 0;
        foreach (ref readonly Observation<T> observation in observations)
        {
            if ((acceptedSensors & BitOf(observation)) != 0)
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

        if (Agrees(acceptedSensors, refusedSensors))
            watch.NoteAgreement(estimate.State.Time);
        return new(
            accepted,
            rejected,
            Widened: false,
            Quantity<Length>.Of(LargestResidual(observations, Block.Position)),
            Quantity<Speed>.Of(LargestResidual(observations, Block.Velocity)),
            Quantity<Speed>.Of(estimate.Commit().Length()));
    }

    private int GateSigmas => tables.Rules.Count(FlightRule.GateSigmas);

    private bool IsRefused(in Observation<T> observation)
    {
        bool isRefused = !observation.IsWithin(GateSigmas);
        foreach (Quarantine<T> quarantine in quarantines)
            isRefused |= quarantine.Bars(observation);
        return isRefused;
    }

    /// <summary>
    /// A reading stands or falls whole. But once both halves of a fix have agreed, so that the start was sound, one that goes
    /// wrong must not take the other with it: there may be no other sensor.
    /// </summary>
    private int BitOf(in Observation<T> observation) =>
        observation is { Sensor: SensorId.Fix, Block: Block.Velocity } && quarantines[0].HasAgreed && quarantines[1].HasAgreed
            ? FixVelocityBit
            : observation.Sensor.Bit();

    private void NoteWidening()
    {
        watch.NoteWidening();
        foreach (Quarantine<T> quarantine in quarantines)
            quarantine.NoteWidening();
    }

    /// <summary>One sensor is enough to bear the filter out, unless the craft may have burned across its line.</summary>
    private bool Agrees(int accepted, int refused) => accepted != 0 && (refused == 0 || !watch.ExpectsSurprises);

    /// <summary>A bit for each sensor all of whose observations pass the gate.</summary>
    private int AcceptedSensors(ReadOnlySpan<Observation<T>> observations, out int refused)
    {
        int heard = refused = 0;
        foreach (ref readonly Observation<T> observation in observations)
        {
            heard |= BitOf(observation);
            if (IsRefused(observation))
                refused |= BitOf(observation);
        }

        return heard & ~refused;
    }

    /// <summary>The longest of the sensors' residual vectors.</summary>
    private static T LargestResidual(ReadOnlySpan<Observation<T>> observations, Block block)
    {
        T largest = 0, length = 0;
        SensorId? sensor = null;
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (observation.Block != block)
                continue;
            (length, sensor) = (T.Hypot(observation.Sensor == sensor ? length : 0, observation.Residual), observation.Sensor);
            largest = Scalar.Max(largest, length);
        }

        return largest;
    }
}
