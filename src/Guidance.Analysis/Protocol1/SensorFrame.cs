using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground.Missions;

namespace Guidance.Analysis.Protocol1;

/// <summary>A cycle's whole input as the one message of protocol 1. It is also the row that exports call "sensors".</summary>
internal readonly record struct SensorFrame(
    Duration Time,
    AccelerometerCounts Counts,
    Quantity3<Length>? PositionFix = null,
    Quantity3<Speed>? VelocityFix = null,
    SensorFrame.Tracking? Station0 = null,
    SensorFrame.Tracking? Station1 = null,
    SensorFrame.Tracking? Station2 = null,
    Quantity3<Unitless>? EarthSighting = null,
    Quantity3<Unitless>? MoonSighting = null) : IMessage<SensorFrame>
{
    public const int Stations = 3;

    public static MessageKind Kind => MessageKind.SensorFrame;

    /// <summary>Measurements that it has no place for are left out.</summary>
    public static SensorFrame Merge(CycleFrame closing, IEnumerable<object> measurements) => measurements.Aggregate(
        new SensorFrame(closing.Time, closing.Counts),
        (frame, measurement) => measurement switch
        {
            StateFix fix => frame with { PositionFix = fix.Position, VelocityFix = fix.Velocity },
            StationTracking { Station: 0, Range: { } range, RangeRate: { } rate } => frame with { Station0 = new(range, rate) },
            StationTracking { Station: 1, Range: { } range, RangeRate: { } rate } => frame with { Station1 = new(range, rate) },
            StationTracking { Station: 2, Range: { } range, RangeRate: { } rate } => frame with { Station2 = new(range, rate) },
            Sighting { Sensor: SensorId.EarthSighting } earth => frame with { EarthSighting = earth.Direction },
            Sighting moon => frame with { MoonSighting = moon.Direction },
            _ => frame,
        });

    /// <summary>Its measurements, and the frame that closes them.</summary>
    /// <param name="noise">From the load, where protocol 1 gave it.</param>
    public IEnumerable<object> Split(MeasurementNoise noise)
    {
        if (PositionFix is not null || VelocityFix is not null)
            yield return new StateFix(Time, PositionFix, VelocityFix, noise.FixPosition, noise.FixVelocity);
        foreach (var (station, reading) in new[] { Station0, Station1, Station2 }.Index())
        {
            if (reading is var (range, rate))
                yield return new StationTracking(Time, (byte)station, range, rate, noise.Range, noise.RangeRate);
        }

        if (EarthSighting is { } earth)
            yield return new Sighting(Time, SensorId.EarthSighting, earth, noise.Sighting);
        if (MoonSighting is { } moon)
            yield return new Sighting(Time, SensorId.MoonSighting, moon, noise.Sighting);
        yield return new CycleFrame(Time, Counts);
    }

    SensorFrame IWireValue<SensorFrame>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Value(Counts), wire.Optional(PositionFix, "km"), wire.Optional(VelocityFix, "km/s"),
        wire.Optional(Station0, name: "*0"), wire.Optional(Station1, name: "*1"), wire.Optional(Station2, name: "*2"),
        wire.Optional(EarthSighting), wire.Optional(MoonSighting));

    internal readonly record struct Tracking(Quantity<Length> Range, Quantity<Speed> RangeRate) : IWireValue<Tracking>
    {
        Tracking IWireValue<Tracking>.Transfer(ref Wire wire) =>
            new(wire.Quantity(Range, "km"), wire.Quantity(RangeRate, "km/s"));
    }
}
