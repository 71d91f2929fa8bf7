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
    private const int MostSlivers = 500;
    private const int MostCurves = 8;

    public static string Html(string path, TrackingResiduals residuals, FilterCheck? filter)
    {
        var page = new Page(
            $"Tracking of {residuals.Series[0].Path.Craft}",
            $"{Path.GetFileName(path)} against {Path.GetFileName(residuals.Reference.Path) ?? residuals.Reference.Name}.");
        foreach (string warning in residuals.Warnings)
            page.Warning(warning);
        page.Figures(
            new Figure("Records used", Invariant($"{residuals.Series.Sum(series => series.Residuals.Count):N0}"),
                Invariant($"{residuals.Unused.Sum(kind => kind.Count):N0} not used")),
            residuals.BiasHz is { } biasHz ? new("Frequency bias", Invariant($"{biasHz:N1} Hz"), "above the nominal") : null,
            Rms("Range", "m"), Rms("Range rate", "m/s"), Rms("Angles", "deg"));
        AddResiduals(page, residuals);
        if (filter?.Errors is [_, ..])
            AddFilter(page, filter);
        page.Section("Not used", "Records that were read and passed over.");
        page.Table(residuals.Unused,
        [
            new("Type", kind => kind.Type),
            new("Records", kind => Invariant($"{kind.Count:N0}"), IsNumber: true),
            new("Why", kind => kind.Reason),
        ]);
        return page.ToHtml();

        Figure? Rms(string label, string unit) =>
            residuals.Rms(unit) is { } rms ? new(label, Invariant($"{rms:g3} {unit}"), "rms") : null;
    }

    private static void AddResiduals(Page page, TrackingResiduals residuals)
    {
        Epoch start = residuals.Series.Min(series => series.Residuals[0].Epoch);
        double spanS = residuals.Series.Max(series => series.Residuals[^1].Epoch).SecondsSince(start);
        Curve Dots(ResidualSeries series, bool isAlone) =>
            new(isAlone ? "" : series.Path.Receiver, Envelope(series, start, spanS), CurveStyle.Dots);

        page.Section("Residuals", "Each measurement less what the reference gives, for one leg. A frequency is shown as a range "
            + "rate, less its bias.");
        page.Charts(residuals.Series.GroupBy(series => series.Name).Select(kind => Plot.Half(
            char.ToUpperInvariant(kind.Key[0]) + kind.Key[1..], $"hours after {ComputerSections.Utc(start)}", kind.First().Unit,
            [.. kind.Take(MostCurves).Select(series => Dots(series, isAlone: kind.Count() == 1))])));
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

    /// <summary>The least and the greatest in each sliver of the time axis, so that thinning hides no peak.</summary>
    private static IEnumerable<(double Hours, double Value)> Envelope(ResidualSeries series, Epoch start, double spanS) =>
        series.Residuals
        .GroupBy(residual => (int)(residual.Epoch.SecondsSince(start) / Math.Max(1, spanS) * MostSlivers))
        .SelectMany(
            sliver => new[] { sliver.MinBy(residual => residual.Value), sliver.MaxBy(residual => residual.Value) }.Distinct())
        .Select(residual => (residual.Epoch.SecondsSince(start) / 3600, residual.Value - series.Bias));
}
