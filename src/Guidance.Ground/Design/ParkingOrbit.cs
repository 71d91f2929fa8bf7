using Guidance.Ground.Frames;
using Guidance.Ground.Launching;
using Guidance.Ground.Time;

namespace Guidance.Ground.Design;

/// <summary>
/// The circular parking orbit that a launch reaches, without flying the ascent. An ascent is steered to the same plane.
/// </summary>
internal sealed class ParkingOrbit(LaunchSite site, double altitudeKm)
{
    /// <summary>The time and the arc from the pad to orbit insertion, as the Saturn V flew them.</summary>
    public const double AscentS = 700;
    private const double DownrangeRadians = 26.5 * PortableMath.RadiansPerDegree;

    /// <summary>Injection waits a revolution for checks. Its chance comes once in each, so the window is longer.</summary>
    private const double FirstRevolution = 1, LastRevolution = 2.15;

    private readonly double radiusKm = Earth.EquatorialRadiusKm + altitudeKm;

    private readonly Vector3d padKm =
        Earth.PlaceKm(site.LatitudeDeg * PortableMath.RadiansPerDegree, site.LongitudeDeg * PortableMath.RadiansPerDegree, 0);

    /// <summary>After orbit insertion.</summary>
    public (double EarliestS, double LatestS) InjectionWindow => (FirstRevolution * PeriodS, LastRevolution * PeriodS);

    private double SpeedKmS => Math.Sqrt(Earth.GmKm3S2 / radiusKm);

    private double PeriodS => Math.Tau * radiusKm / SpeedKmS;

    public StateVector Insertion(Epoch liftoff, double azimuthDeg)
    {
        Vector3d up = padKm.Unit, ahead = Pole(azimuthDeg).Cross(up);
        var (sin, cos) = PortableMath.SinCos(DownrangeRadians);
        (Vector3d positionKm, Vector3d velocityKmS) = ((up * cos + ahead * sin) * radiusKm, (ahead * cos - up * sin) * SpeedKmS);
        return Earth.Fixed(liftoff).ToIcrf(new StateVector(liftoff.AddSeconds(AscentS), positionKm, velocityKmS));
    }

    /// <summary>The orbit's pole by the time of injection, in the Earth-fixed axes of lift-off. J2 has turned it west.</summary>
    public Vector3d PoleAtInjection(double azimuthDeg)
    {
        Vector3d pole = Pole(azimuthDeg);
        double revolutions = (FirstRevolution + LastRevolution) / 2;
        return Axes.Icrf.TurnedAboutZ(Earth.NodeRadiansPerRevolution(radiusKm, pole.Z) * revolutions).ToIcrf(pole);
    }

    private Vector3d Pole(double azimuthDeg) => LaunchPlane.FromAzimuth(
        padKm, site.LongitudeDeg * PortableMath.RadiansPerDegree, azimuthDeg * PortableMath.RadiansPerDegree, SpeedKmS);
}
