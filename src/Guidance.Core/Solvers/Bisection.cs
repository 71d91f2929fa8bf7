using Guidance.Core.Numerics;

namespace Guidance.Core.Solvers;

/// <summary>
/// Finds how far a condition holds, where there is no residual for <see cref="BracketedSecant{T}"/> to follow. The caller tests
/// <see cref="Next"/>, tells the answer, and decides when <see cref="Step"/> is small enough.
/// </summary>
/// <param name="from">Where the condition holds.</param>
/// <param name="span">From there to where it does not, in either direction.</param>
internal struct Bisection<T>(T from, T span) where T : struct, IScalar<T>
{
    /// <summary>The furthest point at which it is known to hold.</summary>
    public T Last { get; private set; } = from;

    public T Step { get; private set; } = Scalar.Half(span);

    public readonly T Next => Last + Step;

    public void Tell(bool holds)
    {
        if (holds)
            Last = Next;
        Step = Scalar.Half(Step);
    }
}
