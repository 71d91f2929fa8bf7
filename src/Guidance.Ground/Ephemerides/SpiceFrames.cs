using Guidance.Ground.Frames;

namespace Guidance.Ground.Ephemerides;

/// <summary>The inertial frames that are built into SPICE, by the angles in arcseconds with which NAIF defines them.</summary>
internal static class SpiceFrames
{
    public const int Itrf93 = 13_000;

    private static readonly Axes B1950 = Precessed(1153.04066200330, -1002.26108439117, 1152.84248596724);

    /// <summary>Null for a frame that turns, or that only a frame kernel defines.</summary>
    public static Axes? Inertial(int id) => id switch
    {
        1 or 14 or 15 => Axes.Icrf, // J2000, DE-200, DE-202
        2 => B1950,
        3 => OffB1950(0.525), // FK4
        4 => OffB1950(0.53155), // DE-118
        5 => OffB1950(0.4107), // DE-96
        6 => OffB1950(0.1359), // DE-102
        7 => OffB1950(0.4775), // DE-108
        8 => OffB1950(0.5880), // DE-111
        9 => OffB1950(0.5529), // DE-114
        10 => OffB1950(0.5316), // DE-122
        11 => OffB1950(0.5754), // DE-125
        12 => OffB1950(0.5247), // DE-130
        13 => OffB1950(0.525 + 1_016_100).TurnedAboutX(Radians(225_360)).TurnedAboutZ(Radians(1_177_200)), // GALACTIC
        16 => Precessed(-152_348.4, 133_610.4, 324_000), // MARSIAU
        17 => Axes.EclipticJ2000,
        18 => B1950.TurnedAboutX(Radians(84_404.836)), // ECLIPB1950
        19 => Precessed(1153.75719544491, -1002.25042010533, 1152.71013777252), // DE-140
        20 => Precessed(1153.74663857521, -1002.25052830351, 1152.72061453864), // DE-142
        21 => Precessed(1153.42900222357, -1002.24822382286, 1153.03919093833), // DE-143
        _ => null,
    };

    private static double Radians(double arcseconds) => arcseconds / 3600 * PortableMath.RadiansPerDegree;

    private static Axes OffB1950(double equinoxArcseconds) => B1950.TurnedAboutZ(Radians(equinoxArcseconds));

    /// <summary>Turns about z, y and z again. A turn about y is one about x, between a quarter turn and its undoing.</summary>
    private static Axes Precessed(double first, double second, double third) => Axes.Icrf
        .TurnedAboutZ(Radians(first) + Math.PI / 2).TurnedAboutX(Radians(second)).TurnedAboutZ(Radians(third) - Math.PI / 2);
}
