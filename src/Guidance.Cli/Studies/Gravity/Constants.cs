using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Time;

namespace Guidance.Cli.Studies.Gravity;

/// <summary>In SI units. Each published problem's own, older values stand with its study.</summary>
internal static class Constants
{
    public const double Gravitation = 6.6743e-11;
    public const double AstronomicalUnit = Measure.Au;
    public const double Day = Epoch.SecondsPerDay;
    public const double Year = Measure.JulianYear;

    private const double De405EarthGm = 3.986004329e14;

    // Masses are DE405's gravitational parameters over G.
    public static Body Sun { get; } = new("Sun", 1e9 * Physical.SunGmKm3S2 / Gravitation, 695_700_000);

    public static Body Earth { get; } = new("Earth", De405EarthGm / Gravitation, 1000 * Physical.EarthRadiusKm);

    public static Body Moon { get; } = new("Moon", 1e9 * Physical.MoonGmKm3S2 / Gravitation, 1000 * Physical.MoonRadiusKm);

    /// <summary>The Sun of planetary textbooks: fixed, and with a GM of exactly 4π² AU³/yr².</summary>
    public static Body TextbookSun { get; } = Sun with
    {
        MassKg = Math.Tau * Math.Tau * Math.Pow(AstronomicalUnit, 3) / (Year * Year * Gravitation),
        IsFixed = true,
    };
}
