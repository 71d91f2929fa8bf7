using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<long>;

namespace Guidance.Core.Numerics;

// Where there are no 256-bit registers, as on arm64, each of these is two 128-bit instructions. The commonest are split
// here: the base library's way takes so many inlined calls that the compiler runs out of room for them.
public readonly partial record struct Float64
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Float64>.BroadcastLanes(Float64 value)
    {
        if (Vector256.IsHardwareAccelerated)
            return Vector256.Create(value.value).AsInt64();
        Halves result;
        result.Lower = result.Upper = Vector128.Create(value.value);
        return Unsafe.BitCast<Halves, Lanes>(result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Float64>.AddLanes(in Lanes a, in Lanes b)
    {
        if (Vector256.IsHardwareAccelerated)
            return (a.AsDouble() + b.AsDouble()).AsInt64();
        Halves result;
        result.Lower = Unsafe.BitCast<Lanes, Halves>(a).Lower + Unsafe.BitCast<Lanes, Halves>(b).Lower;
        result.Upper = Unsafe.BitCast<Lanes, Halves>(a).Upper + Unsafe.BitCast<Lanes, Halves>(b).Upper;
        return Unsafe.BitCast<Halves, Lanes>(result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Float64>.SubtractLanes(in Lanes a, in Lanes b)
    {
        if (Vector256.IsHardwareAccelerated)
            return (a.AsDouble() - b.AsDouble()).AsInt64();
        Halves result;
        result.Lower = Unsafe.BitCast<Lanes, Halves>(a).Lower - Unsafe.BitCast<Lanes, Halves>(b).Lower;
        result.Upper = Unsafe.BitCast<Lanes, Halves>(a).Upper - Unsafe.BitCast<Lanes, Halves>(b).Upper;
        return Unsafe.BitCast<Halves, Lanes>(result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Float64>.MultiplyLanes(in Lanes a, in Lanes b)
    {
        if (Vector256.IsHardwareAccelerated)
            return (a.AsDouble() * b.AsDouble()).AsInt64();
        Halves result;
        result.Lower = Unsafe.BitCast<Lanes, Halves>(a).Lower * Unsafe.BitCast<Lanes, Halves>(b).Lower;
        result.Upper = Unsafe.BitCast<Lanes, Halves>(a).Upper * Unsafe.BitCast<Lanes, Halves>(b).Upper;
        return Unsafe.BitCast<Halves, Lanes>(result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Float64>.DivideLanes(in Lanes a, in Lanes b) => (a.AsDouble() / b.AsDouble()).AsInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Float64>.NegateLanes(in Lanes a) => (-a.AsDouble()).AsInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Float64>.SqrtLanes(in Lanes a) => Vector256.Sqrt(a.AsDouble()).AsInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Float64>.InverseSqrtLanes(in Lanes a) =>
        (Vector256.Sqrt(a.AsDouble()) * (Vector256<double>.One / a.AsDouble())).AsInt64();

    private struct Halves
    {
        public Vector128<double> Lower, Upper;
    }
}
