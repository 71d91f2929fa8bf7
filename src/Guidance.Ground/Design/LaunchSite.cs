using System.Globalization;
using Guidance.Ground.Text;
using Guidance.Ground.Tracking;

namespace Guidance.Ground.Design;

/// <summary>A pad at sea level: geodetic latitude, and longitude east.</summary>
internal sealed record LaunchSite(double LatitudeDeg, double LongitudeDeg)
{
    /// <summary>Reads LAT,LON in degrees, with signs or with N, S, E and W.</summary>
    /// <exception cref="InputException">It is no such place.</exception>
    public static LaunchSite Parse(string text)
    {
        try
        {
            GroundStation place = GroundStation.Parse(text + ",0");
            return new(place.LatitudeDeg, place.LongitudeDeg);
        }
        catch (InputException)
        {
            throw new InputException(
                $"{UserText.Quoted(text)} is not LAT,LON: degrees north within 90 and degrees east, such as 28.608,-80.604");
        }
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{LatitudeDeg},{LongitudeDeg}");
}
