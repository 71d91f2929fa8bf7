using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>One of the flight core's force fields, such as the flight model, as an equation that any method can run.</summary>
internal sealed class FieldEquation<T, TField>(TField field) : IEquation<T>
    where T : struct, IScalar<T>
    where TField : struct, IField<T, T>
{
    public int Order => 2;

    public int Dimension => 3;

    public bool IsForceField => true;

    public void Evaluate(T time, ReadOnlySpan<T> state, Span<T> highest) =>
        (highest[0], highest[1], highest[2]) = field.Acceleration(time, new(state[0], state[1], state[2]));
}
