using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Runtime.Intrinsics.Vector256<long>;

namespace Guidance.Core.Numerics;

// The operators' short ways in integer vector instructions. If any lane is too large for them, each goes the scalar's way.
public readonly partial record struct Fixed64
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Fixed64>.AddLanes(Lanes a, Lanes b) => AreWithinHalfRange(a, b) ? a + b : LargeSum(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Fixed64>.SubtractLanes(Lanes a, Lanes b) => AreWithinHalfRange(a, b) ? a - b : LargeSum(a, -b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Fixed64>.NegateLanes(Lanes a) => -a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Fixed64>.MultiplyLanes(Lanes a, Lanes b)
    {
        Lanes liftedA = a + Vector256.Create(SmallLimit), liftedB = b + Vector256.Create(SmallLimit);
        if (((liftedA | liftedB) & Vector256.Create(-2 * SmallLimit)) != Lanes.Zero)
            return LargeProduct(a, b);

        // Long multiplication in base 2^32. Lifted values have 55 bits, so no column carries.
        Lanes upperA = liftedA >>> 32, upperB = liftedB >>> 32;
        Lanes middle = LowProduct(liftedA, upperB) + LowProduct(upperA, liftedB) + (LowProduct(liftedA, liftedB) >>> 32);
        return (LowProduct(upperA, upperB) << 16) - ((a + liftedB) << 6) + ((middle + Vector256.Create(1L << 15)) >>> 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreWithinHalfRange(Lanes a, Lanes b) =>
        (((a + Vector256.Create(HalfRange)) | (b + Vector256.Create(HalfRange))) & Vector256.Create(Mark)) == Lanes.Zero;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes LargeSum(Lanes a, Lanes b) =>
        Vector256.Create(LargeSum(a[0], b[0]), LargeSum(a[1], b[1]), LargeSum(a[2], b[2]), LargeSum(a[3], b[3]));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes LargeProduct(Lanes a, Lanes b) =>
        Vector256.Create(LargeProduct(a[0], b[0]), LargeProduct(a[1], b[1]), LargeProduct(a[2], b[2]), LargeProduct(a[3], b[3]));

    /// <summary>The products of the lanes' lower 32 bits, unsigned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LowProduct(Lanes a, Lanes b) => Avx2.IsSupported
        ? Avx2.Multiply(a.AsUInt32(), b.AsUInt32()).AsInt64()
        : Vector256.Create(LowProduct(a.GetLower(), b.GetLower()), LowProduct(a.GetUpper(), b.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<long> LowProduct(Vector128<long> a, Vector128<long> b)
    {
        if (Sse2.IsSupported)
            return Sse2.Multiply(a.AsUInt32(), b.AsUInt32()).AsInt64();
        if (!AdvSimd.IsSupported)
            return (a << 32 >>> 32) * (b << 32 >>> 32);
        return AdvSimd.MultiplyWideningLower(
            AdvSimd.ExtractNarrowingLower(a.AsUInt64()), AdvSimd.ExtractNarrowingLower(b.AsUInt64())).AsInt64();
    }
}
