using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>The formula for one step. <see cref="FixedStep{T}"/> or <see cref="AdaptiveStep{T}"/> chooses its length.</summary>
internal interface IStepRule<T> where T : struct, IScalar<T>
{
    /// <summary>Writes the state of <paramref name="to"/>, whose time is already set.</summary>
    void Advance(Node<T> from, Node<T> to);
}

/// <summary>A rule with a second, lower-order result, from which it judges its own steps.</summary>
internal interface IEmbeddedRule<T> : IStepRule<T> where T : struct, IScalar<T>
{
    /// <summary>The size of the next step to try.</summary>
    T Size { get; }

    void Restart(T tolerance, T firstStep);

    /// <summary>True when the last advance, which was of this size, stands. Either way, chooses the next size.</summary>
    bool Judge(T size);
}
