using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>
/// What the filter assumes of its sensors and of the forces it does not model. Errors are one sigma, per axis.
/// </summary>
/// <param name="PositionFixError">Noise of a position fix.</param>
/// <param name="VelocityFixError">Noise of a velocity fix.</param>
/// <param name="RangeError">Noise of a range.</param>
/// <param name="RangeRateError">Noise of a range rate.</param>
/// <param name="SightingError">Noise of a direction to the Earth or Moon.</param>
/// <param name="AccelerometerCount">The velocity change of one count.</param>
/// <param name="AccelerometerBias">The size of its constant bias.</param>
/// <param name="AccelerometerScaleError">The size of its scale error.</param>
/// <param name="ParkingDisturbance">Venting and drag before injection.</param>
/// <param name="CruiseDisturbance">Unmodelled acceleration afterwards, besides the bodies' uneven gravity.</param>
/// <param name="Station0EarthFixed">The first tracking station.</param>
/// <param name="Station1EarthFixed">The second.</param>
/// <param name="Station2EarthFixed">The third.</param>
public readonly record struct SensorSuite(
    Quantity<Length> PositionFixError,
    Quantity<Speed> VelocityFixError,
    Quantity<Length> RangeError,
    Quantity<Speed> RangeRateError,
    Quantity<Angle> SightingError,
    Quantity<Speed> AccelerometerCount,
    Quantity<Acceleration> AccelerometerBias,
    Quantity<Unitless> AccelerometerScaleError,
    Quantity<Acceleration> ParkingDisturbance,
    Quantity<Acceleration> CruiseDisturbance,
    Quantity3<Length> Station0EarthFixed,
    Quantity3<Length> Station1EarthFixed,
    Quantity3<Length> Station2EarthFixed) : IWireValue<SensorSuite>
{
    /// <summary>The number of tracking stations.</summary>
    public const int StationCount = 3;

    /// <summary>The Earth-fixed position of station 0, 1 or 2.</summary>
    public Quantity3<Length> StationEarthFixed(int index) =>
        index switch { 0 => Station0EarthFixed, 1 => Station1EarthFixed, _ => Station2EarthFixed };

    /// <summary>The part that is not about measurements.</summary>
    public ProcessNoise ProcessNoise =>
        new(AccelerometerCount, AccelerometerBias, AccelerometerScaleError, ParkingDisturbance, CruiseDisturbance);

    SensorSuite IWireValue<SensorSuite>.Transfer(ref Wire wire) => new(
        wire.Quantity(PositionFixError), wire.Quantity(VelocityFixError), wire.Quantity(RangeError),
        wire.Quantity(RangeRateError), wire.Quantity(SightingError), wire.Quantity(AccelerometerCount),
        wire.Quantity(AccelerometerBias), wire.Quantity(AccelerometerScaleError), wire.Quantity(ParkingDisturbance),
        wire.Quantity(CruiseDisturbance), wire.Value(Station0EarthFixed), wire.Value(Station1EarthFixed),
        wire.Value(Station2EarthFixed));
}
