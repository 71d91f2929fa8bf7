using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>How the side of the Moon to pass is chosen.</summary>
public enum AimKind : byte
{
    /// <summary>Behind the Moon, retrograde, in the plane of its orbit.</summary>
    OrbitPlane = 0,

    /// <summary>Retrograde, with perilune at a given latitude from the lunar equator.</summary>
    Latitude = 1,

    /// <summary>At a given inclination to the lunar equator, aiming north of the centre.</summary>
    InclinationNorth = 2,

    /// <summary>The same, aiming south of the centre.</summary>
    InclinationSouth = 3,
}

/// <summary>Where and when to pass the Moon.</summary>
/// <param name="Altitude">Above a sphere of 1,737.4 km.</param>
/// <param name="Arrival">The mission time of perilune, or none for whichever time gives a free return.</param>
/// <param name="Aim">How the side is chosen.</param>
/// <param name="AimAngle">The latitude or inclination that <paramref name="Aim"/> calls for.</param>
public readonly record struct PeriluneTarget(
    Quantity<Length> Altitude,
    Duration? Arrival,
    AimKind Aim,
    Quantity<Angle> AimAngle);

/// <summary>The entry interface. A free return or an abort aims at it too.</summary>
/// <param name="Altitude">Above a sphere of 6,378.137 km.</param>
/// <param name="FlightPathAngle">Inertial; negative is downwards.</param>
public readonly record struct EntryTarget(
    Quantity<Length> Altitude,
    Quantity<Angle> FlightPathAngle);
