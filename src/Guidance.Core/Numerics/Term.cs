using System.Runtime.CompilerServices;

namespace Guidance.Core.Numerics;

/// <summary>One term of a weighted sum: which vector, and its weight.</summary>
internal readonly struct Term<T>(int index, T weight) where T : struct, IArithmetic<T>
{
    public readonly int Index = index;
    public readonly T Weight = weight;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> Sum(ReadOnlySpan<Term<T>> terms, ReadOnlySpan<Vec3<T>> vectors)
    {
        Vec3<T> sum = default;
        foreach (ref readonly Term<T> term in terms)
            sum += vectors[term.Index] * term.Weight;
        return sum;
    }
}
