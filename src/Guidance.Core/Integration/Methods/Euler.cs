using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>Follows the slope at the start for the whole step. Order 1.</summary>
internal sealed class Euler<T> : IStepRule<T> where T : struct, IScalar<T>
{
    public void Advance(Node<T> from, Node<T> to)
    {
        T step = to.Time - from.Time;
        ReadOnlySpan<T> slope = from.Slope;
        for (int index = 0; index < slope.Length; index++)
            to.State[index] = from.State[index] + slope[index] * step;
    }
}

/// <summary>Euler's rule, but the position moves with the new velocity. Order 1, and an orbit's energy does not drift.</summary>
internal sealed class EulerCromer<T>(FirstOrderForm<T> form) : IStepRule<T> where T : struct, IScalar<T>
{
    public void Advance(Node<T> from, Node<T> to)
    {
        T step = to.Time - from.Time;
        ReadOnlySpan<T> slope = from.Slope;
        for (int index = form.Size - 1; index >= 0; index--)
        {
            int derivative = index + form.Dimension;
            to.State[index] = from.State[index] + (derivative < form.Size ? to.State[derivative] : slope[index]) * step;
        }
    }
}
