using System.Runtime.CompilerServices;
using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>Lets one source serve a single trajectory (the lane type is the scalar) and four at once (it is a quad).</summary>
internal static class Lanes<T, TLane> where T : struct, IScalar<T> where TLane : struct, IArithmetic<TLane>
{
    public static int Count => Unsafe.SizeOf<TLane>() / Unsafe.SizeOf<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLane Spread(T value) =>
        typeof(TLane) == typeof(T) ? Unsafe.BitCast<T, TLane>(value) : Unsafe.BitCast<Quad<T>, TLane>(Quad<T>.Broadcast(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<TLane> Spread(in Vec3<T> value) => new(Spread(value.X), Spread(value.Y), Spread(value.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Take(in TLane lanes, int lane) => typeof(TLane) == typeof(T)
        ? Unsafe.As<TLane, T>(ref Unsafe.AsRef(in lanes))
        : Unsafe.As<TLane, Quad<T>>(ref Unsafe.AsRef(in lanes))[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> Take(in Vec3<TLane> lanes, int lane) =>
        new(Take(in lanes.X, lane), Take(in lanes.Y, lane), Take(in lanes.Z, lane));

    public static Knot<T, T> Take(in Knot<T, TLane> knot, int lane) =>
        new(knot.Time, Take(knot.Position, lane), Take(knot.Velocity, lane), Take(knot.Acceleration, lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAnyBelow(in TLane lanes, T limit) => Take(lanes, 0) < limit
        || (Count > 1 && (Take(lanes, 1) < limit || Take(lanes, 2) < limit || Take(lanes, 3) < limit));

    public static TLane Clamp(TLane lanes, T low, T high)
    {
        for (int lane = 0; lane < Count; lane++)
        {
            ref T value = ref Unsafe.Add(ref Unsafe.As<TLane, T>(ref lanes), lane);
            value = Scalar.Clamp(value, low, high);
        }

        return lanes;
    }

    /// <summary>The largest magnitude of any component in any lane; invalid if any is.</summary>
    public static T Largest(in Vec3<TLane> lanes)
    {
        T largest = 0;
        for (int lane = 0; lane < Count; lane++)
            largest = Scalar.Max(largest, Take(lanes, lane).LargestComponent());
        return largest;
    }
}
