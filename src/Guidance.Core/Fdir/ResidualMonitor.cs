using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>
/// Holds a frame's residuals against what the filter expects of them. It rejects a sensor that disagrees, unless the fault
/// proves to be the filter's own, whose covariance it then widens.
/// </summary>
internal sealed class ResidualMonitor<T>(FlightTables tables, Downlink downlink) where T : struct, IScalar<T>
{
    /// <summary>Stands for the velocity half of a fix. No sensor has this number.</summary>
    private const int FixVelocityBit = 1 << 15;

    private readonly DivergenceMonitor<T> divergence = new(tables.Rules, downlink);
    private readonly StationBiasMonitor<T> stations = new(tables.Rules, downlink);
    private readonly ManoeuvreDetector<T> manoeuvres = new(tables);

    private readonly SensorQuarantine<T>[] quarantines =
    [
        new(tables.Rules, Block.Position, SensorId.Fix.Bit()), new(tables.Rules, Block.Velocity, SensorId.Fix.Bit()),
        new(tables.Rules, Block.Position, SensorId.EarthSighting.Bit() | SensorId.MoonSighting.Bit()),
    ];

    /// <summary>The next frame should come soon.</summary>
    public bool IsUndecided => divergence.IsUndecided;

    /// <summary>A station was voted out in the latest frame.</summary>
    public bool HasIsolated => stations.HasIsolated;

    /// <summary>Of position fixes, velocity fixes and sightings.</summary>
    public (SensorStanding, SensorStanding, SensorStanding) Standings
    {
        get => (PositionFixes.Standing, VelocityFixes.Standing, Sightings.Standing);
        set => (PositionFixes.Standing, VelocityFixes.Standing, Sightings.Standing) = value;
    }

    private SensorQuarantine<T> PositionFixes => quarantines[0];

    private SensorQuarantine<T> VelocityFixes => quarantines[1];

    private SensorQuarantine<T> Sightings => quarantines[2];

    /// <summary>A craft that is only tracked may burn at any time, so no sensor can be blamed for disagreeing.</summary>
    private bool IsOnlyTracking => tables.Load.Steps == 0;

    /// <param name="time">Of the state that the filter starts from.</param>
    public void Reset(T time)
    {
        divergence.Reset(IsOnlyTracking, time);
        stations.Reset();
        manoeuvres.Reset();
        foreach (SensorQuarantine<T> quarantine in quarantines)
            quarantine.Reset();
    }

    /// <summary>
    /// Settles who is to blame for what these observations disagree on, and widens the covariance if it is the filter. They must
    /// then be made again.
    /// </summary>
    public bool WidenIfDiverged(Estimate<T> estimate, ReadOnlySpan<Observation<T>> observations)
    {
        foreach (SensorQuarantine<T> quarantine in IsOnlyTracking ? [] : quarantines.AsSpan())
            quarantine.Update(observations, divergence.IsRecovering);

        bool hasWidened = IsOnlyTracking
            ? manoeuvres.Widen(estimate.Covariance, observations, divergence.IsRecovering)
            : stations.Update(estimate, observations);
        bool isContradicted = PositionFixes.IsDrawingAway && VelocityFixes.AgreesNow;
        if (!hasWidened
            && !((isContradicted || HasDiverged(estimate.State.Time, observations)) && TryWiden(estimate, observations)))
            return false;

        divergence.NoteWidening();
        foreach (SensorQuarantine<T> quarantine in quarantines)
            quarantine.NoteWidening();
        return true;
    }

    /// <summary>Marks the observations that the update must leave out, or trust less.</summary>
    public void Screen(T time, Span<Observation<T>> observations)
    {
        var (accepted, rejected) = Gate(observations);
        foreach (ref Observation<T> observation in observations)
        {
            bool isRejected = (rejected & BitOf(observation)) != 0;
            observation = observation with { IsRejected = isRejected, Noise = stations.NoiseOf(observation) };
            if (isRejected)
                downlink.Raise(Events.MeasurementRejected, observation.Sensor);
        }

        if (Agrees(accepted, rejected))
            divergence.NoteAgreement(time);
    }

    private bool HasDiverged(T time, ReadOnlySpan<Observation<T>> observations)
    {
        var (accepted, rejected) = Gate(observations);
        if (observations.IsEmpty || Agrees(accepted, rejected))
            return false;
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (Fails(observation))
                divergence.NoteDissent(observation.Sensor, observation.Block);
        }

        return divergence.NoteDisagreement(time);
    }

    /// <summary>Supposes an impulse since the last agreement, of which the residuals show only a part.</summary>
    private bool TryWiden(Estimate<T> estimate, ReadOnlySpan<Observation<T>> observations)
    {
        T elapsed = Scalar.Max(estimate.State.Time - divergence.LastAgreementAt, Scaled<T>.Seconds(1));
        T positionResidual = Observation<T>.LargestResidual(observations, Block.Position);
        T velocityResidual = Observation<T>.LargestResidual(observations, Block.Velocity);
        T position = Scalar.Min(2 * positionResidual, Scaled<T>.Kilometres(20_000));
        T velocity = Scalar.Min(Scalar.Max(2 * velocityResidual, position / elapsed), Scaled<T>.MetresPerSecond(2_000));
        if (!position.IsValid || !velocity.IsValid)
            return false;

        if (!divergence.IsRecovering && !IsOnlyTracking)
            estimate.Loosen();
        T drift = Scalar.Min(Scalar.Half(velocity * elapsed), Scaled<T>.Kilometres(20_000));
        estimate.Covariance.AddError(drift, velocity);
        estimate.Covariance.AddError(position: T.Hypot(position, drift));
        stations.OpenUncheckedRanges(estimate);
        return true;
    }

    private bool Fails(in Observation<T> observation)
    {
        bool fails = !observation.IsWithin(tables.Rules.Count(FlightRule.GateSigmas));
        foreach (SensorQuarantine<T> quarantine in quarantines)
            fails |= quarantine.Bars(observation);
        return fails;
    }

    /// <summary>
    /// A reading stands or falls whole. But once both halves of a fix have agreed, so that the start was sound, one that goes
    /// wrong must not take the other with it: there may be no other sensor.
    /// </summary>
    private int BitOf(in Observation<T> observation) =>
        observation is { Sensor: SensorId.Fix, Block: Block.Velocity } && PositionFixes.HasAgreed && VelocityFixes.HasAgreed
            ? FixVelocityBit
            : observation.Sensor.Bit();

    /// <summary>One sensor is enough to bear the filter out, unless the craft may have burned across its line.</summary>
    private bool Agrees(int accepted, int rejected) => accepted != 0 && (rejected == 0 || !IsOnlyTracking);

    /// <summary>A bit for each sensor all of whose observations pass the gate, and for each of the others.</summary>
    private (int Accepted, int Rejected) Gate(ReadOnlySpan<Observation<T>> observations)
    {
        int all = 0, rejected = 0;
        foreach (ref readonly Observation<T> observation in observations)
        {
            all |= BitOf(observation);
            if (Fails(observation))
                rejected |= BitOf(observation);
        }

        return (all & ~rejected, rejected);
    }
}
