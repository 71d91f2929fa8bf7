using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Cli.Files;

internal static class CompareCommand
{
    private static readonly Argument<string> First = FileCommands.Input("A");
    private static readonly Argument<string> Second = FileCommands.Input("B");
    private static readonly Option<Epoch?> From = Options.Time("--from", "Leave out earlier times.");
    private static readonly Option<Epoch?> To = Options.Time("--to", "Leave out later times.");
    private static readonly Option<double?> Tolerance = Options.Optional(
        "--tolerance", "DISTANCE", "Exit with 1 if they are ever further apart than this.", Quantities.DistanceKm);

    public static Command Create() => Commands.Define(
        "compare",
        "Measure how far apart two trajectories are, over the times that both cover.",
        "guidance compare ours.oem horizons.txt\nguidance compare ours.oem theirs.e --tolerance 50m --json",
        [First, Second, From, To, Tolerance, .. FileCommands.ReadingOptions],
        Run);

    private static int Run(Invocation invocation)
    {
        var result = Comparison.Of(invocation.Read(First), invocation.Read(Second), invocation.Get(From), invocation.Get(To));
        if (result.InterpolationErrorKm > result.MaxPositionKm / 10)
            invocation.WarnOfInterpolation(result.InterpolationErrorKm);
        invocation.Report(result, screen => screen.Fields(
            ("Compared", $"{result.Samples} states, {result.Start} to {result.End}"),
            ("Largest distance", $"{result.MaxPositionKm:0.000000} km at {result.MaxPositionEpoch}"),
            ("RMS distance", $"{result.RmsPositionKm:0.000000} km"),
            ("Largest speed apart", result.MaxVelocityKmS is { } speed ? $"{speed * 1000:0.000000} m/s" : null)));
        if (!(result.MaxPositionKm > invocation.Get(Tolerance)))
            return ExitCode.Done;
        invocation.Note($"They are further apart than the tolerance of {invocation.Get(Tolerance)} km.");
        return ExitCode.CheckFailed;
    }
}
