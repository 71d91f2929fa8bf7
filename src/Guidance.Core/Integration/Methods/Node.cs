using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>One end of a step. Its slope is evaluated when first asked for, and once.</summary>
internal sealed class Node<T>(FirstOrderForm<T> form) where T : struct, IScalar<T>
{
    private readonly T[] slope = new T[form.Size];
    private bool hasSlope;

    public T Time { get; private set; }

    public T[] State { get; } = new T[form.Size];

    public ReadOnlySpan<T> Slope
    {
        get
        {
            if (!hasSlope)
                form.Slope(Time, State, slope);
            hasSlope = true;
            return slope;
        }
    }

    public bool IsValid
    {
        get
        {
            foreach (T value in State)
            {
                if (!value.IsValid)
                    return false;
            }

            return Time.IsValid;
        }
    }

    /// <summary>Gives the node a new time. Its state must then be written before its slope is read.</summary>
    public void MoveTo(T time) => (Time, hasSlope) = (time, false);

    public void MoveTo(T time, ReadOnlySpan<T> state)
    {
        if (state.Length != State.Length)
            throw new ArgumentException(
                "A state has as many numbers as the equation's order times its dimension.", nameof(state));
        MoveTo(time);
        state.CopyTo(State);
    }

    /// <summary>For a rule that finds the slope on its way, and so saves the next step an evaluation.</summary>
    public Span<T> SlopeToFill()
    {
        hasSlope = true;
        return slope;
    }
}
