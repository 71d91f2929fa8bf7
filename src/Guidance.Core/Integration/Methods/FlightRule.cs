using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>
/// The flight integrator for a force field of any dimension. It has the flight tableau and step control, and does
/// <see cref="NystromStepper{T, TLane}"/>'s arithmetic in the same order, so in three dimensions it gives the same bits.
/// </summary>
internal sealed class FlightRule<T>(FirstOrderForm<T> form) : IEmbeddedRule<T> where T : struct, IScalar<T>
{
    private readonly NystromTableau<T> tableau = new();
    private readonly Stages<T> forces = new(NystromTableau<T>.Stages, form.Dimension);
    private StepControl<T> control;

    public T Size => control.Size;

    public void Restart(T tolerance, T firstStep) => control = new(tolerance, firstStep);

    public void Advance(Node<T> from, Node<T> to)
    {
        int count = form.Dimension;
        T step = to.Time - from.Time;
        from.Slope[count..].CopyTo(forces[0]);
        for (int stage = 1; stage < NystromTableau<T>.Stages; stage++)
        {
            ReadOnlySpan<T> row = tableau.Row(stage - 1);
            Place(from, tableau.Nodes[stage], row[..^1], step, to);
            for (int index = 0; index < count; index++)
                to.State[index] += forces[stage - 1][index] * (row[^1] * step * step);
            form.Highest(from.Time + tableau.Nodes[stage] * step, to.State, forces[stage]);
        }

        Place(from, 1, tableau.PositionWeights, step, to);
        forces.Move(from.State.AsSpan(count), tableau.VelocityWeights, step, to.State.AsSpan(count));
    }

    public bool Judge(T size)
    {
        T positionError = forces.Largest(tableau.PositionErrorWeights) * size;
        return control.Judge(size, Scalar.Max(positionError, forces.Largest(tableau.VelocityErrorWeights)) * size);
    }

    /// <summary>Writes the position a fraction of the way through the step.</summary>
    private void Place(Node<T> from, T fraction, ReadOnlySpan<T> weights, T step, Node<T> to)
    {
        ReadOnlySpan<T> velocity = from.State.AsSpan(form.Dimension);
        for (int index = 0; index < velocity.Length; index++)
            to.State[index] = from.State[index] + (velocity[index] * fraction + forces.Weigh(weights, index) * step) * step;
    }
}
