using Guidance.Analysis.Goldens;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Replays;
using Guidance.Analysis.Replays.Telemetry;
using Guidance.Analysis.Reports;
using Guidance.Cli.Flying;
using Guidance.Cli.Shell;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Ground.Tracking;

namespace Guidance.Cli.Replaying;

/// <summary>What <c>replay</c> does with real tracking.</summary>
internal static class TdmReplay
{
    public static int Run(
        Invocation run, string path, Func<Recording, Replay> play, GoldenFile? golden, OutputFile? report, string reportPath)
    {
        TrackingResiduals residuals = TdmOptions.Compare(run, TdmFile.Read(path));
        run.Warn(residuals.Warnings);
        TdmFeed? feed = Feed(run, path, residuals, isNeeded: golden is not null);
        using Recording? input = feed?.Recording;
        Replay? replay = input is null ? null : play(input);
        using Transcript? said = replay?.Output;
        GoldenResult? verdict = replay is null ? null : GoldenCheck.Run(run, golden, replay);
        FilterCheck? filter = feed?.Check(said!);
        report?.Writer.Write(TrackingReport.Html(path, residuals, filter));
        report?.Commit();
        string? written = report is null ? null : reportPath;
        run.Report(Json(residuals, filter, verdict, written), screen =>
        {
            Show(screen, residuals, filter, written);
            GoldenCheck.Show(screen, verdict);
        });
        GoldenCheck.Advise(run, verdict);
        return verdict is { Passed: false } ? ExitCode.CheckFailed : ExitCode.Done;
    }

    /// <summary>The residuals are worth having even of a craft that is beyond the computer's range.</summary>
    /// <param name="isNeeded">A golden is of the computer's output, and must not pass for want of any.</param>
    private static TdmFeed? Feed(Invocation run, string path, TrackingResiduals residuals, bool isNeeded)
    {
        try
        {
            var feed = new TdmFeed(path, residuals, TelemetryOptions.Read(run), run.Ephemeris);
            run.Warn(feed.Recording.Warnings);
            return feed;
        }
        catch (InputException fault) when (!isNeeded)
        {
            run.Warn($"the filter was not run: {fault.Message}");
            return null;
        }
    }

    private static object Json(TrackingResiduals residuals, FilterCheck? filter, GoldenResult? golden, string? reportPath) => new
    {
        residuals.BiasHz,
        residual_rms_m_s = residuals.Rms("m/s"),
        residual_rms_m = residuals.Rms("m"),
        residual_rms_deg = residuals.Rms("deg"),
        Series = residuals.Series.Select(series => new
        {
            Station = series.Path.Receiver,
            Type = series.Name,
            series.Residuals.Count,
            series.Unit,
            series.Mean,
            series.Rms,
            series.Largest,
            series.BiasHz,
        }),
        Filter = filter is null ? null : new
        {
            filter.Accepted,
            filter.Rejected,
            filter.Restarts,
            within_3_sigma = filter.WithinThreeSigma,
            filter.WorstSigmas,
            filter.BiasHz,
            filter.BiasSigmaHz,
            PositionErrorKm = filter.Last?.PositionKm,
            filter.Last?.PositionSigmaKm,
        },
        Golden = golden,
        residuals.Unused,
        residuals.Warnings,
        Report = reportPath,
    };

    private static void Show(Screen screen, TrackingResiduals residuals, FilterCheck? filter, string? reportPath)
    {
        screen.Table(["Station", "Type", "Records", "Mean", "RMS", "Largest"], residuals.Series.Select(series => new[]
        {
            series.Path.Receiver, series.Name, $"{series.Residuals.Count}",
            series.BiasHz is { } hertz ? $"{hertz:0.00} Hz" : $"{series.Mean:g3} {series.Unit}",
            $"{series.Rms:g3} {series.Unit}", $"{series.Largest:g3} {series.Unit}",
        }));
        screen.Line();
        screen.Fields(
        [
            .. residuals.Unused.Select(kind => ("Not used", $"{kind.Count} of {kind.Type}: {kind.Reason}")),
            ("Filter", filter is null ? null : $"took {filter.Accepted} normal points and refused {filter.Rejected}"
                + (filter.Restarts > 0 ? $"; restarted after {filter.Restarts} burn(s) or seam(s) of the reference" : "")),
            ("Within 3 sigma", filter?.WithinThreeSigma is { } share
                ? $"{100 * share:0.#}% of its states; the worst is {filter.WorstSigmas:0.0} sigma from the reference"
                : null),
            ("At the end", filter?.Last is { } last
                ? $"{last.PositionKm.Length:0.000} km from the reference, with a sigma of {last.PositionSigmaKm.Length:0.000} km"
                : null),
            ("Filter's bias",
                filter?.BiasHz is { } bias ? $"{bias:0.00} Hz, with a sigma of {filter.BiasSigmaHz:0.00} Hz" : null),
            ("Report", reportPath),
        ]);
    }
}
