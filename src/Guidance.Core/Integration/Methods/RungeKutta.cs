using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>An explicit Runge-Kutta rule, from its tableau. Row i of the coupling starts at i(i - 1)/2.</summary>
internal class RungeKutta<T>(FirstOrderForm<T> form, T[] nodes, T[] coupling, T[] weights) : IStepRule<T>
    where T : struct, IScalar<T>
{
    /// <summary>Has a spare last row, for a rule that goes on to use the slope at the end.</summary>
    protected Stages<T> Slopes { get; } = new(nodes.Length + 1, form.Size);

    /// <summary>The classical rule. Order 4.</summary>
    public static RungeKutta<T> Classical(FirstOrderForm<T> form)
    {
        T half = T.Ratio(1, 2), third = T.Ratio(1, 3), sixth = half - third;
        return new(form, [0, half, half, 1], [half, 0, half, 0, 0, 1], [sixth, third, third, sixth]);
    }

    public virtual void Advance(Node<T> from, Node<T> to)
    {
        T step = to.Time - from.Time;
        from.Slope.CopyTo(Slopes[0]);
        for (int stage = 1, row = 0; stage < nodes.Length; row += stage++)
        {
            Slopes.Move(from.State, coupling.AsSpan(row, stage), step, to.State);
            form.Slope(from.Time + nodes[stage] * step, to.State, Slopes[stage]);
        }

        Slopes.Move(from.State, weights, step, to.State);
    }
}
