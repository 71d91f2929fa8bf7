using System.Collections;

namespace Guidance.Ground.Trajectories;

/// <summary>A list that grows a block at a time. A long <see cref="List{T}"/> needs thrice its size as it doubles.</summary>
internal sealed class BlockList<T> : IReadOnlyList<T>
{
    private const int BlockLength = 1024;

    private readonly List<List<T>> blocks = [[]];

    public int Count { get; private set; }

    public T this[int index]
    {
        get => blocks[index / BlockLength][index % BlockLength];
        set => blocks[index / BlockLength][index % BlockLength] = value;
    }

    public void Add(T item)
    {
        if (blocks[^1].Count == BlockLength)
            blocks.Add(new(BlockLength));
        blocks[^1].Add(item);
        Count++;
    }

    public void Reverse()
    {
        for (int low = 0, high = Count - 1; low < high; low++, high--)
            (this[low], this[high]) = (this[high], this[low]);
    }

    public void TrimExcess() => blocks[^1].TrimExcess();

    public IEnumerator<T> GetEnumerator() => blocks.SelectMany(block => block).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
