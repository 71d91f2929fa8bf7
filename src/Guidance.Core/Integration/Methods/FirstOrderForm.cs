using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>An equation of order N as the first-order system y' = f(t, y), where y is its whole state.</summary>
internal sealed class FirstOrderForm<T>(IEquation<T> equation) where T : struct, IScalar<T>
{
    public int Dimension { get; } = equation.Dimension;

    /// <summary>How many numbers a state has.</summary>
    public int Size { get; } = equation.Order * equation.Dimension;

    public long Evaluations { get; private set; }

    /// <summary>
    /// Each derivative's slope is the next one, which the state already holds. Only the last needs the equation.
    /// </summary>
    public void Slope(T time, ReadOnlySpan<T> state, Span<T> slope)
    {
        state[Dimension..].CopyTo(slope);
        Highest(time, state, slope[^Dimension..]);
    }

    public void Highest(T time, ReadOnlySpan<T> state, Span<T> highest)
    {
        Evaluations++;
        equation.Evaluate(time, state, highest);
    }
}
