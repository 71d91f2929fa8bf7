using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Guidance.Core.Numerics;

/// <summary>Four scalars worked on side by side. Each lane gets exactly the bits that the scalar would alone.</summary>
internal readonly struct Quad<T> : IArithmetic<Quad<T>> where T : struct, IScalar<T>
{
    public const int Count = 4;

    public readonly Vector256<long> Bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad(T first, T second, T third, T fourth) => Bits = IScalar<T>.Pack(first, second, third, fourth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad(Vector256<long> bits) => Bits = bits;

    public T this[int lane]
    {
        // One load from where the quad lies; taking an element by a variable index would first copy all four.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.Add(ref Unsafe.As<Vector256<long>, T>(ref Unsafe.AsRef(in Bits)), lane & (Count - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> operator +(Quad<T> left, Quad<T> right) => new(T.AddLanes(left.Bits, right.Bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> operator -(Quad<T> left, Quad<T> right) => new(T.SubtractLanes(left.Bits, right.Bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> operator *(Quad<T> left, Quad<T> right) => new(T.MultiplyLanes(left.Bits, right.Bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> operator /(Quad<T> left, Quad<T> right) => new(T.DivideLanes(left.Bits, right.Bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> operator -(Quad<T> value) => new(T.NegateLanes(value.Bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> Broadcast(T value) => new(T.BroadcastLanes(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> Ratio(long numerator, long denominator) => Broadcast(T.Ratio(numerator, denominator));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> Sqrt(Quad<T> value) => new(T.SqrtLanes(value.Bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> InverseSqrt(Quad<T> value) => new(T.InverseSqrtLanes(value.Bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Quad<T> IArithmetic<Quad<T>>.Dot(Vec3<Quad<T>> a, Vec3<Quad<T>> b) => T.DotLanes(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vec3<Quad<T>> IArithmetic<Quad<T>>.AddScaled(Vec3<Quad<T>> sum, Vec3<Quad<T>> vector, Quad<T> factor) =>
        T.AddScaledLanes(sum, vector, factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vec3<Quad<T>> IArithmetic<Quad<T>>.Weigh(ReadOnlySpan<Term<Quad<T>>> terms, ReadOnlySpan<Vec3<Quad<T>>> vectors) =>
        T.WeighLanes(terms, vectors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Quad<T>> Group(Span<T> scalars) => MemoryMarshal.Cast<T, Quad<T>>(scalars);

    public static Span<T> Scalars(Span<Quad<T>> quads) => MemoryMarshal.Cast<Quad<T>, T>(quads);

    public Quad<T> With(int lane, T value) => new(Bits.WithElement(lane, Unsafe.BitCast<T, long>(value)));
}
