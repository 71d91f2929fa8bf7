using Guidance.Analysis;
using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Analysis.Replays.Telemetry;
using Guidance.Cli.Flying;
using Guidance.Cli.Shell;
using TelemetrySim.Campaigns;

namespace Guidance.Cli.Replaying;

/// <summary>The end of a replay, for people and for programs.</summary>
internal sealed class ReplaySummary(Replay replay, GoldenResult? golden, double smallestBurnMS, string? reportPath)
{
    private readonly Recording recording = replay.Recording;

    public object Json() => new
    {
        Cycles = replay.Output.Statuses.Count,
        Digest = $"{replay.Output.Digest:x16}",
        Scalar = replay.Scalar.Word(),
        Cut = recording.IsCut,
        recording.Losses,
        RecordedDigest = recording.Recorded is { } recorded ? $"{recorded.Digest:x16}" : null,
        MatchesRecording = recording.Recorded is null ? (bool?)null : replay.Departure is null,
        replay.Departure,
        Golden = golden,
        Burns = replay.Tracking?.Burns(smallestBurnMS).Select(burn => new { burn.Start, burn.End, delta_v_m_s = burn.DeltaVMS }),
        Jumps = replay.Tracking?.Jumps.Select(jump => new { jump.Start, position_m = jump.JumpM, velocity_m_s = jump.DeltaVMS }),
        replay.Tracking?.Entry,
        accelerometer_s = replay.Tracking?.SensedSeconds,
        Residuals = replay.Tracking is { } tracking
            ? new
            {
                tracking.Fixes,
                tracking.Unpredicted,
                position_m = tracking.PositionResidualM,
                velocity_m_s = tracking.VelocityResidualMS,
            }
            : null,
        Warnings = recording.Warnings.Concat(replay.Tracking?.Warnings ?? []),
        Report = reportPath,
    };

    public void Show(Screen screen)
    {
        screen.Fields(
            ("Cycles", $"{replay.Output.Statuses.Count} in {replay.Scalar.Word()}"),
            ("End", replay.Output.Statuses is [.., var last]
                ? $"{Wording.Clock(last.Time)}, {Wording.Words(last.Phase)}"
                : null),
            ("Digest", $"{replay.Output.Digest:x16}"),
            ("Fixes", replay.Tracking is { } tracking
                ? $"{tracking.Fixes}, of which {tracking.Unpredicted} were not as predicted"
                : null),
            ("Accelerometer", replay.Tracking is { SensedSeconds: > 0 and var seconds } ? $"followed for {seconds:0.#} s" : null),
            ("Position residual", Spread(replay.Tracking?.PositionResidualM, "m")),
            ("Velocity residual", Spread(replay.Tracking?.VelocityResidualMS, "m/s")),
            ("Report", reportPath));
        screen.Line();
        if (replay.Tracking is not null)
            ShowBurns(screen, replay.Tracking);
        ShowDeparture(screen);
        GoldenCheck.Show(screen, golden);
    }

    private static string? Spread(Percentiles? spread, string unit) =>
        spread is null ? null : $"median {spread.P50:g3}, p99 {spread.P99:g4}, largest {spread.Max:g6} {unit}";

    private void ShowBurns(Screen screen, TrackingSummary tracking)
    {
        IReadOnlyList<DetectedBurn> burns = tracking.Burns(smallestBurnMS);
        int smaller = tracking.Burns(0).Count - burns.Count;
        screen.Line(
            $"Burns detected: {burns.Count}" + (smaller > 0 ? $", and {smaller} under {smallestBurnMS} m/s" : ""), Tone.Heading);
        if (burns.Count > 0)
            screen.Table(["After", "Before", "m/s"],
                burns.Select(burn => new[] { $"{burn.Start}", $"{burn.End}", $"{burn.DeltaVMS:0.00}" }));
        if (tracking.Jumps.Max(jump => jump.JumpM) is { } largestM)
            screen.Line(
                $"Jumps in position that no burn explains: {tracking.Jumps.Count}, of up to {largestM / 1000:0.0##} km.");
        if (tracking.Entry is { } entry)
            screen.Line($"The air slows the craft from {entry}.");
    }

    private void ShowDeparture(Screen screen)
    {
        if (recording.Recorded is not { } recorded)
            return;
        if (replay.Departure is null)
        {
            string extent = recording.Losses.Count > 0 ? ", up to the first damage" : recording.IsCut ? ", up to the cut" : "";
            screen.Line($"The output is the recorded one, bit for bit{extent}.", Tone.Good);
            return;
        }

        string scalar = replay.Scalar == recording.Scalar ? "" : $", in {recording.Scalar.Word()}";
        screen.Line($"The output is NOT the recorded one (digest {recorded.Digest:x16}{scalar}).", Tone.Warning);
        if (golden is null)
            screen.Line($"{replay.Departure}");
    }
}
