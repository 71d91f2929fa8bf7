using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>The slopes that a rule keeps, one row for each stage, and their weighted sums.</summary>
internal sealed class Stages<T>(int count, int width) where T : struct, IScalar<T>
{
    private readonly T[] rows = new T[count * width];

    public Span<T> this[int stage] => rows.AsSpan(stage * width, width);

    /// <summary>One component of the weighted sum of the first rows.</summary>
    public T Weigh(ReadOnlySpan<T> weights, int component)
    {
        T sum = default;
        for (int stage = 0; stage < weights.Length; stage++)
            sum += rows[stage * width + component] * weights[stage];
        return sum;
    }

    /// <summary>Moves a state by a step along the weighted sum.</summary>
    public void Move(ReadOnlySpan<T> from, ReadOnlySpan<T> weights, T step, Span<T> to)
    {
        for (int component = 0; component < width; component++)
            to[component] = from[component] + Weigh(weights, component) * step;
    }

    /// <summary>The largest magnitude in the weighted sum; invalid if any component is.</summary>
    public T Largest(ReadOnlySpan<T> weights)
    {
        T largest = 0;
        for (int component = 0; component < width; component++)
            largest = Scalar.Max(largest, T.Abs(Weigh(weights, component)));
        return largest;
    }
}
