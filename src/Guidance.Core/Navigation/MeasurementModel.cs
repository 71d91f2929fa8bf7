using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>What a sensor read. It is flown with the frame of its own time, which follows it.</summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface IMeasurement<TSelf> : IMessage<TSelf> where TSelf : struct
{
    /// <summary>The mission time of the reading.</summary>
    Duration Time { get; }

    /// <summary>Where it comes from.</summary>
    SensorId Sensor { get; }
}

/// <summary>What a model predicts its readings from.</summary>
internal readonly record struct Prediction<T>(OnboardEphemeris<T> Ephemeris, FlightTables Tables, Estimate<T> Estimate)
    where T : struct, IScalar<T>
{
    public StateVector<T> Craft => Estimate.State;

    /// <summary>The thrust acceleration sensed in the last few seconds, which a signal on its way may have missed.</summary>
    public T RecentThrust { get; init; }
}

/// <summary>The scalar observations of one frame, each sensor's together.</summary>
internal sealed class Observations<T>(int capacity) where T : struct, IScalar<T>
{
    private readonly Observation<T>[] items = new Observation<T>[capacity];
    private UdCovariance<T>? covariance;
    private int count;

    public Span<Observation<T>> All => items.AsSpan(0, count);

    public void Begin(UdCovariance<T> predicted) => (covariance, count) = (predicted, 0);

    public void Add(in Observation<T> observation) =>
        items[count++] = observation with { Expected = covariance!.ExpectedResidual(observation) };
}

/// <summary>One kind of measurement, as the filter sees all of them.</summary>
internal interface IMeasurementModel<T> where T : struct, IScalar<T>
{
    /// <summary>The most scalar observations that it can give in a frame.</summary>
    int MostObservations { get; }

    /// <summary>Whether a reading shows that the ground is in touch.</summary>
    bool IsFromGround { get; }

    void Reset();

    /// <summary>Keeps a packet for its frame, if it is of this kind.</summary>
    bool TryIngest(scoped in Packet packet, FlightTables tables);

    /// <summary>Chooses the readings to use: those of this time, from sensors neither ignored nor stuck. True if any.</summary>
    bool Select(Duration time, int ignoredSensors, Downlink downlink);

    void Observe(in Prediction<T> prediction, Observations<T> observations);
}

/// <summary>Does for a kind of measurement all but its geometry.</summary>
/// <param name="channels">How many sensors send this kind.</param>
/// <param name="observationsEach">The most scalar observations in one reading.</param>
internal abstract class MeasurementModel<T, TMessage>(int channels, int observationsEach) : IMeasurementModel<T>
    where T : struct, IScalar<T>
    where TMessage : struct, IMeasurement<TMessage>
{
    private readonly TMessage?[] readings = new TMessage?[channels];
    private readonly (long? First, long? Second)[] fingerprints = new (long?, long?)[channels];
    private int chosen;

    public int MostObservations => readings.Length * observationsEach;

    public abstract bool IsFromGround { get; }

    public void Reset()
    {
        readings.AsSpan().Clear();
        fingerprints.AsSpan().Clear();
    }

    public bool TryIngest(scoped in Packet packet, FlightTables tables)
    {
        if (!packet.TryRead(out TMessage reading) || ChannelOf(reading, tables) is not { } channel)
            return false;

        readings[channel] = reading;
        return true;
    }

    public bool Select(Duration time, int ignoredSensors, Downlink downlink)
    {
        chosen = 0;
        for (int channel = 0; channel < readings.Length; channel++)
        {
            if (readings[channel] is not { } reading || reading.Time.Microseconds != time.Microseconds
                || (ignoredSensors & reading.Sensor.Bit()) != 0)
                continue;

            if (Stuck(Fingerprint(reading), ref fingerprints[channel]) is not (false, false) and var (first, second))
            {
                downlink.Raise(Events.SensorStuck, reading.Sensor);
                readings[channel] = first && second ? null : Without(reading, first);
            }

            chosen |= readings[channel] is null ? 0 : 1 << channel;
        }

        return chosen != 0;
    }

    public void Observe(in Prediction<T> prediction, Observations<T> observations)
    {
        for (int channel = 0; chosen >> channel != 0; channel++)
        {
            if ((chosen >> channel & 1) != 0)
                Linearise(readings[channel].GetValueOrDefault(), prediction, observations);
        }
    }

    protected static long? Fingerprint<TDimension>(Quantity3<TDimension>? reading) where TDimension : struct, IDimension =>
        reading is { } value ? value.X.Bits + 3 * value.Y.Bits + 5 * value.Z.Bits : null;

    /// <summary>
    /// Which of this kind's sensors made a reading. None if the load has no such sensor, or the reading no error.
    /// </summary>
    protected abstract int? ChannelOf(in TMessage reading, FlightTables tables);

    /// <summary>The bits of the one or two things that a reading measures.</summary>
    protected abstract (long? First, long? Second) Fingerprint(in TMessage reading);

    /// <summary>What can still be used of a reading, one of whose two parts is stuck.</summary>
    protected virtual TMessage? Without(in TMessage reading, bool first) => null;

    protected abstract void Linearise(in TMessage reading, in Prediction<T> prediction, Observations<T> observations);

    /// <summary>No live sensor on a moving craft gives the same 64 bits twice running.</summary>
    private static (bool, bool) Stuck((long? First, long? Second) now, ref (long? First, long? Second) last)
    {
        var stuck = (now.First is not null && now.First == last.First, now.Second is not null && now.Second == last.Second);
        last = (now.First ?? last.First, now.Second ?? last.Second);
        return stuck;
    }
}
