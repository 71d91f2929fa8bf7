using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories;

internal static class Search
{
    /// <summary>The index of the last item no later than an epoch, or -1. The items are in order of time.</summary>
    public static int LastAtOrBefore<T>(IReadOnlyList<T> items, Func<T, Epoch> epochOf, Epoch epoch)
    {
        (int low, int high) = (-1, items.Count);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = epochOf(items[middle]) <= epoch ? (middle, high) : (low, middle);
        }
        return low;
    }
}
