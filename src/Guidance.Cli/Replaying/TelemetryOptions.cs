using System.CommandLine;
using Guidance.Analysis.Replays.Telemetry;
using Guidance.Cli.Files;
using Guidance.Cli.Shell;
using Guidance.Ground.Missions.Toml;

namespace Guidance.Cli.Replaying;

/// <summary>What the filter assumes when a trajectory file is replayed.</summary>
internal static class TelemetryOptions
{
    private static readonly TelemetryFeed Defaults = new();

    private static readonly Option<double?> PositionError = Quantity(
        "--position-error", "One sigma of a trajectory file's positions.", Defaults.PositionErrorM, "m",
        new("0.01 m", "100 km"));

    private static readonly Option<double?> VelocityError = Quantity(
        "--velocity-error", "One sigma of its velocities.", Defaults.VelocityErrorMS, "m/s", new("0.01 mm/s", "100 m/s"));

    private static readonly Option<double?> Disturbance = Quantity(
        "--disturbance", "The unmodelled acceleration to expect between burns.", Defaults.DisturbanceMS2, "m/s2",
        new("1e-9 m/s2", "0.01 m/s2"));

    private static readonly Option<double?> SmallestBurn = Quantity(
        "--smallest-burn", "Smaller detected burns are not listed.", TrackingSummary.DefaultSmallestBurnMS, "m/s",
        new("0 m/s", "10000 m/s"));

    /// <summary>A recording has these in its load.</summary>
    public static Option[] ForFilesOnly => [PositionError, VelocityError, Disturbance, .. FileCommands.ReadingOptions];

    public static Option[] All => [SmallestBurn, .. ForFilesOnly];

    public static double SmallestBurnMS(Invocation run) => run.Get(SmallestBurn) ?? TrackingSummary.DefaultSmallestBurnMS;

    public static TelemetryFeed Read(Invocation run) => new()
    {
        PositionErrorM = run.Get(PositionError) ?? Defaults.PositionErrorM,
        VelocityErrorMS = run.Get(VelocityError) ?? Defaults.VelocityErrorMS,
        DisturbanceMS2 = run.Get(Disturbance) ?? Defaults.DisturbanceMS2,
        ElapsedFrom = run.Get(FileCommands.ElapsedFrom),
        Columns = run.ColumnMeanings(),
    };

    private static Option<double?> Quantity(string name, string description, double fallback, string unit, Bounds bounds) =>
        Options.Optional(name, "QUANTITY", $"{description} Default: {fallback:g}{unit}.", bounds.Parse);
}
