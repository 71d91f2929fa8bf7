using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Ground.Missions;

/// <summary>A mission's sensors, and what its filter assumes.</summary>
/// <param name="Stations">Earth-fixed.</param>
public sealed record MissionNavigation(
    SensorChoice Sensors, MeasurementNoise MeasurementNoise, ProcessNoise ProcessNoise, IReadOnlyList<Quantity3<Length>> Stations)
{
    /// <summary>Light time, and the biases that the filter allows for. With none, the computer keeps its defaults.</summary>
    public NavigationLoad? LastingErrors { get; init; }
}

/// <summary>Which measurements reach the computer, besides its accelerometer's.</summary>
/// <param name="StateFixes">Position and velocity fixes.</param>
/// <param name="Tracking">Range and range rate from the stations.</param>
/// <param name="Sightings">Directions to the Earth and the Moon.</param>
/// <param name="ElevationMaskRadians">A station receives nothing below this.</param>
public sealed record SensorChoice(bool StateFixes, bool Tracking, bool Sightings, double ElevationMaskRadians);

/// <summary>The error that each kind of measurement states for itself: one sigma, per axis.</summary>
public readonly record struct MeasurementNoise(
    Quantity<Length> FixPosition, Quantity<Speed> FixVelocity, Quantity<Length> Range, Quantity<Speed> RangeRate,
    Quantity<Angle> Sighting);
