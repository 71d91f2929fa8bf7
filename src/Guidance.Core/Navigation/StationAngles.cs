using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>The direction from a station to the craft. It is geometric: light time has been removed.</summary>
/// <param name="Time">The mission time of the reading.</param>
/// <param name="Station">Its index in the load.</param>
/// <param name="Direction">A unit vector in the ICRF.</param>
/// <param name="Error">One sigma, per axis; above zero.</param>
public readonly record struct StationAngles(
    Duration Time,
    byte Station,
    Quantity3<Unitless> Direction,
    Quantity<Angle> Error) : IMeasurement<StationAngles>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.StationAngles;

    /// <inheritdoc/>
    public SensorId Sensor => SensorIds.Station(Station);

    StationAngles IWireValue<StationAngles>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Byte(Station), wire.Value(Direction), wire.Quantity(Error));
}

internal sealed class StationAnglesModel<T>() : MeasurementModel<T, StationAngles>(StationLoad.MaxCount, observationsEach: 2)
    where T : struct, IScalar<T>
{
    public override bool IsFromGround => true;

    protected override int? ChannelOf(in StationAngles reading, FlightTables tables) =>
        reading.Station < tables.Load.Stations && reading.Error.Bits > 0 ? reading.Station : null;

    protected override (long?, long?) Fingerprint(in StationAngles reading) => (Fingerprint<Unitless>(reading.Direction), null);

    protected override void Linearise(in StationAngles reading, in Prediction<T> prediction, Observations<T> observations) =>
        new LineOfSight<T>(reading.Station, prediction)
            .AddDirection(reading.Direction.As<T>(), reading.Error.As<T>(), observations);
}
