using System.Text.RegularExpressions;
using Guidance.Ground.Frames;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories.Reading;

namespace Guidance.Ground.Tracking;

/// <summary>An antenna, by its geodetic latitude, east longitude and height above the WGS 84 ellipsoid.</summary>
/// <param name="Name">Null for the one station of a file, whatever the file calls it.</param>
public sealed partial record GroundStation(string? Name, double LatitudeDeg, double LongitudeDeg, double HeightM)
{
    private const double LowestM = -500, HighestM = 9000;

    internal Vector3d EarthFixedKm => Earth.PlaceKm(
        LatitudeDeg * PortableMath.RadiansPerDegree, LongitudeDeg * PortableMath.RadiansPerDegree, HeightM / 1000);

    /// <summary>East, north and up, in Earth-fixed components.</summary>
    internal Axes Horizon => Axes.Icrf
        .TurnedAboutZ((90 + LongitudeDeg) * PortableMath.RadiansPerDegree)
        .TurnedAboutX((90 - LatitudeDeg) * PortableMath.RadiansPerDegree);

    /// <summary>Reads <c>52.812,6.396,60</c> or <c>DSS-14=35.426N,116.890W,1.002km</c>. A bare height is in metres.</summary>
    public static GroundStation Parse(string text)
    {
        if (Pattern().Match(text) is not { Success: true } match)
            throw new InputException(
                $"{UserText.Quoted(text)} is not LAT,LON,HEIGHT or NAME=LAT,LON,HEIGHT: degrees north, degrees east and metres");
        string Part(string name) => match.Groups[name].Value.ToUpperInvariant();

        var station = new GroundStation(
            match.Groups["name"].Success ? match.Groups["name"].Value.Trim() : null,
            Numbers.Parse(Part("latitude")) * (Part("ns") == "S" ? -1 : 1),
            Numbers.Parse(Part("longitude")) * (Part("ew") == "W" ? -1 : 1),
            Numbers.Parse(Part("height")) * (Numbers.KmPer(Part("unit")) * 1000 ?? 1));
        return station is { LatitudeDeg: >= -90 and <= 90, LongitudeDeg: >= -180 and <= 360, HeightM: >= LowestM and <= HighestM }
            ? station
            : throw new InputException($"{UserText.Quoted(text)} is not on the Earth: a latitude is within 90 degrees, "
                + $"a longitude from -180 to 360, and a height from {LowestM} to {HighestM} m");
    }

    internal static GroundStation At(string name, Vector3d earthFixedKm)
    {
        var (latitude, longitude, heightKm) = Earth.Geodetic(earthFixedKm);
        return new(name, latitude / PortableMath.RadiansPerDegree, longitude / PortableMath.RadiansPerDegree, heightKm * 1000);
    }

    /// <summary>In the form that <see cref="Parse"/> reads, to a millimetre.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"{(Name is null ? "" : Name + "=")}{LatitudeDeg:0.########},{LongitudeDeg:0.########},{HeightM:0.###}");

    internal StateVector StateAt(Epoch epoch) => Earth.FixedToIcrf(new(epoch, EarthFixedKm, default));

    internal Vector3d ZenithAt(Epoch epoch) => Earth.Fixed(epoch).ToIcrf(Horizon.Z);

    /// <summary>Whatever the letter case, spaces and punctuation.</summary>
    internal bool IsNamed(string name) => Name is not null && Coordinates.Key(Name) == Coordinates.Key(name);

    [GeneratedRegex("""
        ^ ((?<name>[^=]{1,200}) =)?
        \s* (?<latitude>[-+−]? [0-9.]+) \s* (deg|°)? \s* (?<ns>[NS])? \s* ,
        \s* (?<longitude>[-+−]? [0-9.]+) \s* (deg|°)? \s* (?<ew>[EW])? \s* ,
        \s* (?<height>[-+−]? [0-9.]+) \s* (?<unit>m|km|ft)? \s* $
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
