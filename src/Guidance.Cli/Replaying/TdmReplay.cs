using Guidance.Analysis.Reports;
using Guidance.Cli.Shell;
using Guidance.Ground.Text;
using Guidance.Ground.Tracking;

namespace Guidance.Cli.Replaying;

/// <summary>What <c>replay</c> does with real tracking.</summary>
internal static class TdmReplay
{
    public static int Run(Invocation run, string path, OutputFile? report, string reportPath)
    {
        TrackingResiduals residuals = TdmOptions.Compare(run, TdmFile.Read(path));
        foreach (string warning in residuals.Warnings)
            run.Warn(warning);
        report?.Writer.Write(TrackingReport.Html(path, residuals));
        report?.Commit();
        run.Report(Json(residuals, report is null ? null : reportPath),
            screen => Show(screen, residuals, report is null ? null : reportPath));
        return ExitCode.Done;
    }

    private static object Json(TrackingResiduals residuals, string? reportPath) => new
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
        residuals.Unused,
        residuals.Warnings,
        Report = reportPath,
    };

    private static void Show(Screen screen, TrackingResiduals residuals, string? reportPath)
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
            ("Report", reportPath),
        ]);
    }
}
