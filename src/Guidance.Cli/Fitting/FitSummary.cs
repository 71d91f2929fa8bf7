using Guidance.Analysis.Reports;
using Guidance.Cli.Files;
using Guidance.Cli.Shell;
using Guidance.Ground.Fitting;

namespace Guidance.Cli.Fitting;

/// <summary>The end of a fit, for people and for programs.</summary>
internal sealed class FitSummary(FitResult fit, string? opmPath, string? reportPath)
{
    private const int MostOutliersShown = 5;

    public object Json() => new
    {
        fit.Verdict,
        fit.Problems,
        Epoch = fit.Provisional.State.Epoch.Exactly(),
        fit.Estimate?.State.PositionKm,
        fit.Estimate?.State.VelocityKmS,
        fit.Estimate?.PositionSigmaKm,
        fit.Estimate?.VelocitySigmaKmS,
        fit.Estimate?.Covariance,
        residual_rms_m = fit.Rms("m"),
        residual_rms_m_s = fit.Rms("m/s"),
        residual_rms_deg = fit.Rms("deg"),
        Series = fit.Series.Select(series => new
        {
            series.Source,
            series.Type,
            series.Unit,
            series.Residuals.Count,
            series.Rms,
            series.Noise,
            series.Bias,
            series.BiasSigma,
            series.BiasHz,
        }),
        fit.Outliers,
        Acceleration = fit.Acceleration is not { } push ? null : new
        {
            push.Epoch,
            value_m_s2 = push.ValueMS2,
            sigma_m_s2 = push.SigmaMS2,
            rate_m_s3 = push.RateMS3,
            rate_sigma_m_s3 = push.RateSigmaMS3,
        },
        disturbance_m_s = fit.DisturbanceMS,
        fit.Unused,
        fit.Warnings,
        File = opmPath,
        Report = reportPath,
    };

    public void Show(Screen screen)
    {
        Column<FittedSeries>[] columns = FitReport.SeriesColumns;
        screen.Table(
            Array.ConvertAll(columns, column => column.Heading),
            fit.Series.Select(series => Array.ConvertAll(columns, column => column.Cell(series))));
        screen.Line();
        screen.Fields(
        [
            .. fit.Estimate is { } estimate ? FileCommands.Fields(estimate.State).Concat(FitReport.Findings(fit, estimate)) : [],
            .. fit.Outliers.Take(MostOutliersShown).Select(outlier =>
                ("Outlier", $"{outlier.Source} {outlier.Type} at {outlier.Epoch}: {outlier.Residual:g4} {outlier.Unit}")),
            ("", fit.Outliers.Count > MostOutliersShown ? $"and {fit.Outliers.Count - MostOutliersShown} more" : null),
            .. fit.Unused.Select(kind => ("Not used", $"{kind.Count} of {kind.Type}: {kind.Reason}")),
            ("Wrote", opmPath),
            ("Report", reportPath),
        ]);
        if (fit.Estimate is not null)
            return;
        screen.Line();
        screen.Line(FitReport.Refusal(fit.Verdict), Tone.Bad);
        foreach (string problem in fit.Problems)
            screen.Line($"  {problem}");
    }
}
