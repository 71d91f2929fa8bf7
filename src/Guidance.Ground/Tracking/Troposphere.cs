using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tracking;

/// <summary>What average air over one station does to a radio signal at one time. The weather changes it by a tenth.</summary>
/// <param name="Zenith">A unit vector in the ICRF.</param>
/// <param name="Density">Of the air at the station, as a share of that at sea level.</param>
internal readonly record struct Troposphere(Vector3d Zenith, double Density)
{
    /// <summary>ITU-R P.453's reference air has a refractivity of 315 at sea level, and this scale height.</summary>
    private const double ScaleHeightM = 7350, Refractivity = 315e-6;

    /// <summary>That of the light for which Saemundsson gives his formula.</summary>
    private const double OpticalRefractivity = 283e-6;

    public static Troposphere Over(GroundStation station, Epoch epoch) =>
        new(station.ZenithAt(epoch), PortableMath.Exp(-station.HeightM / ScaleHeightM));

    /// <summary>How far a sight is raised, as a vector on the sky in degrees. By Saemundsson's formula.</summary>
    public Vector3d BendingDeg(Vector3d sightKm)
    {
        Vector3d line = sightKm.Unit, upward = Zenith - line * line.Dot(Zenith);
        double elevationDeg = Math.Max(0, 90 - line.DegreesFrom(Zenith));
        var (sin, cos) = PortableMath.SinCos((elevationDeg + 10.3 / (elevationDeg + 5.11)) * PortableMath.RadiansPerDegree);
        return cos > 0 ? upward.Unit * (1.02 / 60 * cos / sin * Density * Refractivity / OpticalRefractivity) : default;
    }

    /// <summary>What the air adds to a leg's length.</summary>
    public double DelayM(Vector3d sightKm) => DelayM(sightKm.Unit.Dot(Zenith));

    /// <summary>What it adds to a leg's rate, over the next second.</summary>
    /// <param name="leg">The craft relative to the station.</param>
    public double DelayRateMS(StateVector leg)
    {
        Vector3d laterZenith = Zenith + new Vector3d(0, 0, Earth.SpinRadiansPerSecond).Cross(Zenith);
        return DelayM((leg.PositionKm + leg.VelocityKmS).Unit.Dot(laterZenith)) - DelayM(leg.PositionKm);
    }

    /// <summary>By Black and Eisner's mapping of the delay at the zenith.</summary>
    private double DelayM(double sineOfElevation) =>
        Density * Refractivity * ScaleHeightM * 1.001 / Math.Sqrt(0.002001 + sineOfElevation * sineOfElevation);
}
