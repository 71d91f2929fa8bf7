using Guidance.Analysis.Replays.Telemetry;
using Guidance.Ground;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Studies.Plots;
using static System.FormattableString;

namespace Guidance.Analysis.Reports;

/// <summary>The page for tracking data against a reference trajectory.</summary>
internal static class TrackingReport
{
    public static string Html(string path, TrackingResiduals residuals, FilterCheck? filter)
    {
        var page = new Page(
            $"Tracking of {residuals.Series[0].Path.Craft}",
            $"{Path.GetFileName(path)} against {Path.GetFileName(residuals.Reference.Path) ?? residuals.Reference.Name}.");
        foreach (string warning in residuals.Warnings)
            page.Warning(warning);
        page.Figures(
        [
            new Figure("Records used", Invariant($"{residuals.Series.Sum(series => series.Residuals.Count):N0}"),
                Invariant($"{residuals.Unused.Sum(kind => kind.Count):N0} not used")),
            residuals.BiasHz is { } biasHz ? new("Frequency bias", Invariant($"{biasHz:N1} Hz"), "above the nominal") : null,
            .. ResidualSections.RmsFigures(residuals.Rms, "Range", "Range rate"),
        ]);
        AddResiduals(page, residuals);
        if (filter?.Errors is [_, ..])
            AddFilter(page, filter);
        ResidualSections.AddUnused(page, residuals.Unused);
        return page.ToHtml();
    }

    private static void AddResiduals(Page page, TrackingResiduals residuals)
    {
        page.Section("Residuals", "Each measurement less what the reference gives, for one leg. A frequency is shown as a range "
            + "rate, less its bias.");
        page.Charts(ResidualSections.Charts([.. residuals.Series.Select(series =>
            new ChartedSeries(series.Path.Receiver, series.Name, series.Unit, series.Residuals, series.Bias))]));
        page.Table(residuals.Series,
        [
            new("Station", series => series.Path.Receiver),
            new("Type", series => series.Name),
            new("Records", series => Invariant($"{series.Residuals.Count:N0}"), IsNumber: true),
            new("Mean", Mean, IsNumber: true),
            new("RMS", series => Invariant($"{series.Rms:g3} {series.Unit}"), IsNumber: true),
            new("Largest", series => Invariant($"{series.Largest:g3} {series.Unit}"), IsNumber: true),
        ]);
    }

    private static string Mean(ResidualSeries series) =>
        series.BiasHz is { } hertz ? Invariant($"{hertz:N2} Hz") : Invariant($"{series.Mean:g3} {series.Unit}");

    private static void AddFilter(Page page, FilterCheck filter)
    {
        Epoch start = filter.Errors[0].Epoch;
        IEnumerable<(double, double)> Peaks(Func<FilterError, double> size) =>
            Plot.Peaks(filter.Errors, error => error.Epoch - start, size);
        Chart Errors(string title, string unit, Func<FilterError, Vector3d> error, Func<FilterError, Vector3d> sigma) =>
            Plot.Sizes(
                title, unit,
                new Curve("from the reference", Peaks(each => error(each).Length), CurveStyle.Dots),
                new Curve("3 sigma", Peaks(each => 3 * sigma(each).Length)));

        string bias =
            filter.BiasHz is { } hertz ? Invariant($" It puts the bias at {hertz:N1} ± {filter.BiasSigmaHz:N1} Hz.") : "";
        page.Section(
            "The flight filter", Invariant($"It took {filter.Accepted:N0} normal points and refused {filter.Rejected:N0}. ")
            + Invariant($"Its worst state is {filter.WorstSigmas:0.0} of its own sigmas from the reference.{bias}"));
        page.Charts(
            Errors("Position", "km", each => each.PositionKm, each => each.PositionSigmaKm),
            Errors("Velocity", "m/s", each => each.VelocityMS, each => each.VelocitySigmaMS));
    }
}
