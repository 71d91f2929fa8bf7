using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>One station's range, range rate or both. They are geometric and instantaneous: light time has been removed.</summary>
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
        StateVector<T> craft = prediction.Craft;
        StateVector<T> dish = prediction.Ephemeris.OnEarth(craft.Time, prediction.Tables.Stations[reading.Station].As<T>());
        Vec3<T> offset = craft.Position - dish.Position, velocity = craft.Velocity - dish.Velocity;
        T range = offset.Length();
        Vec3<T> line = offset / range;

        // While the state is poorly known, the curvature that linearising leaves out outweighs the noise.
        UdCovariance<T> covariance = prediction.Estimate.Covariance;
        T positionSigma = covariance.Sigma(Block.Position).Length(), angle = positionSigma / range;
        if (reading.Range is { } heard)
        {
            T noise = T.Hypot(reading.RangeError.As<T>(), angle * positionSigma);
            observations.Add(new(reading.Sensor, Block.Position, line, heard.As<T>() - range, noise));
        }

        if (reading.RangeRate is { } rate)
        {
            T noise = T.Hypot(reading.RangeRateError.As<T>(), angle * covariance.Sigma(Block.Velocity).Length());
            observations.Add(new(reading.Sensor, Block.Velocity, line, rate.As<T>() - velocity.Dot(line), noise)
            {
                PerPosition = velocity.Across(line) / range,
            });
        }
    }
}
