using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Dynamics;

/// <summary>The Earth's shape (WGS 84).</summary>
internal static class Ellipsoid<T> where T : struct, IScalar<T>
{
    private static T Flattening => T.Ratio(1_000_000, (long)(Physical.EarthInverseFlattening * 1e6 + 0.5));

    /// <summary>To first order in the flattening, which is good to 30 m.</summary>
    /// <param name="radius">The distance from the centre.</param>
    /// <param name="north">The sine of the geocentric latitude.</param>
    public static TLane Height<TLane>(TLane radius, TLane north) where TLane : struct, IArithmetic<TLane> =>
        radius - Lanes<T, TLane>.Spread(Bodies<T>.EarthRadius)
            * (TLane.Ratio(1, 1) - Lanes<T, TLane>.Spread(Flattening) * north * north);

    /// <summary>The Earth-fixed place at sea level with a geodetic latitude and an east longitude.</summary>
    public static Vec3<T> Place(T latitude, T longitude)
    {
        var ((north, fromAxis), (sin, cos)) = (Elementary.SinCos(latitude), Elementary.SinCos(longitude));
        T axisRatio = 1 - Flattening;
        return new Vec3<T>(fromAxis * cos, fromAxis * sin, north * axisRatio * axisRatio)
            * (Bodies<T>.EarthRadius / T.Hypot(fromAxis, north * axisRatio));
    }
}
