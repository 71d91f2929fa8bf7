using Guidance.Ground.Frames;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>What a height is above.</summary>
internal enum HeightDatum
{
    Ellipsoid,
    SeaLevel,
}

/// <summary>A place as a receiver gives it, on WGS 84.</summary>
/// <param name="HeightKm">Above the ellipsoid.</param>
internal readonly record struct GeodeticPlace(double LatitudeDeg, double LongitudeDeg, double HeightKm)
{
    public const string NoGeoidWarning =
        "heights above sea level come with no geoid separation, and are taken as above the ellipsoid: up to 106 m of error";

    /// <summary>With no fix, some receivers give zeros, less the geoid's height. An orbit may start over that spot.</summary>
    public bool IsZeros => LatitudeDeg == 0 && LongitudeDeg == 0 && HeightKm < 1;

    public bool IsOnTheGlobe => Math.Abs(LatitudeDeg) <= 90 && LongitudeDeg is >= -180 and <= 360;

    public Vector3d EarthFixedKm => Earth.PlaceKm(LatitudeRadians, LongitudeRadians, HeightKm);

    private double LatitudeRadians => LatitudeDeg * PortableMath.RadiansPerDegree;

    private double LongitudeRadians => LongitudeDeg * PortableMath.RadiansPerDegree;

    public Vector3d EarthFixed(Vector3d eastNorthUp) => Earth.FromEastNorthUp(eastNorthUp, LatitudeRadians, LongitudeRadians);
}
