using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>A position and velocity at a time, in scaled units. Earth-centred unless its name says otherwise.</summary>
internal readonly record struct Motion<T>(T Time, Vec3<T> Position, Vec3<T> Velocity) where T : struct, IScalar<T>
{
    public bool IsValid => Time.IsValid && Position.IsValid() && Velocity.IsValid();
}

/// <summary>One end of an integration step, for one trajectory or for several in lanes that share the time.</summary>
internal readonly record struct Knot<T, TLane>(T Time, Vec3<TLane> Position, Vec3<TLane> Velocity, Vec3<TLane> Acceleration)
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>;

/// <summary>An acceleration that depends on time and position alone.</summary>
internal interface IField<T, TLane> where T : struct, IScalar<T> where TLane : struct, IArithmetic<TLane>
{
    Vec3<TLane> Acceleration(T time, in Vec3<TLane> position);
}
