using Guidance.Core.Units;
using Guidance.Ground.Frames;

namespace TelemetrySim.Truth;

/// <summary>
/// The two gravity fields, with EGM96's mass for the Earth and DE405's for the Moon and the Sun. They are not taken from the
/// flight code's constants, so that a mistake there shows as a miss.
/// </summary>
internal static class Bodies
{
    public const double EarthGmM3S2 = 3.986004415e14;
    public const double MoonGmM3S2 = 4.902800582148e12;
    public const double SunGmM3S2 = 1.327124400180e20;

    public const double EarthRadiusM = Earth.EquatorialRadiusKm * 1000;
    public const double MoonRadiusM = Moon.RadiusKm * 1000;
    public const double MoonPeaksM = Physical.MoonPeaksKm * 1000;

    /// <summary>No orbit lasts that dips below this.</summary>
    public const double EdgeOfTheAirM = 100e3;

    /// <summary>EGM96 (NASA and NIMA) to degree and order 4, with its zonal terms to degree 6.</summary>
    public static GravityField EarthField { get; } = new(EarthGmM3S2, 6_378_136.3,
    [
        new(2, 0, -0.0004841653717, 0),
        new(2, 1, -1.86987636e-10, 1.19528012e-9),
        new(2, 2, 2.439143524e-6, -1.400166837e-6),
        new(3, 0, 9.572541738e-7, 0),
        new(3, 1, 2.029988822e-6, 2.485131587e-7),
        new(3, 2, 9.046277686e-7, -6.190259442e-7),
        new(3, 3, 7.210726571e-7, 1.41435627e-6),
        new(4, 0, 5.398738638e-7, 0),
        new(4, 1, -5.36321617e-7, -4.734402659e-7),
        new(4, 2, 3.506941058e-7, 6.626715725e-7),
        new(4, 3, 9.907718038e-7, -2.009283692e-7),
        new(4, 4, -1.885608027e-7, 3.088531693e-7),
        new(5, 0, 6.853234756e-8, 0),
        new(6, 0, -1.499579947e-7, 0),
    ]);

    public static GravityField MoonField { get; } = new(MoonGmM3S2, Lp165p.RadiusM, Lp165p.Harmonics);
}
