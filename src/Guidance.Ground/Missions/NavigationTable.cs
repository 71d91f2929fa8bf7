using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions.Toml;

namespace Guidance.Ground.Missions;

/// <summary>What [navigation] says.</summary>
internal sealed record NavigationTable(
    MissionNavigation Navigation, Quantity<Length> StartPositionError, Quantity<Speed> StartVelocityError)
{
    public static readonly Bounds Distances = new("0.01 m", "100000 m");
    public static readonly Bounds Speeds = new("0.01 mm/s", "100 m/s");
    public static readonly Bounds Sightings = new("1e-6 rad", "0.1 rad");
    public static readonly Bounds ScaleErrors = new("0 ppm", "50000 ppm");
    private static readonly Bounds Counts = new("0.001 mm/s", "100 mm/s");
    private static readonly Bounds Disturbances = new("0 m/s2", "0.01 m/s2");
    private static readonly Bounds Masks = new("0 deg", "80 deg");
    private static readonly Bounds Heights = new("-1000 m", "10000 m");

    // The Deep Space Network's 70 m antennas at Goldstone, Madrid and Canberra (DSS-14, 63 and 43), in ITRF93.
    private static readonly Vector3d[] DefaultStationsM =
    [
        new(-2_353_621.420, -4_641_341.472, 3_677_052.318),
        new(4_849_092.518, -360_180.348, 4_115_109.251),
        new(-4_460_894.917, 2_682_361.507, -3_674_748.152),
    ];

    public static NavigationTable Read(Section root)
    {
        Section table = root.Table(
            "navigation", "sensors", "stations", "elevation_mask", "fix_position_error", "fix_velocity_error", "range_error",
            "range_rate_error", "sighting_error", "accelerometer_count", "accelerometer_bias", "accelerometer_scale_error",
            "start_position_error", "start_velocity_error", "parking_disturbance", "cruise_disturbance", "light_time",
            "station_range_bias", "station_position", "clock_offset", "clock_drift", "platform_tilt", "venting", "puffs");
        string[] sensors = table["sensors"] is { } given
            ? [.. given.AsList().Select(item => item.AsOneOf("fixes", "tracking", "sightings"))]
            : [table.Assume("sensors", "fixes", "fixes")];
        Vector3d[] stationsM = table["stations"] is { } stations ? ReadStationsM(stations) : DefaultStationsM;
        var choice = new SensorChoice(
            sensors.Contains("fixes"), sensors.Contains("tracking"), sensors.Contains("sightings"),
            table.Si("elevation_mask", Masks, "5 deg"));
        var navigation = new MissionNavigation(
            choice, ReadMeasurementNoise(table), ReadProcessNoise(table), [.. stationsM.Select(place => place.SiAs<Length>())])
        {
            LastingErrors = ReadLastingErrors(table),
        };
        return new(
            navigation,
            table.Quantity<Length>("start_position_error", Distances, "100 m"),
            table.Quantity<Speed>("start_velocity_error", Speeds, "0.1 m/s"));
    }

    private static NavigationLoad ReadLastingErrors(Section table)
    {
        Quantity<TDimension> Or<TDimension>(string key, Bounds bounds, Quantity<TDimension> fallback)
            where TDimension : struct, IDimension => table[key] is null ? fallback : table.Quantity<TDimension>(key, bounds);
        NavigationLoad usual = NavigationLoad.Usual;
        return new(
            table["light_time"]?.AsFlag() ?? true,
            Or("station_range_bias", DispersionsTable.Offsets, usual.RangeBias),
            Or("station_position", DispersionsTable.Offsets, usual.StationPosition),
            Duration.FromSeconds(table.Si("clock_offset", DispersionsTable.ClockOffsets, usual.ClockOffset.Seconds)),
            Or("clock_drift", DispersionsTable.ClockDrifts, usual.ClockDrift),
            Or("platform_tilt", DispersionsTable.Tilts, usual.PlatformTilt),
            Or("venting", DispersionsTable.Ventings, usual.Venting),
            Or("puffs", DispersionsTable.Puffs, usual.Puffs));
    }

    private static MeasurementNoise ReadMeasurementNoise(Section table) => new(
        table.Quantity<Length>("fix_position_error", Distances, "100 m"),
        table.Quantity<Speed>("fix_velocity_error", Speeds, "0.1 m/s"),
        table.Quantity<Length>("range_error", Distances, "10 m"),
        table.Quantity<Speed>("range_rate_error", Speeds, "1 cm/s"),
        table.Quantity<Angle>("sighting_error", Sightings, "1e-4 rad"));

    private static ProcessNoise ReadProcessNoise(Section table) => new(
        table.Quantity<Speed>("accelerometer_count", Counts, "1 mm/s"),
        table.Quantity<Acceleration>("accelerometer_bias", Disturbances, "5e-5 m/s2"),
        table.Quantity<Unitless>("accelerometer_scale_error", ScaleErrors, "150 ppm"),
        table.Quantity<Acceleration>("parking_disturbance", Disturbances, "5e-5 m/s2"),
        table.Quantity<Acceleration>("cruise_disturbance", Disturbances, "1e-7 m/s2"));

    private static Vector3d[] ReadStationsM(Setting stations) => stations.AsTables().Count is >= 1 and <= StationLoad.MaxCount
        ? [.. stations.AsList().Select(item => PlaceM(item.AsSection("latitude", "longitude", "height")))]
        : throw stations.Fault($"must list from 1 to {StationLoad.MaxCount} stations");

    private static Vector3d PlaceM(Section station) => 1000 * Earth.PlaceKm(
        station.Si("latitude", Bounds.Latitudes), station.Si("longitude", Bounds.Turns),
        station.Si("height", Heights, "0 m") / 1000);
}
