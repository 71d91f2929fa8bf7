using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Studies.Plots;
using static System.FormattableString;

namespace Guidance.Analysis.Reports;

/// <param name="Residuals">In order of time.</param>
/// <param name="Bias">It is taken off each of them.</param>
internal sealed record ChartedSeries(string Source, string Type, string Unit, IReadOnlyList<Residual> Residuals, double Bias = 0);

/// <summary>What the pages of a TDM's replay and of a fit have in common.</summary>
internal static class ResidualSections
{
    private const int MostSlivers = 500;
    private const int MostCurves = 8;

    /// <param name="rms">Over all residuals in a unit, if there are any.</param>
    public static IEnumerable<Figure> RmsFigures(Func<string, double?> rms, string lengths, string speeds)
    {
        foreach (var (label, unit) in new[] { (lengths, "m"), (speeds, "m/s"), ("Angles", "deg") })
        {
            if (rms(unit) is { } size)
                yield return new(label, Invariant($"{size:g3} {unit}"), "rms");
        }
    }

    /// <summary>One for each type, with a colour for each source. No series may be empty.</summary>
    public static IEnumerable<Chart> Charts(ChartedSeries[] all)
    {
        Epoch start = all.Min(series => series.Residuals[0].Epoch);
        double spanS = all.Max(series => series.Residuals[^1].Epoch).SecondsSince(start);
        Curve Dots(ChartedSeries series, bool isAlone) =>
            new(isAlone ? "" : series.Source, Envelope(series, start, spanS), CurveStyle.Dots);

        return all.GroupBy(series => series.Type).Select(kind => Plot.Half(
            char.ToUpperInvariant(kind.Key[0]) + kind.Key[1..], $"hours after {ComputerSections.Utc(start)}", kind.First().Unit,
            [.. kind.Take(MostCurves).Select(series => Dots(series, isAlone: kind.Count() == 1))]));
    }

    public static void AddUnused(Page page, IEnumerable<UnusedData> unused)
    {
        page.Section("Not used", "Records that were read and passed over.");
        page.Table(unused,
        [
            new("Type", kind => kind.Type),
            new("Records", kind => Invariant($"{kind.Count:N0}"), IsNumber: true),
            new("Why", kind => kind.Reason),
        ]);
    }

    /// <summary>The least and the greatest in each sliver of the time axis, so that thinning hides no peak.</summary>
    private static IEnumerable<(double Hours, double Value)> Envelope(ChartedSeries series, Epoch start, double spanS) =>
        series.Residuals
        .GroupBy(residual => (int)(residual.Epoch.SecondsSince(start) / Math.Max(1, spanS) * MostSlivers))
        .SelectMany(
            sliver => new[] { sliver.MinBy(residual => residual.Value), sliver.MaxBy(residual => residual.Value) }.Distinct())
        .Select(residual => (residual.Epoch.SecondsSince(start) / 3600, residual.Value - series.Bias));
}
