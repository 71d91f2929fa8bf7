namespace Guidance.Core.Numerics;

/// <summary>Percentiles by nearest rank, so that each is one of the values.</summary>
internal static class Percentile
{
    /// <summary>The value whose rank is this share of the count, rounded up. Zero if there are none.</summary>
    public static T Of<T>(IReadOnlyList<T> sorted, int percent) where T : struct =>
        sorted.Count == 0 ? default : sorted[(int)(((long)sorted.Count * percent - 1) / 100)];
}
