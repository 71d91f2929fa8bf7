using System.Runtime.CompilerServices;

namespace Guidance.Core.Numerics;

/// <summary>The operations that give the same bits on every machine, for one number or for several side by side.</summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface IArithmetic<TSelf> where TSelf : struct, IArithmetic<TSelf>
{
    /// <summary>The sum.</summary>
    static abstract TSelf operator +(TSelf left, TSelf right);

    /// <summary>The difference.</summary>
    static abstract TSelf operator -(TSelf left, TSelf right);

    /// <summary>The negation.</summary>
    static abstract TSelf operator -(TSelf value);

    /// <summary>The product, rounded to nearest.</summary>
    static abstract TSelf operator *(TSelf left, TSelf right);

    /// <summary>The quotient, rounded to nearest.</summary>
    static abstract TSelf operator /(TSelf left, TSelf right);

    /// <summary>The quotient of two whole numbers: how generic code writes a constant.</summary>
    static abstract TSelf Ratio(long numerator, long denominator);

    /// <summary>The square root, rounded to nearest.</summary>
    static abstract TSelf Sqrt(TSelf value);

    /// <summary>One over the square root, to a few units in the last place.</summary>
    static abstract TSelf InverseSqrt(TSelf value);

    // The vector operations in which a flight spends its time. A type may replace them with faster code that gives the same bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static virtual TSelf Dot(Vec3<TSelf> a, Vec3<TSelf> b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static virtual Vec3<TSelf> AddScaled(Vec3<TSelf> sum, Vec3<TSelf> vector, TSelf factor) =>
        new(sum.X + vector.X * factor, sum.Y + vector.Y * factor, sum.Z + vector.Z * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static virtual Vec3<TSelf> Weigh(ReadOnlySpan<Term<TSelf>> terms, ReadOnlySpan<Vec3<TSelf>> vectors) =>
        Term<TSelf>.Sum(terms, vectors);
}
