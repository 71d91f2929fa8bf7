using Guidance.Core.Units;
using Guidance.Studies.Plots;

namespace Guidance.Analysis.Reports;

/// <summary>What the charts of a report have in common.</summary>
internal static class Plot
{
    public const int Blue = 0, Red = 1, Green = 2, Pink = 3, Amber = 4, Black = 6, Grey = 9;

    private const int MostPoints = 600;

    public static Chart Half(string title, string xLabel, string yLabel, params Curve[] curves) =>
        new(title, xLabel, yLabel, curves) { Width = 560, Height = 360 };

    /// <summary>Sizes against mission time, on a logarithmic scale.</summary>
    public static Chart Sizes(string title, string unit, params Curve[] curves) =>
        Half(title, "mission time (h)", unit, curves) with { LogY = true };

    /// <summary>The largest value in each sliver of the time axis, so that thinning a long flight hides no peak.</summary>
    public static IEnumerable<(double Hours, double Value)> Peaks<T>(
        IReadOnlyList<T> samples, Func<T, Duration> time, Func<T, double> value)
    {
        double sliverS = samples.Count == 0 ? 1 : Math.Max(1e-3, time(samples[^1]).Seconds / MostPoints);
        var peaks = new SortedDictionary<long, (double Hours, double Value)>();
        foreach (T sample in samples)
        {
            (long sliver, double size) = ((long)(time(sample).Seconds / sliverS), value(sample));
            if (!peaks.TryGetValue(sliver, out var peak) || size.CompareTo(peak.Value) > 0)
                peaks[sliver] = (time(sample).Seconds / 3600, size);
        }

        return peaks.Values;
    }
}
