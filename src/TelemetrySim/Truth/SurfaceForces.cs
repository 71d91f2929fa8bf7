using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;

namespace TelemetrySim.Truth;

/// <summary>Sunlight and air. An accelerometer senses both.</summary>
internal static class SurfaceForces
{
    private const double SunlightAtOneAuPa = 4.56e-6;
    private const double SunRadiusM = 696_000e3;

    // A single exponential layer, right in its order of magnitude at the heights of parking orbits.
    private const double LayerHeightM = 200e3;
    private const double LayerDensityKgM3 = 2.8e-10;
    private const double ScaleHeightM = 37e3;
    private const double TopOfTheAirM = 1000e3;

    // A drag coefficient of 2.2 where the reflectivity is 1.3.
    private const double DragAreaPerSunlightArea = 2.2 / 1.3;

    public static Vector3d SunlightMS2(double areaM2PerKg, Vector3d positionM, Vector3d moonM, Vector3d sunM)
    {
        Vector3d toSunM = sunM - positionM;
        double lit = LitShare(toSunM, -positionM, Bodies.EarthRadiusM) * LitShare(toSunM, moonM - positionM, Bodies.MoonRadiusM);
        return Gravity.Pull(lit * areaM2PerKg * SunlightAtOneAuPa * Physical.De405AuM * Physical.De405AuM, toSunM);
    }

    public static Vector3d DragMS2(double sunlightAreaM2PerKg, Vector3d positionM, Vector3d velocityMS)
    {
        double heightM = positionM.Length - Bodies.EarthRadiusM;
        if (heightM > TopOfTheAirM)
            return default;

        Vector3d throughAirMS = velocityMS - new Vector3d(0, 0, Earth.SpinRadiansPerSecond).Cross(positionM);
        double densityKgM3 = LayerDensityKgM3 * PortableMath.Exp((LayerHeightM - heightM) / ScaleHeightM);
        return throughAirMS * (-0.5 * densityKgM3 * sunlightAreaM2PerKg * DragAreaPerSunlightArea * throughAirMS.Length);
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
}
