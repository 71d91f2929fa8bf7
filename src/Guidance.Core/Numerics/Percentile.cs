namespace Guidance.Core.Numerics;

/// <summary>Percentiles by nearest rank, so that each is one of the values.</summary>
internal static class Percentile
{
    /// <summary>The first value that a percentage of them come no later than. The default value if there are none.</summary>
    public static T Of<T>(IReadOnlyList<T> sorted, int percent) where T : struct =>
        sorted.Count == 0 ? default : sorted[(int)(((long)sorted.Count * percent - 1) / 100)];
}
