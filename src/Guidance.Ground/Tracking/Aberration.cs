using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;

namespace Guidance.Ground.Tracking;

/// <summary>
/// A TDM's corrections for aberration. Each is one number for two angles: the shift of a sight at right angles to the motion.
/// The standard's own example gives the constant of aberration, 0.0056932 degrees.
/// </summary>
/// <param name="YearlyDeg">Towards the Earth's motion about the Sun.</param>
/// <param name="DiurnalDeg">Towards the station's motion about the Earth's axis.</param>
internal readonly record struct Aberration(double YearlyDeg, double DiurnalDeg)
{
    /// <summary>The speed that the constant of aberration stands for.</summary>
    private const double EarthMeanSpeedKmS = 29.789;

    /// <summary>The sight as it was recorded: adding the corrections to it gives the true one.</summary>
    public Vector3d UncorrectedKm(Signal signal, GroundStation station)
    {
        if (this == default)
            return signal.SightKm;
        Vector3d yearly = -Ephemeris.BuiltIn.SunState(signal.Received).VelocityKmS / EarthMeanSpeedKmS;
        Vector3d east = Earth.Fixed(signal.Received).ToIcrf(station.Horizon.X);
        Vector3d shift = (yearly * YearlyDeg + east * DiurnalDeg) * PortableMath.RadiansPerDegree;
        return signal.SightKm - shift * signal.SightKm.Length;
    }
}
