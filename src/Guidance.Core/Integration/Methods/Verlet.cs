using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>
/// Velocity Verlet, for force fields. Order 2 from one evaluation a step, and an orbit's energy does not drift.
/// </summary>
internal sealed class Verlet<T>(FirstOrderForm<T> form) : IStepRule<T> where T : struct, IScalar<T>
{
    public void Advance(Node<T> from, Node<T> to)
    {
        int count = form.Dimension;
        T step = to.Time - from.Time, half = Scalar.Half(step);
        ReadOnlySpan<T> velocity = from.State.AsSpan(count), before = from.Slope[count..];
        for (int index = 0; index < count; index++)
            to.State[index] = from.State[index] + (velocity[index] + before[index] * half) * step;

        Span<T> slope = to.SlopeToFill(), after = slope[count..];
        form.Highest(to.Time, to.State, after);
        for (int index = 0; index < count; index++)
            to.State[count + index] = slope[index] = velocity[index] + (before[index] + after[index]) * half;
    }
}
