using Guidance.Ground;
using Guidance.Ground.Frames;

namespace TelemetrySim.Truth;

/// <summary>The pull of the Earth, Moon and Sun on the craft, less their pull on the Earth's centre.</summary>
internal static class Gravity
{
    // Past this distance the terms left out come to under 1e-11 m/s².
    private const double MoonIsAPointBeyondRadii = 150;

    public static Vector3d AccelerationMS2(
        TrueEphemeris ephemeris, double seconds, Vector3d positionM, Vector3d moonM, Vector3d sunM)
    {
        Vector3d fromMoonM = positionM - moonM;
        Vector3d small = Pull(Bodies.SunGmM3S2, positionM - sunM) + Pull(Bodies.SunGmM3S2, sunM)
            + Pull(Bodies.MoonGmM3S2, moonM)
            + Uneven(Bodies.EarthField, ephemeris.EarthAxes(seconds), positionM);
        if (fromMoonM.Length < MoonIsAPointBeyondRadii * Bodies.MoonRadiusM)
            small += Uneven(Bodies.MoonField, ephemeris.MoonAxes(seconds), fromMoonM);
        return small + Pull(Bodies.MoonGmM3S2, fromMoonM) + Pull(Bodies.EarthGmM3S2, positionM);
    }

    public static Vector3d Pull(double gmM3S2, Vector3d fromBodyM)
    {
        double squared = fromBodyM.Dot(fromBodyM);
        return fromBodyM * (-gmM3S2 / (squared * Math.Sqrt(squared)));
    }

    private static Vector3d Uneven(GravityField field, in Axes axes, Vector3d fromBodyM) =>
        axes.ToIcrf(field.AccelerationMS2(axes.FromIcrf(fromBodyM), field.DegreeAt(fromBodyM.Length)));
}
