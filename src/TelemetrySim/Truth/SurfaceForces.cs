using Guidance.Core.Units;
using Guidance.Ground;

namespace TelemetrySim.Truth;

/// <summary>Sunlight and air. An accelerometer senses both.</summary>
internal static class SurfaceForces
{
    private const double SunlightAtOneAuPa = 4.56e-6;
    private const double SunRadiusM = 696_000e3;

    // A drag coefficient of 2.2 where the reflectivity is 1.3.
    private const double DragAreaPerSunlightArea = 2.2 / 1.3;

    public static Vector3d SunlightMS2(double areaM2PerKg, Vector3d positionM, Vector3d moonM, Vector3d sunM)
    {
        Vector3d toSunM = sunM - positionM;
        double lit = LitShare(toSunM, -positionM, Bodies.EarthRadiusM) * LitShare(toSunM, moonM - positionM, Bodies.MoonRadiusM);
        return Gravity.Pull(lit * areaM2PerKg * SunlightAtOneAuPa * Physical.De405AuM * Physical.De405AuM, toSunM);
    }

    public static Vector3d DragMS2(double sunlightAreaM2PerKg, in LocalAir air) =>
        air.ThroughAirMS * -SlowingPerS(sunlightAreaM2PerKg, air);

    /// <summary>A step in which neither the density nor the speed through the air changes by more than a factor of e.</summary>
    public static double LongestStepS(double sunlightAreaM2PerKg, in LocalAir air, double climbMS)
    {
        // The scale height is at least this, anywhere.
        double scaleHeightM = Math.Max(5e3, (air.HeightM - 80e3) / 12);
        return Math.Min(scaleHeightM / Math.Abs(climbMS), 0.5 / SlowingPerS(sunlightAreaM2PerKg, air));
    }

    /// <summary>How much of the Sun's disc a body leaves in view. The penumbra is a straight ramp.</summary>
    public static double LitShare(Vector3d toSunM, Vector3d toBodyM, double bodyRadiusM)
    {
        // Nearly always the body is behind, or clear of the Sun by far more than the 0.27 degrees of its disc.
        double ahead = toBodyM.Dot(toSunM), squaredDistanceM2 = toBodyM.Dot(toBodyM);
        double squaredOffsetM2 = squaredDistanceM2 - ahead * ahead / toSunM.Dot(toSunM);
        if (ahead <= 0 || squaredOffsetM2 > 1.1 * bodyRadiusM * bodyRadiusM + 1e-3 * squaredDistanceM2)
            return 1;

        double sunDistanceM = toSunM.Length, alongM = ahead / sunDistanceM;

        // Both discs are measured in the plane through the body's centre.
        double apartM = toBodyM.Cross(toSunM).Length / sunDistanceM;
        double sunRadiusM = SunRadiusM * alongM / sunDistanceM;
        double overlap = Math.Clamp((bodyRadiusM + sunRadiusM - apartM) / (2 * Math.Min(bodyRadiusM, sunRadiusM)), 0, 1);
        return 1 - overlap * Math.Min(1, bodyRadiusM * bodyRadiusM / (sunRadiusM * sunRadiusM));
    }

    private static double SlowingPerS(double sunlightAreaM2PerKg, in LocalAir air) =>
        0.5 * air.Air.DensityKgM3 * sunlightAreaM2PerKg * DragAreaPerSunlightArea * air.ThroughAirMS.Length;
}
