using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;

namespace Guidance.Ground.Missions;

/// <summary>A point of a real flight through the air, for reports to mark. It changes nothing that is flown.</summary>
/// <param name="Name">The user's own text.</param>
/// <param name="Time">From lift-off, or from entry interface.</param>
public sealed record FlownPoint(string Name, Duration Time, bool IsAfterEntry)
{
    public double? HeightKm { get; init; }

    /// <summary>Inertial.</summary>
    public double? SpeedMS { get; init; }

    public double? LoadG { get; init; }

    public double? DynamicPressurePa { get; init; }

    /// <summary>Geodetic, with east positive.</summary>
    public (double LatitudeDeg, double LongitudeDeg)? Place { get; init; }
}

/// <summary>Reads the [[flown]] tables.</summary>
internal static class FlownTables
{
    private static readonly Bounds Heights = new("-1 km", "2000 km"), Speeds = new("0 m/s", "20000 m/s");
    private static readonly Bounds Loads = new("0 g", "100 g"), Pressures = new("0 kPa", "1000 kPa");

    public static FlownPoint[] Read(Section root) => [.. (root["flown"]?.AsTables() ?? []).Select(ReadPoint)];

    private static FlownPoint ReadPoint(Setting setting)
    {
        Section table =
            setting.AsSection("name", "at", "after", "height", "speed", "load", "dynamic_pressure", "latitude", "longitude");
        double Degrees(string key, Bounds bounds) => table.Si(key, bounds) / PortableMath.RadiansPerDegree;
        bool isAfterEntry = table["after"]?.AsOneOf("start", "entry") == "entry";
        return new(table["name"]?.AsText() ?? "", table.Duration("at", Bounds.Spans), isAfterEntry)
        {
            HeightKm = table.Given("height", Heights) / 1000,
            SpeedMS = table.Given("speed", Speeds),
            LoadG = table.Given("load", Loads) / Measure.StandardGravity,
            DynamicPressurePa = table.Given("dynamic_pressure", Pressures),
            Place = (table["latitude"] ?? table["longitude"]) is null
                ? null
                : (Degrees("latitude", Bounds.Latitudes), Degrees("longitude", Bounds.Turns)),
        };
    }
}
