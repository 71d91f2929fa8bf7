using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Dynamics;

/// <summary>A body that a state can be taken relative to.</summary>
internal enum Body
{
    Earth,
    Moon,
}

/// <summary>
/// The <see cref="Physical"/> constants in scaled units: 10,000 km and 1,000 s, so a gravitational parameter is km³/s² over 10^6.
/// The terms that only the flight force model needs are here too: EGM96's for the Earth, and LP165P's for the Moon.
/// </summary>
internal static class Bodies<T> where T : struct, IScalar<T>
{
    private const double SunTidePerS2 = Physical.SunGmKm3S2 * 1e9 / (Physical.De405AuM * Physical.De405AuM * Physical.De405AuM);

    public static T EarthGm => T.Ratio((long)(Physical.EarthGmKm3S2 * 1e4 + 0.5), 10_000_000_000);

    public static T MoonGm => T.Ratio((long)(Physical.MoonGmKm3S2 * 1e4 + 0.5), 10_000_000_000);

    /// <summary>The sphere that entry altitudes are measured from.</summary>
    public static T EarthRadius => T.Ratio((long)(Physical.EarthRadiusKm * 1e3 + 0.5), 10_000_000);

    /// <summary>The sphere that lunar altitudes are measured from.</summary>
    public static T MoonRadius => T.Ratio((long)(Physical.MoonRadiusKm * 10 + 0.5), 100_000);

    /// <summary>The height of its mountains.</summary>
    public static T MoonPeaks => Scaled<T>.Kilometres(Physical.MoonPeaksKm);

    public static T MoonSphereOfInfluence => Scaled<T>.Kilometres((long)Physical.MoonSphereOfInfluenceKm);

    public static T EarthFieldRadius => T.Ratio(63_781_363, 100_000_000);

    public static T MoonFieldRadius => T.Ratio(1_738, 10_000);

    public static T EarthJ2 => T.Ratio((long)(Physical.EarthJ2 * 1e11 + 0.5), 100_000_000_000);

    public static T EarthJ3 => T.Ratio(-253_265_649, 100_000_000_000_000);

    public static T EarthJ4 => T.Ratio(-161_962_159, 100_000_000_000_000);

    /// <summary>C22 and S22 together: how far the equator is from a circle.</summary>
    public static T EarthJ22 => T.Ratio(181_543_019, 100_000_000_000_000);

    /// <summary>The longitude of the equator's long axis.</summary>
    public static T EarthLongAxisRadians => T.Ratio(-260_556, 1_000_000);

    public static T MoonJ2 => T.Ratio(203_236_623, 1_000_000_000_000);

    public static T MoonC22 => T.Ratio(22_357_119, 1_000_000_000_000);

    public static T EarthRadiansPerUnitTime => T.Ratio((long)(Physical.EarthRadiansPerSecond * 1e14 + 0.5), 100_000_000_000);

    public static T AstronomicalUnit => T.Ratio((long)Physical.De405AuM, 10_000_000);

    /// <summary>The Sun's GM over the cube of 1 AU, times 2^20. The GM itself would not fit, and this would lose bits.</summary>
    public static T SunTideAtOneAuTimes2To20 => T.Ratio((long)(SunTidePerS2 * (1 << 20) * 1e19 + 0.5), 10_000_000_000_000);

    /// <summary>The acceleration of 1 m²/kg in sunlight of 4.56 µPa at 1 AU, times 2^20.</summary>
    public static T SunlightAtOneAuTimes2To20 => T.Ratio(456L << 20, 1_000_000_000);

    public static T Gm(Body body) => body == Body.Earth ? EarthGm : MoonGm;

    public static T Radius(Body body) => body == Body.Earth ? EarthRadius : MoonRadius;
}
