using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>
/// Runs a rule over evenly spaced times. A time between two of them is reached by a side step that the run does not build
/// on, so looking at a run never changes it, and a multistep rule keeps its history.
/// </summary>
internal sealed class FixedStep<T>(FirstOrderForm<T> form, IStepRule<T> rule, T size) : IIntegrator<T>
    where T : struct, IScalar<T>
{
    private readonly AdamsBashforth<T>? multistep = rule as AdamsBashforth<T>;
    private Node<T> onGrid = new(form), spare = new(form);
    private bool isAside, isBackward;

    public T Time => Current.Time;

    public ReadOnlySpan<T> State => Current.State;

    public long Evaluations => form.Evaluations;

    private Node<T> Current => isAside ? spare : onGrid;

    public void Start(T time, ReadOnlySpan<T> state)
    {
        onGrid.MoveTo(time, state);
        isAside = false;
        multistep?.Forget();
    }

    public bool Step(T until)
    {
        if (this.HasReached(until))
            return true;
        if (until < Time != isBackward)
        {
            isBackward = !isBackward;
            Start(Time, State);
        }

        // Rounding moves the grid a little: a time within a millionth of a step of it counts as on it.
        T beyond = T.Abs(until - onGrid.Time) - size, slack = T.ScaleByPowerOfTwo(size, -20);
        spare.MoveTo(beyond <= slack ? until : onGrid.Time + (isBackward ? -size : size));
        bool moves = T.Abs(spare.Time - onGrid.Time) > 0;
        rule.Advance(onGrid, spare);
        isAside = beyond < -slack;
        if (!isAside)
        {
            multistep?.Remember(onGrid);
            (onGrid, spare) = (spare, onGrid);
        }

        return moves && until.IsValid && Current.IsValid;
    }
}
