namespace Guidance.Ground.Tracking;

/// <summary>Statistics that a few wild values do not move.</summary>
internal static class Robust
{
    private const double SigmasPerMedianDeviation = 1.4826;

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    /// <summary>The standard deviation of normal noise that has the same median size.</summary>
    public static double Sigma(IEnumerable<double> deviations) => SigmasPerMedianDeviation * Median(deviations.Select(Math.Abs));
}
