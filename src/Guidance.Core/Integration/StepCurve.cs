using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>The quintic that matches position, velocity and acceleration at both ends of a step.</summary>
internal readonly struct StepCurve<T> where T : struct, IScalar<T>
{
    private readonly T startTime, step;
    private readonly Vec3<T> origin;

    // The coefficients of the mean velocity since the start, in powers of the fraction of the step.
    private readonly Vec3<T> c0, c1, c2, c3, c4;

    public StepCurve(in Knot<T, T> start, in Knot<T, T> end)
    {
        (startTime, step, origin) = (start.Time, end.Time - start.Time, start.Position);
        c0 = start.Velocity;
        c1 = start.Acceleration * Scalar.Half(step);
        Vec3<T> position = (end.Position - origin) / step - c0 - c1;
        Vec3<T> velocity = end.Velocity - c0 - c1 * 2;
        Vec3<T> acceleration = end.Acceleration * Scalar.Half(step) - c1;
        c2 = position * 10 - velocity * 4 + acceleration;
        c3 = velocity * 7 - position * 15 - acceleration * 2;
        c4 = position * 6 - velocity * 3 + acceleration;
    }

    public T Step => step;

    public Knot<T, T> At(T fraction)
    {
        T s = fraction;
        return new(
            startTime + step * s,
            origin + (c0 + (c1 + (c2 + (c3 + c4 * s) * s) * s) * s) * (step * s),
            c0 + (c1 * 2 + (c2 * 3 + (c3 * 4 + c4 * (5 * s)) * s) * s) * s,
            (c1 * 2 + (c2 * 6 + (c3 * 12 + c4 * (20 * s)) * s) * s) / step);
    }
}
