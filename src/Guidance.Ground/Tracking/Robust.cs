using Guidance.Core.Numerics;

namespace Guidance.Ground.Tracking;

/// <summary>Statistics that a few wild values do not move.</summary>
internal static class Robust
{
    private const double SigmasPerMedianDeviation = 1.4826;

    /// <summary>Of two middle values, the greater.</summary>
    public static double Median(IEnumerable<double> values) => Percentile.Of([.. values.OrderDescending()], 50);

    /// <summary>The standard deviation of normal noise that has the same median size.</summary>
    public static double Sigma(IEnumerable<double> deviations) => SigmasPerMedianDeviation * Median(deviations.Select(Math.Abs));
}
