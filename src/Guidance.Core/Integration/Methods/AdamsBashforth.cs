using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>
/// Integrates the polynomial through the last 2 to 4 slopes: that order, from one evaluation a step. Until there are enough
/// slopes another rule steps, and its error stays: an Euler start holds the whole run to order 2.
/// </summary>
internal sealed class AdamsBashforth<T>(FirstOrderForm<T> form, int order, IStepRule<T> starter) : IStepRule<T>
    where T : struct, IScalar<T>
{
    // Newest first. Row 0 belongs to the node being left.
    private readonly Stages<T> slopes = new(order, form.Size);
    private readonly T[] weights = new T[4];
    private int remembered;
    private T lastTime;

    public void Forget() => remembered = 0;

    /// <summary>Keeps the slope of a grid node that the run has just left.</summary>
    public void Remember(Node<T> node)
    {
        for (int age = order - 1; age > 1; age--)
            slopes[age - 1].CopyTo(slopes[age]);
        node.Slope.CopyTo(slopes[1]);
        (remembered, lastTime) = (Math.Min(remembered + 1, order), node.Time);
    }

    public void Advance(Node<T> from, Node<T> to)
    {
        if (remembered < order - 1)
        {
            starter.Advance(from, to);
            return;
        }

        T step = to.Time - from.Time;
        SetWeights(step / (from.Time - lastTime));
        from.Slope.CopyTo(slopes[0]);
        slopes.Move(from.State, weights.AsSpan(0, order), step, to.State);
    }

    /// <summary>
    /// For a step that is a fraction s of the grid's. At s = 1 the differences weigh the usual 1/2, 5/12 and 3/8.
    /// </summary>
    private void SetWeights(T s)
    {
        T first = Scalar.Half(s);
        T second = order > 2 ? s * (2 * s + 3) / 12 : 0;
        T third = order > 3 ? s * (s + 2) * (s + 2) / 24 : 0;
        weights[0] = 1 + first + second + third;
        weights[1] = -(first + 2 * second + 3 * third);
        weights[2] = second + 3 * third;
        weights[3] = -third;
    }
}
