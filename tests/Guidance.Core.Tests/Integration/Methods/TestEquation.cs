using Guidance.Core.Integration.Methods;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Integration.Methods;

/// <summary>An equation in one unknown, written as a lambda.</summary>
internal sealed class TestEquation<T>(int order, bool isForceField, Func<T, ReadOnlySpan<T>, T> highestOf) : IEquation<T>
    where T : struct, IScalar<T>
{
    /// <summary>x'' = -x + t. From x = 1 and x' = 1 its solution is t + cos t, so a stage at the wrong time shows.</summary>
    public static TestEquation<T> DrivenSpring => new(2, true, (time, state) => time - state[0]);

    public int Order => order;

    public int Dimension => 1;

    public bool IsForceField => isForceField;

    public void Evaluate(T time, ReadOnlySpan<T> state, Span<T> highest) => highest[0] = highestOf(time, state);
}
