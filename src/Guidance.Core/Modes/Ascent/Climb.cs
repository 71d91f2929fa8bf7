using Guidance.Core.Dynamics;
using Guidance.Core.Numerics;

namespace Guidance.Core.Modes.Ascent;

/// <summary>
/// A state in cylindrical coordinates about the pole of the orbit wanted. The axes of its vectors are outwards, onwards and
/// along the pole.
/// </summary>
/// <param name="Radius">From that axis.</param>
/// <param name="Offset">From the orbit's plane.</param>
/// <param name="Velocity">Inertial.</param>
internal readonly record struct Climb<T>(T Radius, T Offset, Vec3<T> Velocity) where T : struct, IScalar<T>
{
    /// <summary>From the Earth's centre.</summary>
    public T Distance => T.Sqrt(Radius * Radius + Offset * Offset);

    /// <summary>The rate of <see cref="Distance"/>.</summary>
    public T Rise => (Radius * Velocity.X + Offset * Velocity.Z) / Distance;

    public T Energy => Scalar.Half(Velocity.Dot(Velocity)) - Bodies<T>.EarthGm / Distance;

    public T PerigeeRadius => new Conic<T>(Bodies<T>.EarthGm, new(0, new(Radius, 0, Offset), Velocity)).PeriapsisRadius;

    /// <summary>How fast the axes turn about the pole.</summary>
    public T Turn => Velocity.Y / Radius;

    /// <summary>
    /// By the midpoint rule, in vacuum, about a round Earth. The errors of all three shrink to nothing with the time to go.
    /// </summary>
    public Climb<T> After(T time, Vec3<T> thrust) => Plus(Plus(this, thrust, Scalar.Half(time)), thrust, time);

    /// <summary>
    /// How far its orbit is from the nearest safe one, in three lengths: two of eccentricity and one of size. Unlike the perigee
    /// itself, they are smooth through a circular orbit.
    /// </summary>
    public Vec3<T> MissOfSafeOrbit()
    {
        (T gm, T radius, T rise) = (Bodies<T>.EarthGm, Distance, Rise);
        T axis = -gm / (2 * Energy), room = axis - SafeOrbit<T>.AimedPerigee;
        Vec3<T> swing = new(axis - radius, radius * rise * T.Sqrt(axis / gm), 0);
        T excess = room > 0 ? 1 - room / Scalar.Max(swing.Length(), room) : 1;
        return new(swing.X * excess, swing.Y * excess, Scalar.Min<T>(room, 0));
    }

    /// <summary>Moves on at the rates of another state.</summary>
    private Climb<T> Plus(in Climb<T> at, Vec3<T> thrust, T time)
    {
        (T distance, T turn, Vec3<T> velocity) = (at.Distance, at.Turn, at.Velocity);
        T pull = Bodies<T>.EarthGm / (distance * distance * distance);
        Vec3<T> falling = new(velocity.Y * turn - pull * at.Radius, -velocity.X * turn, -pull * at.Offset);
        return new(Radius + velocity.X * time, Offset + velocity.Z * time, Velocity.Plus(thrust + falling, time));
    }
}
