using System.Runtime.CompilerServices;
using Guidance.Core.Units;

namespace Guidance.Ground;

/// <summary>Three doubles. The name of whatever holds one gives its unit and frame.</summary>
public readonly record struct Vector3d(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Vector3d Unit => this / Length;

    public bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d operator +(Vector3d a, Vector3d b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d operator -(Vector3d a, Vector3d b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d operator -(Vector3d a) => new(-a.X, -a.Y, -a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d operator *(Vector3d a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d operator *(double factor, Vector3d a) => a * factor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d operator /(Vector3d a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    /// <summary>A vector of the core, in SI units.</summary>
    public static Vector3d SiOf<TDimension>(Quantity3<TDimension> quantity) where TDimension : struct, IDimension =>
        new(quantity.X.Si, quantity.Y.Si, quantity.Z.Si);

    /// <summary>This vector, taken to be in SI units, as a vector of the core.</summary>
    public Quantity3<TDimension> SiAs<TDimension>()
        where TDimension : struct, IDimension => Quantity3<TDimension>.FromSi(X, Y, Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vector3d other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3d Cross(Vector3d other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    internal double RadiansFrom(Vector3d other) => PortableMath.Atan2(Cross(other).Length, Dot(other));

    internal double DegreesFrom(Vector3d other) => RadiansFrom(other) / PortableMath.RadiansPerDegree;

    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");
}
