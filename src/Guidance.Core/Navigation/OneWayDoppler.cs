using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>
/// The range rate that a station makes of the craft's own carrier. It is out by the error of the craft's oscillator, which the
/// filter estimates from the first such reading on.
/// </summary>
/// <param name="Time">The mission time of the reading.</param>
/// <param name="Station">Its index in the load.</param>
/// <param name="RangeRate">Geometric and instantaneous, but for the bias.</param>
/// <param name="Error">One sigma of the noise; above zero.</param>
/// <param name="BiasError">One sigma of the bias before any reading; above zero, and at most 10 km/s.</param>
public readonly record struct OneWayDoppler(
    Duration Time,
    byte Station,
    Quantity<Speed> RangeRate,
    Quantity<Speed> Error,
    Quantity<Speed> BiasError) : IMeasurement<OneWayDoppler>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.OneWayDoppler;

    /// <inheritdoc/>
    public SensorId Sensor => SensorIds.Station(Station);

    OneWayDoppler IWireValue<OneWayDoppler>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Byte(Station), wire.Quantity(RangeRate, "km/s"), wire.Quantity(Error),
        wire.Quantity(BiasError));
}

internal sealed class OneWayDopplerModel<T>() : MeasurementModel<T, OneWayDoppler>(StationLoad.MaxCount, observationsEach: 1)
    where T : struct, IScalar<T>
{
    public override bool IsFromGround => true;

    protected override int? ChannelOf(in OneWayDoppler reading, FlightTables tables) =>
        reading.Station < tables.Load.Stations && reading.Error.Bits > 0 && reading.BiasError.Bits > 0
        && reading.BiasError.As<T>() <= Scaled<T>.MetresPerSecond(10_000)
            ? reading.Station
            : null;

    protected override (long?, long?) Fingerprint(in OneWayDoppler reading) => (reading.RangeRate.Bits, null);

    protected override void Linearise(in OneWayDoppler reading, in Prediction<T> prediction, Observations<T> observations)
    {
        Estimate<T> estimate = prediction.Estimate;
        estimate.IncludeFrequencyBias(reading.BiasError.As<T>());
        Observation<T> rate = new LineOfSight<T>(reading.Station, prediction)
            .RangeRate(reading.RangeRate.As<T>() - estimate.FrequencyBias, reading.Error.As<T>());
        observations.Add(rate with { HasFrequencyBias = true });
    }
}
