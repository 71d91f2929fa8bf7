using Guidance.Core.Units;
using Guidance.Ground.Missions;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Text;

namespace Guidance.Ground.Design;

/// <summary>
/// Reads the values of a <see cref="DesignRequest"/>, in the units of a mission file. A bare angle is in degrees. Each throws
/// <see cref="InputException"/> for text that will not do.
/// </summary>
internal static class DesignValues
{
    public static double AzimuthDeg(string text) => Degrees(text, new("-180 deg", "360 deg"));

    public static double InclinationDeg(string text) => Degrees(text, new("0 deg", "180 deg"));

    public static double ParkingAltitudeKm(string text) => new Bounds("150 km", "2000 km").Parse(text) / 1000;

    public static double PeriluneAltitudeKm(string text) => new Bounds("1 km", "20000 km").Parse(text) / 1000;

    public static Duration Transfer(string text) => Duration.FromSeconds(new Bounds("60 h", "144 h").Parse(text));

    public static Duration Stay(string text) => Duration.FromSeconds(new Bounds("1 h", "60 d").Parse(text));

    public static Duration Span(string text) => Duration.FromSeconds(new Bounds("1 h", "62 d").Parse(text));

    /// <summary>One of the two launchers that have names, or else any mission with a [launch] table.</summary>
    public static Mission Launcher(string text) =>
        MissionFile.Load(text switch { "saturn-v" => "apollo8-full", "small" => "small-launcher", _ => text }) is
        { Launch: not null } mission
            ? mission
            : throw new InputException($"{UserText.Quoted(text)} has no [launch] table; try saturn-v or small");

    public static AzimuthSector Sector(string text) =>
        text.Split(',').Select(AzimuthDeg).ToArray() is [var first, var last] && last - first is >= 1 and <= 170
            ? new(first, last)
            : throw new InputException($"{UserText.Quoted(text)} is not FIRST,LAST with the last 1 to 170 deg past the first");

    public static (double LatitudeDeg, double LongitudeDeg) ImpactSite(string text) =>
        LaunchSite.Parse(text) is var (latitude, longitude) ? (latitude, Math.IEEERemainder(longitude, 360)) : default;

    public static MissionKind Kind(string text) =>
        new Setting("the value", text.Replace('-', '_')).AsOneOf(Enum.GetValues<MissionKind>());

    private static double Degrees(string text, Bounds bounds) =>
        Math.Round(bounds.Parse(text is [.., >= '0' and <= '9'] ? text + " deg" : text) / PortableMath.RadiansPerDegree, 9);
}
