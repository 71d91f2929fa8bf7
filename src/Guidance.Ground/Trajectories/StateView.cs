using System.Collections;

namespace Guidance.Ground.Trajectories;

/// <summary>States that are held elsewhere, so that a part or a joining of long lists costs no copy.</summary>
internal sealed class StateView(int count, Func<int, StateVector> stateAt) : IReadOnlyList<StateVector>
{
    public int Count => count;

    public StateVector this[int index] =>
        (uint)index < count ? stateAt(index) : throw new ArgumentOutOfRangeException(nameof(index));

    /// <param name="parts">None is empty.</param>
    public static StateView Joining(IReadOnlyList<StateVector>[] parts)
    {
        int[] firsts = new int[parts.Length + 1];
        for (int i = 0; i < parts.Length; i++)
            firsts[i + 1] = firsts[i] + parts[i].Count;
        return new(firsts[^1], index =>
        {
            int found = Array.BinarySearch(firsts, index), part = found < 0 ? ~found - 1 : found;
            return parts[part][index - firsts[part]];
        });
    }

    public IEnumerator<StateVector> GetEnumerator() => Enumerable.Range(0, count).Select(stateAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
