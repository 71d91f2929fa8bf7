using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Guidance.Core.Numerics;

/// <summary>Four scalars worked on side by side. Each lane gets exactly the bits that the scalar would alone.</summary>
internal readonly struct Quad<T> : IArithmetic<Quad<T>> where T : struct, IScalar<T>
{
    public const int Count = 4;

    private readonly Vector256<long> lanes;

    public Quad(T first, T second, T third, T fourth) => lanes = IScalar<T>.Pack(first, second, third, fourth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Quad(Vector256<long> lanes) => this.lanes = lanes;

    public T this[int lane]
    {
        // One load from where the quad lies; taking an element by a variable index would first copy all four.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.Add(ref Unsafe.As<Vector256<long>, T>(ref Unsafe.AsRef(in lanes)), lane & (Count - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> operator +(Quad<T> left, Quad<T> right) => new(T.AddLanes(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> operator -(Quad<T> left, Quad<T> right) => new(T.SubtractLanes(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> operator *(Quad<T> left, Quad<T> right) => new(T.MultiplyLanes(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> operator /(Quad<T> left, Quad<T> right) => new(T.DivideLanes(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> operator -(Quad<T> value) => new(T.NegateLanes(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> Broadcast(T value) => new(Vector256.Create(Unsafe.BitCast<T, long>(value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> Ratio(long numerator, long denominator) => Broadcast(T.Ratio(numerator, denominator));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> Sqrt(Quad<T> value) => new(T.SqrtLanes(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> InverseSqrt(Quad<T> value) => new(T.InverseSqrtLanes(value.lanes));

    public Quad<T> With(int lane, T value) => new(lanes.WithElement(lane, Unsafe.BitCast<T, long>(value)));
}
