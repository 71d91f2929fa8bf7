namespace Guidance.Core.Units;

/// <summary>
/// The physical constants of the flight code and the ground. The simulator's gravity fields and the studies' historic worlds
/// have their own. Flight code rounds these to whole numbers as it is compiled, so its fixed-point path never sees a double.
/// </summary>
internal static class Physical
{
    public const double LightMS = 299_792_458;
    public const double LightKmS = LightMS / 1000;

    // WGS 84.
    public const double EarthRadiusKm = 6_378.137;
    public const double EarthInverseFlattening = 298.257_223_563;

    // EGM96.
    public const double EarthGmKm3S2 = 398_600.4415;
    public const double EarthJ2 = 1.082_626_68e-3;

    // The IAU's Earth rotation angle gains this much on one turn a day.
    public const double EarthExtraTurnsPerDay = 0.002_737_811_911_354_48;
    public const double EarthRadiansPerSecond = Math.Tau * (1 + EarthExtraTurnsPerDay) / 86_400;

    // The IAU's mean radius and rate of turn.
    public const double MoonRadiusKm = 1_737.4;
    public const double MoonDegreesPerDay = 13.176_358_15;

    /// <summary>The Moon's highest ground is 10.8 km above its mean radius.</summary>
    public const int MoonPeaksKm = 11;

    /// <summary>Within this distance a craft is taken to orbit the Moon.</summary>
    public const double MoonSphereOfInfluenceKm = 66_000;

    // DE405. Its astronomical unit is 9 m short of the IAU's, which is the one that files are written in.
    public const double MoonGmKm3S2 = 4_902.8006;
    public const double SunGmKm3S2 = 132_712_440_018;
    public const double De405AuM = 149_597_870_691;
}
