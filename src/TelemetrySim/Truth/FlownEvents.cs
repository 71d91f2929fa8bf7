using Guidance.Ground;
using Guidance.Ground.Time;

namespace TelemetrySim.Truth;

public enum Body
{
    Earth,
    Moon,
}

/// <summary>The first closest approach to the Moon, under thrust or not.</summary>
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
