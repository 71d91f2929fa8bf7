using Guidance.Core.Units;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;

namespace Guidance.Ground.Frames;

/// <summary>The Moon's size, and its orientation by the IAU's series (NAIF's pck00011.tpc).</summary>
internal static class Moon
{
    /// <summary>Lunar altitudes are above a sphere of this radius.</summary>
    public const double RadiusKm = Physical.MoonRadiusKm;

    public const double GmKm3S2 = Physical.MoonGmKm3S2;

    // Degrees: an angle at J2000, its rate a century, and its effects on the pole and the prime meridian.
    private static readonly (double Angle, double Rate, double RightAscension, double Declination, double Meridian)[] Terms =
    [
        (125.045, -1935.5364525, -3.8787, 1.5419, 3.5610),
        (250.089, -3871.0729050, -0.1204, 0.0239, 0.1208),
        (260.008, 475263.3328725, 0.0700, -0.0278, -0.0642),
        (176.625, 487269.6299850, -0.0172, 0.0068, 0.0158),
        (357.529, 35999.0509575, 0, 0, 0.0252),
        (311.589, 964468.4993100, 0.0072, -0.0029, -0.0066),
        (134.963, 477198.8693250, 0, 0.0009, -0.0047),
        (276.617, 12006.3007650, 0, 0, -0.0046),
        (34.226, 63863.5132425, 0, 0, 0.0028),
        (15.134, -5806.6093575, -0.0052, 0.0008, 0.0052),
        (119.743, 131.8406400, 0, 0, 0.0040),
        (239.961, 6003.1503825, 0, 0, 0.0019),
        (25.053, 473327.7964200, 0.0043, -0.0009, -0.0044),
    ];

    internal static Conic Orbit(StateVector fromMoon) => new(GmKm3S2, fromMoon.PositionKm, fromMoon.VelocityKmS);

    /// <summary>X is in the prime meridian, which faces the Earth on average, and Z is the pole.</summary>
    public static Axes Fixed(Epoch epoch)
    {
        double centuries = epoch.TdbCenturies;
        double days = epoch.TdbSeconds / Epoch.SecondsPerDay;
        double rightAscension = 269.9949 + 0.0031 * centuries;
        double declination = 66.5392 + 0.0130 * centuries;
        double meridian = 38.3213 + days * (Physical.MoonDegreesPerDay - 1.4e-12 * days);
        foreach (var term in Terms)
        {
            var (sin, cos) = PortableMath.SinCos((term.Angle + term.Rate * centuries) * PortableMath.RadiansPerDegree);
            rightAscension += term.RightAscension * sin;
            declination += term.Declination * cos;
            meridian += term.Meridian * sin;
        }

        return Axes.Icrf
            .TurnedAboutZ((90 + rightAscension) * PortableMath.RadiansPerDegree)
            .TurnedAboutX((90 - declination) * PortableMath.RadiansPerDegree)
            .TurnedAboutZ(meridian * PortableMath.RadiansPerDegree);
    }
}
