using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>
/// Albrecht's Nyström rule, of order six in five evaluations. Over a tenth of a radian of orbit it is good to a millimetre, at
/// under a third of the flight integrator's cost.
/// </summary>
internal static class ShortStep
{
    public static StateVector<T> Take<T, TField>(ref TField field, in StateVector<T> start, T endTime)
        where T : struct, IScalar<T>
        where TField : struct, IField<T, T>
    {
        T h = endTime - start.Time;
        Quad<T> nodes = new(T.Ratio(1, 4), T.Ratio(1, 2), T.Ratio(3, 4), 1);
        Quad<T> times = Quad<T>.Broadcast(start.Time) + nodes * Quad<T>.Broadcast(h);
        field.Foresee(new(in times));

        // Each stage's velocity is by the midpoint rule, or near it.
        field.SetVelocity(start.Velocity);
        Vec3<T> a0 = field.Acceleration(start.Time, start.Position);
        Vec3<T> sum = a0 * T.Ratio(1, 32);
        field.SetVelocity(start.Velocity.Plus(a0, nodes[0] * h));
        field.Foreseen(0, times[0], Place(start, nodes[0], sum, h), out Vec3<T> a1);
        sum = (a0 * T.Ratio(-1, 24)).Plus(a1, T.Ratio(1, 6));
        field.SetVelocity(start.Velocity.Plus(a1, nodes[1] * h));
        field.Foreseen(1, times[1], Place(start, nodes[1], sum, h), out Vec3<T> a2);
        sum = (a0 * T.Ratio(3, 32)).Plus(a1, T.Ratio(1, 8)).Plus(a2, T.Ratio(1, 16));
        field.SetVelocity(start.Velocity.Plus(a1 + a2, Scalar.Half(nodes[2] * h)));
        field.Foreseen(2, times[2], Place(start, nodes[2], sum, h), out Vec3<T> a3);
        sum = (a1 * T.Ratio(3, 7)).Plus(a2, T.Ratio(-1, 14)).Plus(a3, T.Ratio(1, 7));
        field.SetVelocity(start.Velocity.Plus(a2, h));
        field.Foreseen(3, times[3], Place(start, nodes[3], sum, h), out Vec3<T> a4);

        sum = (a0 * T.Ratio(7, 90)).Plus(a1, T.Ratio(24, 90)).Plus(a2, T.Ratio(6, 90)).Plus(a3, T.Ratio(8, 90));
        Vec3<T> mean = ((a0 + a4) * T.Ratio(7, 90)).Plus(a1 + a3, T.Ratio(32, 90)).Plus(a2, T.Ratio(12, 90));
        return new(endTime, Place(start, 1, sum, h), start.Velocity.Plus(mean, h));
    }

    private static Vec3<T> Place<T>(in StateVector<T> start, T node, in Vec3<T> sum, T h) where T : struct, IScalar<T> =>
        start.Position.Plus((start.Velocity * node).Plus(sum, h), h);
}
