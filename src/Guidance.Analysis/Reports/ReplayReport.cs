using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Analysis.Replays.Telemetry;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Loads;
using Guidance.Ground.Time;
using Guidance.Studies.Plots;
using static System.FormattableString;

namespace Guidance.Analysis.Reports;

/// <summary>The page for a replay. There is no truth in it, so it shows the computer's estimate and its residuals.</summary>
internal static class ReplayReport
{
    public static string Html(
        Replay replay, GoldenResult? golden = null, double smallestBurnMS = TrackingSummary.DefaultSmallestBurnMS)
    {
        string run = Invariant($"{Wording.Name(replay.Scalar)} arithmetic, digest {replay.Output.Digest:x16}");
        var page = new Page($"Replay of {replay.Recording.Title}", $"{Path.GetFileName(replay.Recording.Name)} in {run}.");
        string?[] warnings =
        [
            .. replay.Recording.Warnings,
            .. replay.Tracking?.Warnings ?? [],
            golden is { Passed: false } ? $"The golden check failed: {golden.Message}" : null,
            replay.Departure is { } departure && golden?.Mismatch is null
                ? $"The output is not the recorded one: {departure}"
                : null,
        ];
        foreach (string warning in warnings.OfType<string>())
            page.Warning(warning);
        if (replay.Recording.Upload is { } upload && replay.Output.Statuses.Count > 0)
            AddFlight(page, replay, upload,
                replay.Tracking?.Burns(smallestBurnMS) ?? CommandedBurns(replay.Output.Each<EventReport>(), upload.Epoch));
        else
            page.Warning("The computer flew no cycle.");
        return page.ToHtml();
    }

    private static void AddFlight(Page page, Replay replay, Upload upload, IReadOnlyList<DetectedBurn> burns)
    {
        IReadOnlyList<StatusReport> statuses = replay.Output.Statuses;
        page.Figures(
            new Figure("Cycles", Invariant($"{statuses.Count:N0}"), $"last phase: {Wording.Words(statuses[^1].Phase)}"),
            new Figure("Mission time", Wording.Clock(statuses[^1].Time), $"from {ComputerSections.Utc(upload.Epoch)}"),
            new Figure("Burns", Invariant($"{burns.Count}"), Invariant($"{burns.Sum(burn => burn.DeltaVMS):N1} m/s in all")),
            replay.Tracking is { PositionResidualM: { } residual, Fixes: var fixes }
                ? new("Median residual", Invariant($"{residual.P50:g3} m"), Invariant($"of {fixes:N0} fixes"))
                : null,
            replay.Tracking is { SensedSeconds: > 0 and var seconds }
                ? new("Accelerometer", Invariant($"{seconds:N0} s"), "followed by the filter")
                : null,
            replay.Recording.Recorded is null
                ? null
                : new("Against the recording", replay.Departure is null ? "identical" : "different"));

        StateVector[] states = [.. TrajectoryCharts.Thinned(statuses)
            .Where(status => status.Position.IsValid && status.Velocity.IsValid)
            .Select(status => StateVector.Of(upload.Epoch + status.Time, status.Position, status.Velocity))];
        if (states.Length > 1)
            new TrajectoryCharts(
                states, epoch => UplinkedMoon.At(upload.Sky, upload.Epoch, epoch), burns.Select(burn => (burn.Start, burn.End)))
                .AddTo(page, "The computer's estimate");
        AddBurns(page, burns, replay.Tracking is not null);
        AddJumps(page, replay.Tracking?.Jumps ?? []);
        ComputerSections.AddTargeting(page, replay.Output.Each<TrialReport>(), replay.Output.All<SolutionReport>());
        AddResiduals(page, statuses);

        IEnumerable<EventReport> events = replay.Output.Each<EventReport>();
        ComputerSections.AddEvents(page, replay.Tracking is null ? events : events.Where(IsNewsWhileWatching), upload.Epoch);
    }

    /// <summary>
    /// Rejected fixes are already listed as burns and jumps, and a gap between a file's states is no fault of a link.
    /// </summary>
    private static bool IsNewsWhileWatching(EventReport report) =>
        report.Code is not (
            EventCode.LinkGap or EventCode.MeasurementRejected or EventCode.FilterDiverged or EventCode.FilterRecovered);

    private static void AddJumps(Page page, IReadOnlyList<DetectedBurn> jumps)
    {
        if (jumps.Count == 0)
            return;
        page.Section("Jumps", "Here the position moved farther than any burn of that size could move it. A file that was joined "
            + "from several orbit solutions has such seams.");
        page.Table(jumps,
        [
            new("After (UTC)", jump => ComputerSections.Utc(jump.Start)),
            new("Position (km)", jump => Invariant($"{jump.JumpM / 1000:N2}"), IsNumber: true),
            new("Velocity (m/s)", jump => Invariant($"{jump.DeltaVMS:N2}"), IsNumber: true),
        ]);
    }

    private static List<DetectedBurn> CommandedBurns(IEnumerable<EventReport> events, Epoch start)
    {
        var burns = new List<DetectedBurn>();
        Duration? ignition = null;
        foreach (EventReport report in events)
        {
            if (report.Code == EventCode.Cutoff)
                burns.Add(new(start + (ignition ?? report.Time), start + report.Time, report.Detail / 1000.0));
            ignition = report.Code switch { EventCode.Ignition => report.Time, EventCode.Cutoff => null, _ => ignition };
        }

        return burns;
    }

    private static void AddBurns(Page page, IReadOnlyList<DetectedBurn> burns, bool wereDetected)
    {
        page.Section("Burns", wereDetected
            ? "Changes of velocity that a coast does not explain. Each lies between the two times given."
            : "From the cycle that commanded ignition to the one that reported cutoff, with the delta-v that was sensed.");
        page.Table(burns,
        [
            new("From (UTC)", burn => ComputerSections.Utc(burn.Start)),
            new("To (UTC)", burn => ComputerSections.Utc(burn.End)),
            new("Delta-v (m/s)", burn => Invariant($"{burn.DeltaVMS:N2}"), IsNumber: true),
        ]);
    }

    private static void AddResiduals(Page page, IReadOnlyList<StatusReport> statuses)
    {
        Chart Residuals<T>(
            string title, string unit, Func<StatusReport, double> residual, Func<StatusReport, Quantity3<T>> sigma)
            where T : struct, IDimension => Plot.Sizes(
            title, unit,
            new Curve("residual", Plot.Peaks(statuses, status => status.Time, residual), CurveStyle.Dots),
            new Curve(
                "3 sigma", Plot.Peaks(statuses, status => status.Time, status => 3 * Vector3d.SiOf(sigma(status)).Length)));

        page.Section(
            "Navigation", "Each measurement less its prediction, beside three times the length of the one-sigma error that the "
            + "filter claims for its state. A residual also holds the sensor's own noise.");
        page.Charts(
            Residuals("Position", "m", status => status.Filter.PositionResidual.Si, status => status.PositionError),
            Residuals("Velocity", "m/s", status => status.Filter.VelocityResidual.Si, status => status.VelocityError));
    }
}
