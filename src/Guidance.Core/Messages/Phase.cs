namespace Guidance.Core.Messages;

/// <summary>Where a flight stands.</summary>
public enum Phase : byte
{
    /// <summary>Navigating only; the load asks for no burns.</summary>
    Tracking = 0,

    /// <summary>Before injection.</summary>
    ParkingOrbit = 1,

    /// <summary>The trans-lunar burn.</summary>
    Injection = 2,

    /// <summary>On the way to the Moon, corrections included.</summary>
    TranslunarCoast = 3,

    /// <summary>The burn into lunar orbit.</summary>
    LunarOrbitInsertion = 4,

    /// <summary>In lunar orbit.</summary>
    LunarOrbit = 5,

    /// <summary>The burn that makes that orbit circular.</summary>
    Circularisation = 6,

    /// <summary>The burn out of lunar orbit.</summary>
    TransEarthInjection = 7,

    /// <summary>On the way home, corrections included.</summary>
    ReturnCoast = 8,

    /// <summary>The mission has reached its end.</summary>
    Complete = 9,

    /// <summary>The mission cannot go on. The engine is off and the computer keeps navigating.</summary>
    Safe = 10,

    /// <summary>In orbit about the Earth, after a first burn there.</summary>
    EarthOrbit = 11,

    /// <summary>A burn that changes an orbit about either body, and stays in one.</summary>
    OrbitChange = 12,

    /// <summary>Following waypoints, wherever they lead, burns included.</summary>
    Cruise = 13,

    /// <summary>From the pad to orbit.</summary>
    Ascent = 14,

    /// <summary>From entry interface to the parachutes.</summary>
    Entry = 15,

    /// <summary>Under the drogues or the mains.</summary>
    Parachutes = 16,
}

internal static class Phases
{
    extension(Phase phase)
    {
        public bool IsEarthOrbit => phase is Phase.ParkingOrbit or Phase.EarthOrbit;
    }
}

/// <summary>What a burn is for.</summary>
public enum Manoeuvre : byte
{
    /// <summary>No burn.</summary>
    None = 0,

    /// <summary>Trans-lunar injection (TLI).</summary>
    Injection = 1,

    /// <summary>A correction on the way to the Moon.</summary>
    OutboundCorrection = 2,

    /// <summary>Lunar orbit insertion (LOI).</summary>
    LunarOrbitInsertion = 3,

    /// <summary>Making that orbit circular.</summary>
    Circularisation = 4,

    /// <summary>Trans-Earth injection (TEI).</summary>
    TransEarthInjection = 5,

    /// <summary>A correction on the way home.</summary>
    ReturnCorrection = 6,

    /// <summary>Moving an apsis, or gaining a given delta-v.</summary>
    OrbitChange = 7,

    /// <summary>Mending a lunar orbit that a burn left wrong, or that is sinking. No step holds it.</summary>
    OrbitTrim = 8,

    /// <summary>The first of three burns out of lunar orbit: up to where a turn is cheap. No step holds it.</summary>
    DepartureRaise = 9,

    /// <summary>The second: a turn into the plane from which TEI is cheap. No step holds it.</summary>
    DepartureTurn = 10,
}
