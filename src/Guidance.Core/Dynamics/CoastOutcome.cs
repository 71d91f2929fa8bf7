namespace Guidance.Core.Dynamics;

/// <summary>Why a coast ended.</summary>
public enum CoastOutcome
{
    /// <summary>It reached the time asked for.</summary>
    Reached,

    /// <summary>
    /// It came down to the Earth's surface (a sphere of 6,378.137 km), or to the entry altitude if one was set.
    /// </summary>
    EarthImpact,

    /// <summary>It came down to the Moon's surface (a sphere of 1,737.4 km).</summary>
    MoonImpact,

    /// <summary>It passed closest to the Moon, and was asked to stop there.</summary>
    Perilune,

    /// <summary>It passed closest to the Earth, and was asked to stop there.</summary>
    Perigee,

    /// <summary>A time lies outside the segments of the ephemeris.</summary>
    OutsideEphemeris,

    /// <summary>A number overflowed, or no step size met the tolerance.</summary>
    ArithmeticFault,

    /// <summary>It was farthest from the Moon, and was asked to stop there.</summary>
    Apolune,

    /// <summary>It was farthest from the Earth, and was asked to stop there.</summary>
    Apogee,
}
