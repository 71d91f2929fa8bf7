using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>A position and velocity at a time, in scaled units. Earth-centred unless its name says otherwise.</summary>
internal readonly record struct StateVector<T>(T Time, Vec3<T> Position, Vec3<T> Velocity) where T : struct, IScalar<T>
{
    public bool IsValid => Time.IsValid && Position.IsValid() && Velocity.IsValid();
}

/// <summary>One end of an integration step, for one trajectory or for several in lanes that share the time.</summary>
internal readonly record struct Knot<T, TLane>(T Time, Vec3<TLane> Position, Vec3<TLane> Velocity, Vec3<TLane> Acceleration)
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>
{
    // Fields, so that one lane can be read in place.
    public readonly Vec3<TLane> Position = Position, Velocity = Velocity, Acceleration = Acceleration;
}

/// <summary>An acceleration that depends on time and position, and in places weakly on velocity.</summary>
internal interface IField<T, TLane> where T : struct, IScalar<T> where TLane : struct, IArithmetic<TLane>
{
    Vec3<TLane> Acceleration(T time, in Vec3<TLane> position);

    /// <summary>Whether the velocity matters here. A Nyström stage has none, and it takes work to find one.</summary>
    bool FeelsVelocity(in Vec3<TLane> position) => false;

    /// <summary>Gives the velocity for the accelerations that are asked for next.</summary>
    void SetVelocity(in Vec3<TLane> velocity)
    {
    }

    /// <summary>
    /// Gives the times of up to sixteen stages before their positions are known, so that what depends on time alone can
    /// be worked out four stages at once. Flight code implements every optional member: a struct is boxed to run a default.
    /// </summary>
    void Foresee(ReadOnlySpan<Quad<T>> times)
    {
    }

    /// <summary>The same acceleration, at the time with this index among those last foreseen.</summary>
    void Foreseen(int index, T time, in Vec3<TLane> position, out Vec3<TLane> acceleration) =>
        acceleration = Acceleration(time, position);
}
