namespace Guidance.Ground.Frames;

/// <summary>The twenty largest terms of the IAU 2000 nutation.</summary>
internal static class Nutation
{
    // Multiples of the five Delaunay arguments; then, in milliarcseconds, longitude and obliquity with their rates a century.
    private static readonly Term[] Terms =
    [
        new(0, 0, 0, 0, 1, -17206.4161, -17.4666, 9205.2331, 0.9086),
        new(0, 0, 2, -2, 2, -1317.0906, -0.1675, 573.0336, -0.3015),
        new(0, 0, 2, 0, 2, -227.6413, -0.0234, 97.8459, -0.0485),
        new(0, 0, 0, 0, 2, 207.4554, 0.0207, -89.7492, 0.0470),
        new(0, 1, 0, 0, 0, 147.5877, -0.3633, 7.3871, -0.0184),
        new(0, 1, 2, -2, 2, -51.6821, 0.1226, 22.4386, -0.0677),
        new(1, 0, 0, 0, 0, 71.1159, 0.0073, -0.6750, 0),
        new(0, 0, 2, 0, 1, -38.7298, -0.0367, 20.0728, 0.0018),
        new(1, 0, 2, 0, 2, -30.1461, -0.0036, 12.9025, -0.0063),
        new(0, -1, 2, -2, 2, 21.5829, -0.0494, -9.5929, 0.0299),
        new(0, 0, 2, -2, 1, 12.8227, 0.0137, -6.8982, -0.0009),
        new(-1, 0, 2, 0, 2, 12.3457, 0.0011, -5.3311, 0.0032),
        new(-1, 0, 0, 2, 0, 15.6994, 0.0010, -0.1235, 0),
        new(1, 0, 0, 0, 1, 6.3110, 0.0063, -3.3228, 0),
        new(-1, 0, 0, 0, 1, -5.7976, -0.0063, 3.1429, 0),
        new(-1, 0, 2, 2, 2, -5.9641, -0.0011, 2.5543, -0.0011),
        new(1, 0, 2, 0, 1, -5.1613, -0.0042, 2.6366, 0),
        new(-2, 0, 2, 0, 1, 4.5893, 0.0050, -2.4236, -0.0010),
        new(0, 0, 0, 2, 0, 6.3384, 0.0011, -0.1220, 0),
        new(0, 0, 2, 2, 2, -3.8571, -0.0001, 1.6452, -0.0011),
    ];

    public static (double Longitude, double Obliquity) Arcseconds(double centuries)
    {
        double moonAnomaly = 485_868.249036 + 1_717_915_923.2178 * centuries;
        double sunAnomaly = 1_287_104.79305 + 129_596_581.0481 * centuries;
        double latitudeArgument = 335_779.526232 + 1_739_527_262.8478 * centuries;
        double elongation = 1_072_260.70369 + 1_602_961_601.2090 * centuries;
        double node = 450_160.398036 - 6_962_890.5431 * centuries;

        (double longitude, double obliquity) = (0, 0);
        foreach (Term term in Terms)
        {
            double argument = term.L * moonAnomaly + term.LSun * sunAnomaly + term.F * latitudeArgument
                + term.D * elongation + term.Node * node;
            var (sin, cos) = PortableMath.SinCos(argument * Earth.RadiansPerArcsecond);
            longitude += (term.Longitude + term.LongitudeRate * centuries) * sin;
            obliquity += (term.Obliquity + term.ObliquityRate * centuries) * cos;
        }

        return (longitude / 1000, obliquity / 1000);
    }

    private readonly record struct Term(
        int L, int LSun, int F, int D, int Node, double Longitude, double LongitudeRate, double Obliquity, double ObliquityRate);
}
