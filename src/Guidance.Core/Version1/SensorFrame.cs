using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>One station's measurement, geometric and instantaneous: the ground has removed light time.</summary>
/// <param name="Range">From the station to the craft.</param>
/// <param name="RangeRate">Its rate of change.</param>
public readonly record struct Tracking(Quantity<Length> Range, Quantity<Speed> RangeRate) : IWireValue<Tracking>
{
    Tracking IWireValue<Tracking>.Transfer(ref Wire wire) => new(
        wire.Quantity(Range, "km"), wire.Quantity(RangeRate, "km/s"));
}

/// <summary>Protocol 1: one cycle's input. Every measurement is of the frame's own time, and any may be absent.</summary>
/// <param name="Time">Mission time. A frame with the last one's time is answered again and changes nothing.</param>
/// <param name="Accelerometer">Sensed velocity.</param>
/// <param name="PositionFix">Earth-centred position.</param>
/// <param name="VelocityFix">Earth-centred velocity.</param>
/// <param name="Station0">Tracking by the first station.</param>
/// <param name="Station1">By the second.</param>
/// <param name="Station2">By the third.</param>
/// <param name="EarthSighting">The unit vector from the craft to the Earth's centre.</param>
/// <param name="MoonSighting">The unit vector from the craft to the Moon's centre.</param>
public readonly record struct SensorFrame(
    Duration Time,
    AccelerometerCounts Accelerometer,
    Quantity3<Length>? PositionFix,
    Quantity3<Speed>? VelocityFix,
    Tracking? Station0,
    Tracking? Station1,
    Tracking? Station2,
    Quantity3<Unitless>? EarthSighting,
    Quantity3<Unitless>? MoonSighting) : IMessage<SensorFrame>
{
    /// <summary>The measurement of station 0, 1 or 2.</summary>
    public Tracking? Station(int index) => index switch { 0 => Station0, 1 => Station1, _ => Station2 };

    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.SensorFrame;

    SensorFrame IWireValue<SensorFrame>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Value(Accelerometer, name: "Counts"), wire.Optional(PositionFix, "km"),
        wire.Optional(VelocityFix, "km/s"), wire.Optional(Station0, name: "*0"), wire.Optional(Station1, name: "*1"),
        wire.Optional(Station2, name: "*2"), wire.Optional(EarthSighting), wire.Optional(MoonSighting));
}
