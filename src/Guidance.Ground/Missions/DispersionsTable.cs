using Guidance.Core.Messages;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Orbits;

namespace Guidance.Ground.Missions;

/// <summary>Reads [dispersions].</summary>
internal static class DispersionsTable
{
    public static readonly Bounds Offsets = new("0 m", "10000 m");
    public static readonly Bounds ClockOffsets = new("0 ms", "100 ms");
    public static readonly Bounds ClockDrifts = new("0 ppm", "0.1 ppm");
    public static readonly Bounds Tilts = new("0 mrad", "20 mrad");
    public static readonly Bounds Ventings = new("0 m/s2", "0.01 m/s2");
    public static readonly Bounds Puffs = new("0 m/s", "1 m/s");
    private static readonly Bounds SmallShares = new("0 %", "10 %");
    private static readonly Bounds LargeShares = new("0 %", "30 %");
    private static readonly Bounds Pointings = new("0 deg", "10 deg");
    private static readonly Bounds Winds = new("0 m/s", "30 m/s");
    private static readonly Bounds Drifts = new("0 deg/h", "1 deg/h");

    /// <param name="mission">Some defaults depend on what flies.</param>
    public static Dispersions Read(Section root, Mission mission)
    {
        Section table = root.Table(
            "dispersions", "thrust", "isp", "pointing", "tail_off", "mass", "venting", "sunlight", "boil_off", "puffs",
            "station_range_bias", "station_position", "clock_offset", "clock_drift", "platform_tilt", "platform_drift",
            "fix_position_error", "fix_velocity_error", "range_error", "range_rate_error", "sighting_error", "accelerometer_bias",
            "accelerometer_scale_error", "start_position_error", "start_velocity_error", "density", "wind", "lift_to_drag",
            "capsule_mass");
        return new(
            table.Si("thrust", SmallShares, "1 %"),
            table.Si("isp", SmallShares, "0.2 %"),
            table.Si("pointing", Pointings, "0.2 deg"),
            table.Si("tail_off", LargeShares, "10 %"),
            table.Si("mass", SmallShares, "0.1 %"),
            table.Si("venting", Ventings, "5e-5 m/s2"),
            table.Si("sunlight", LargeShares, "20 %"))
        {
            BoilOffMS2 = table.Si("boil_off", Ventings, StartsLikeApollo(mission) ? "8e-4 m/s2" : "0 m/s2"),
            PuffMS = table.Si("puffs", Puffs, IsCrewed(mission) ? "25 mm/s" : "2 mm/s"),
            StationRangeBiasM = table.Si("station_range_bias", Offsets, "20 m"),
            StationPositionM = table.Si("station_position", Offsets, "3 m"),
            ClockOffsetS = table.Si("clock_offset", ClockOffsets, "1 ms"),
            ClockDriftShare = table.Si("clock_drift", ClockDrifts, "0.01 ppm"),
            PlatformTiltRadians = table.Si("platform_tilt", Tilts, "0.15 mrad"),
            PlatformDriftRadiansPerS = table.Si("platform_drift", Drifts, "0.03 deg/h"),
            DensityShare = table.Si("density", LargeShares, "7 %"),
            WindMS = table.Si("wind", Winds, "2 m/s"),
            LiftToDrag = table["lift_to_drag"]?.AsNumber(0, 0.1) ?? 0.01,
            CapsuleMassShare = table.Si("capsule_mass", SmallShares, "0.5 %"),
            Sensors = ReadSensors(table, isScaleErrorDeclared: root.Find("navigation", "accelerometer_scale_error") is not null),
        };
    }

    private static SensorErrors ReadSensors(Section table, bool isScaleErrorDeclared) => new()
    {
        FixPositionM = table.Given("fix_position_error", NavigationTable.Distances),
        FixVelocityMS = table.Given("fix_velocity_error", NavigationTable.Speeds),
        RangeM = table.Given("range_error", NavigationTable.Distances),
        RangeRateMS = table.Given("range_rate_error", NavigationTable.Speeds),
        SightingRadians = table.Given("sighting_error", NavigationTable.Sightings),
        AccelerometerBiasMS2 = table.Given("accelerometer_bias", Ventings),
        AccelerometerScaleShare = table.Given("accelerometer_scale_error", NavigationTable.ScaleErrors)
            ?? (isScaleErrorDeclared ? null : NavigationTable.ScaleErrors.Si("116 ppm")),
        StartPositionM = table.Given("start_position_error", NavigationTable.Distances),
        StartVelocityMS = table.Given("start_velocity_error", NavigationTable.Speeds),
    };

    /// <summary>A large hydrogen stage, such as the S-IVB, in a low parking orbit.</summary>
    private static bool StartsLikeApollo(Mission mission)
    {
        var (_, positionKm, velocityKmS) = mission.Start.State;
        (double radiusKm, double speedKmS) = mission.Launch?.Target is { } orbit
            ? (orbit.Radius.Si / 1000, orbit.Speed.Si / 1000)
            : (positionKm.Length, velocityKmS.Length);
        double inverseAxisPerKm = Conic.AtApsis(Earth.GmKm3S2, radiusKm, speedKmS).InverseAxis;
        Vehicle stage = mission.FirstVehicle;
        return mission.Start.Coast == Phase.ParkingOrbit && inverseAxisPerKm > 1 / (Earth.EquatorialRadiusKm + 1000)
            && stage.Mass.Si >= 30_000 && stage.Main.ExhaustSpeed.Si >= 400 * Measure.StandardGravity;
    }

    /// <summary>A craft of ten tonnes that comes home is taken to have a crew, whose life aboard keeps nudging it.</summary>
    private static bool IsCrewed(Mission mission) => mission.Vehicles[^1].Mass.Si >= 10_000
        && (mission.Steps.Any(step => step.Goal?.Kind == GoalKind.Entry) || mission is { Steps: [], Entry: not null });
}
