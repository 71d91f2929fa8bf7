using System.Runtime.CompilerServices;

namespace Guidance.Core.Numerics;

/// <summary>Three components, each a scalar or a set of lanes.</summary>
internal readonly record struct Vec3<T> where T : struct, IArithmetic<T>
{
    // Fields, because the compiler inlines only so many calls into one method, and each use of a property is one.
    public readonly T X, Y, Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3(T x, T y, T z) => (X, Y, Z) = (x, y, z);

    public T this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator +(Vec3<T> a, Vec3<T> b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator -(Vec3<T> a, Vec3<T> b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator -(Vec3<T> a) => new(-a.X, -a.Y, -a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator *(Vec3<T> a, T factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public static Vec3<T> operator /(Vec3<T> a, T divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    /// <summary>The vector with <paramref name="length"/> along one axis and zero along the others.</summary>
    public static Vec3<T> Along(int axis, T length) =>
        new(axis == 0 ? length : default, axis == 1 ? length : default, axis == 2 ? length : default);

    public void Deconstruct(out T x, out T y, out T z) => (x, y, z) = (X, Y, Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Dot(Vec3<T> other) => T.Dot(this, other);

    /// <summary>The same as this + vector * factor, but quicker in fixed point, which checks for overflow only once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> Plus(Vec3<T> vector, T factor) => T.AddScaled(this, vector, factor);

    public Vec3<T> Cross(Vec3<T> other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}

/// <summary>What only a vector of single scalars can do.</summary>
internal static class Vec3
{
    public static T Length<T>(this Vec3<T> v) where T : struct, IScalar<T> => T.Hypot(v.X, v.Y, v.Z);

    public static Vec3<T> Unit<T>(this Vec3<T> v) where T : struct, IScalar<T> => v / v.Length();

    public static bool IsValid<T>(this Vec3<T> v) where T : struct, IScalar<T> => v.X.IsValid && v.Y.IsValid && v.Z.IsValid;

    public static T LargestComponent<T>(this Vec3<T> v) where T : struct, IScalar<T> =>
        Scalar.Max(T.Abs(v.X), Scalar.Max(T.Abs(v.Y), T.Abs(v.Z)));

    /// <summary>The part of a vector at right angles to a unit vector.</summary>
    public static Vec3<T> Across<T>(this Vec3<T> v, Vec3<T> unit) where T : struct, IScalar<T> => v - unit * v.Dot(unit);
}
