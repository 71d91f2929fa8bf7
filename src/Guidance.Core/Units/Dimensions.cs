namespace Guidance.Core.Units;

/// <summary>A dimension and its scaled unit. The units are coherent: 10,000 km, 1,000 s and one tonne.</summary>
public interface IDimension
{
    /// <summary>The size of the scaled unit in SI units.</summary>
    static abstract double SiPerUnit { get; }

    /// <summary>The SI unit's symbol.</summary>
    static abstract string SiSymbol { get; }
}

/// <summary>Length, in units of 10,000 km: resolution 36 nm.</summary>
public readonly struct Length : IDimension
{
    static double IDimension.SiPerUnit => 1e7;

    static string IDimension.SiSymbol => "m";
}

/// <summary>Speed, in units of 10 km/s.</summary>
public readonly struct Speed : IDimension
{
    static double IDimension.SiPerUnit => 1e4;

    static string IDimension.SiSymbol => "m/s";
}

/// <summary>Acceleration, in units of 10 m/s².</summary>
public readonly struct Acceleration : IDimension
{
    static double IDimension.SiPerUnit => 10;

    static string IDimension.SiSymbol => "m/s2";
}

/// <summary>Mass, in tonnes.</summary>
public readonly struct Mass : IDimension
{
    static double IDimension.SiPerUnit => 1e3;

    static string IDimension.SiSymbol => "kg";
}

/// <summary>Force, in units of 10 kN.</summary>
public readonly struct Force : IDimension
{
    static double IDimension.SiPerUnit => 1e4;

    static string IDimension.SiSymbol => "N";
}

/// <summary>Angle, in radians.</summary>
public readonly struct Angle : IDimension
{
    static double IDimension.SiPerUnit => 1;

    static string IDimension.SiSymbol => "rad";
}

/// <summary>Reflectivity times area over mass, in m²/kg.</summary>
public readonly struct AreaPerMass : IDimension
{
    static double IDimension.SiPerUnit => 1;

    static string IDimension.SiSymbol => "m2/kg";
}

/// <summary>The Sun's distance, in astronomical units: its square would not fit as a <see cref="Length"/>.</summary>
public readonly struct SolarDistance : IDimension
{
    static double IDimension.SiPerUnit => Physical.De405AuM;

    static string IDimension.SiSymbol => "m";
}

/// <summary>A ratio, or a component of a unit vector.</summary>
public readonly struct Unitless : IDimension
{
    static double IDimension.SiPerUnit => 1;

    static string IDimension.SiSymbol => "";
}
