using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>
/// A differential equation of any order N, solved for its highest derivative: x⁽ᴺ⁾ = f(t, x, x', …). Its state is all the
/// components of x, then all those of x', and so on below the Nth derivative.
/// </summary>
/// <typeparam name="T">The arithmetic to use.</typeparam>
public interface IEquation<T> where T : struct, IScalar<T>
{
    /// <summary>The order of the highest derivative.</summary>
    int Order { get; }

    /// <summary>How many components x has.</summary>
    int Dimension { get; }

    /// <summary>True for x'' = f(t, x), with no x' on the right. Verlet and the flight integrator take no other form.</summary>
    bool IsForceField { get; }

    /// <summary>Evaluates f.</summary>
    /// <param name="time">The time.</param>
    /// <param name="state">The state at that time.</param>
    /// <param name="highest">Receives the Nth derivative.</param>
    void Evaluate(T time, ReadOnlySpan<T> state, Span<T> highest);
}
