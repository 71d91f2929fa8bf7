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

    /// <summary>The velocity at a position on the path, for a field that feels it. A method's stages need not have one.</summary>
    public Func<Vec3<T>, Vec3<T>>? VelocityAt { get; init; }

    public void Evaluate(T time, ReadOnlySpan<T> state, Span<T> highest)
    {
        var position = new Vec3<T>(state[0], state[1], state[2]);
        if (VelocityAt is not null && field.FeelsVelocity(position))
            field.SetVelocity(VelocityAt(position));
        (highest[0], highest[1], highest[2]) = field.Acceleration(time, position);
    }
}
