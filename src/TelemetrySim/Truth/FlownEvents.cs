using Guidance.Ground;
using Guidance.Ground.Time;

namespace TelemetrySim.Truth;

public enum Body
{
    Earth,
    Moon,
}

/// <summary>
/// The first closest approach after the craft has come into the Moon's sphere of influence, under thrust or not.
/// </summary>
public sealed record Perilune(Epoch Epoch, double AltitudeKm)
{
    /// <summary>Moon-centred: the last state before it in which the craft was coasting, and not bound to the Moon.</summary>
    internal StateVector? Approach { get; init; }
}

/// <summary>The angle and the speed are inertial.</summary>
public sealed record Entry(Epoch Epoch, double FlightPathAngleDeg, double SpeedMS);

public sealed record Impact(Epoch Epoch, Body Body)
{
    /// <summary>Only on the Moon.</summary>
    public ImpactPoint? Point { get; init; }
}

/// <summary>Selenographic, with east positive. The speed and the angle below the horizontal are inertial.</summary>
public sealed record ImpactPoint(double LatitudeDeg, double LongitudeDeg, double SpeedMS, double DescentAngleDeg);

/// <summary>Osculating, with altitudes for its ends and its inclination to the lunar equator.</summary>
public sealed record LunarOrbit(Epoch Epoch, double PeriluneKm, double ApoluneKm, double InclinationDeg);

/// <summary>
/// Osculating at a flight's last second, about the body that rules there, with its inclination to that equator.
/// </summary>
/// <param name="ApoapsisKm">An altitude, as is the periapsis. None if the orbit is open.</param>
public sealed record FinalOrbit(Body Body, double PeriapsisKm, double? ApoapsisKm, double InclinationDeg);

/// <summary>The lowest altitudes that a craft has come down to, outside its ascent and its capsule's descent.</summary>
internal readonly record struct Lowest(double? PerigeeKm, double? PeriluneKm);
