using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>
/// One station's range, range rate or both. They are geometric and instantaneous, unless <see cref="NavigationLoad"/> says that
/// they carry light time: then the range is half the round trip of a signal that came back at the reading's time.
/// </summary>
/// <param name="Time">The mission time of the reading.</param>
/// <param name="Station">Its index in the load.</param>
/// <param name="Range">From the station to the craft.</param>
/// <param name="RangeRate">Its rate of change.</param>
/// <param name="RangeError">One sigma; above zero.</param>
/// <param name="RangeRateError">One sigma; above zero.</param>
public readonly record struct StationTracking(
    Duration Time,
    byte Station,
    Quantity<Length>? Range,
    Quantity<Speed>? RangeRate,
    Quantity<Length> RangeError,
    Quantity<Speed> RangeRateError) : IMeasurement<StationTracking>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.StationTracking;

    /// <inheritdoc/>
    public SensorId Sensor => SensorIds.Station(Station);

    StationTracking IWireValue<StationTracking>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Byte(Station), wire.Optional(Range, "km"), wire.Optional(RangeRate, "km/s"),
        wire.Quantity(RangeError), wire.Quantity(RangeRateError));
}

internal sealed class StationTrackingModel<T>() : MeasurementModel<T, StationTracking>(StationLoad.MaxCount, observationsEach: 2)
    where T : struct, IScalar<T>
{
    public override bool IsFromGround => true;

    protected override int? ChannelOf(in StationTracking reading, FlightTables tables) =>
        reading.Station < tables.Load.Stations
        && (reading.Range is null || reading.RangeError.Bits > 0)
        && (reading.RangeRate is null || reading.RangeRateError.Bits > 0)
            ? reading.Station
            : null;

    protected override (long?, long?) Fingerprint(in StationTracking reading) => (reading.Range?.Bits, reading.RangeRate?.Bits);

    protected override void Linearise(in StationTracking reading, in Prediction<T> prediction, Observations<T> observations)
    {
        var sight = new LineOfSight<T>(reading.Station, prediction, prediction.Tables.Navigation.LightTime);
        if (reading.Range is { } range)
            observations.Add(sight.Range(range.As<T>(), reading.RangeError.As<T>()) with { Station = reading.Station });
        if (reading.RangeRate is { } rate)
            observations.Add(sight.RangeRate(rate.As<T>(), reading.RangeRateError.As<T>()) with { Station = reading.Station });
    }
}
