namespace Guidance.Studies.Gravity;

/// <summary>In SI units. Each published problem's own, older values stand with its study.</summary>
internal static class Constants
{
    public const double Gravitation = 6.6743e-11;
    public const double AstronomicalUnit = 149_597_870_700;
    public const double Day = 86_400;
    public const double Year = 365.25 * Day;

    // Masses are DE405's gravitational parameters over G.
    public static Body Sun { get; } = new("Sun", 1.32712440018e20 / Gravitation, 695_700_000);

    public static Body Earth { get; } = new("Earth", 3.986004329e14 / Gravitation, 1000 * Ground.Frames.Earth.EquatorialRadiusKm);

    public static Body Moon { get; } = new("Moon", 4.9028006e12 / Gravitation, 1000 * Ground.Frames.Moon.RadiusKm);

    /// <summary>The Sun of planetary textbooks: fixed, and with a GM of exactly 4π² AU³/yr².</summary>
    public static Body TextbookSun { get; } = Sun with
    {
        MassKg = Math.Tau * Math.Tau * Math.Pow(AstronomicalUnit, 3) / (Year * Year * Gravitation),
        IsFixed = true,
    };
}
