using Guidance.Ground.Frames;

namespace Guidance.Ground.Launching;

/// <summary>The pole of the orbit that a launch aims for, in the Earth-fixed axes of lift-off.</summary>
internal static class LaunchPlane
{
    /// <summary>With no turn: the rocket gains its speed along the azimuth, and the pad gives it the Earth's spin.</summary>
    public static Vector3d FromAzimuth(Vector3d padKm, double longitudeRadians, double azimuthRadians, double speedKmS)
    {
        Vector3d spinKmS = SpinKmS(padKm);
        Vector3d along = Earth.Heading(padKm, longitudeRadians, azimuthRadians);
        Vector3d acrossKmS = spinKmS - along * spinKmS.Dot(along);
        return padKm.Cross(along * Math.Sqrt(speedKmS * speedKmS - acrossKmS.Dot(acrossKmS)) + acrossKmS).Unit;
    }

    /// <summary>The azimuth that needs least turning to reach a plane: the inverse of <see cref="FromAzimuth"/>.</summary>
    public static double AzimuthRadians(Vector3d padKm, double longitudeRadians, Vector3d pole, double speedKmS)
    {
        Vector3d gainKmS = pole.Cross(padKm).Unit * speedKmS - SpinKmS(padKm);
        double Towards(double heading) => gainKmS.Dot(Earth.Heading(padKm, longitudeRadians, heading));
        double azimuth = PortableMath.Atan2(Towards(Math.PI / 2), Towards(0));
        return azimuth < 0 ? azimuth + Math.Tau : azimuth;
    }

    public static Vector3d FromNode(double inclinationRadians, double nodeLongitudeRadians) =>
        Axes.Icrf.TurnedAboutZ(nodeLongitudeRadians).TurnedAboutX(inclinationRadians).Z;

    /// <summary>Of the two planes through the pad, the nearer to another. If there is none, the one that comes nearest.</summary>
    public static Vector3d FromInclination(Vector3d padKm, double longitudeRadians, double inclinationRadians, Vector3d near)
    {
        var (sin, cos) = PortableMath.SinCos(inclinationRadians);
        double tanLatitude = padKm.Z / Math.Sqrt(padKm.X * padKm.X + padKm.Y * padKm.Y);
        double fromNode = PortableMath.Asin(Math.Clamp(tanLatitude * cos / Math.Max(sin, 1e-9), -1, 1));
        Vector3d[] poles =
        [
            FromNode(inclinationRadians, longitudeRadians - fromNode),
            FromNode(inclinationRadians, longitudeRadians + fromNode + Math.PI),
        ];
        return poles.MaxBy(near.Dot);
    }

    private static Vector3d SpinKmS(Vector3d padKm) => new Vector3d(0, 0, Earth.SpinRadiansPerSecond).Cross(padKm);
}
