using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;

namespace Guidance.Core.Numerics;

// A shorter way to the same bits for factors from -64 up to 64, which is nearly all of them. Their products cannot overflow,
// none is the mark, and once lifted by 64 they need no signed multiplication, whose upper half .NET cannot reach on x64.
public readonly partial record struct Fixed64
{
    private const long SmallLimit = 64L << FractionBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Fixed64 IArithmetic<Fixed64>.Dot(Vec3<Fixed64> a, Vec3<Fixed64> b)
    {
        long sum = SmallProduct(a.X.bits, b.X.bits) + SmallProduct(a.Y.bits, b.Y.bits) + SmallProduct(a.Z.bits, b.Z.bits);
        return AreSmall(Lift(a) | Lift(b)) ? new(sum) : LargeDot(a.X, a.Y, a.Z, b.X, b.Y, b.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vec3<Fixed64> IArithmetic<Fixed64>.AddScaled(Vec3<Fixed64> sum, Vec3<Fixed64> vector, Fixed64 factor)
    {
        long k = factor.bits;
        if (!AreSmall(Lift(sum) | Lift(vector) | Lift(k)))
            return new(
                LargeStep(sum.X, vector.X, factor), LargeStep(sum.Y, vector.Y, factor), LargeStep(sum.Z, vector.Z, factor));
        return new(
            new(sum.X.bits + SmallProduct(vector.X.bits, k)),
            new(sum.Y.bits + SmallProduct(vector.Y.bits, k)),
            new(sum.Z.bits + SmallProduct(vector.Z.bits, k)));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    static Vec3<Fixed64> IArithmetic<Fixed64>.Weigh(ReadOnlySpan<Term<Fixed64>> terms, ReadOnlySpan<Vec3<Fixed64>> vectors)
    {
        long x = 0, y = 0, z = 0;
        ulong lifted = 0, sizes = 0;
        foreach (ref readonly Term<Fixed64> term in terms)
        {
            ref readonly Vec3<Fixed64> vector = ref vectors[term.Index];
            long weight = term.Weight.bits;
            lifted |= Lift(weight) | Lift(vector);
            x += SmallProduct(vector.X.bits, weight);
            y += SmallProduct(vector.Y.bits, weight);
            z += SmallProduct(vector.Z.bits, weight);
            sizes += Magnitude(weight);
        }

        // While the weights come to less than 256, no partial sum can have overflowed.
        return AreSmall(lifted) && sizes < 4 * SmallLimit ? new(new(x), new(y), new(z)) : LargeWeigh(terms, vectors);
    }

    static Fixed64 IScalar<Fixed64>.Direction(Fixed64 x, Fixed64 y, out Fixed64 cosine, out Fixed64 sine)
    {
        // Brought to between one and two, nothing can overflow.
        ulong sizes = Magnitude(x.bits) | Magnitude(y.bits);
        int up = FractionBits - BitOperations.Log2(sizes);
        if (up <= 0 || sizes == 0)
            return Kernels.Direction(x, y, out cosine, out sine);

        long a = x.bits << up, b = y.bits << up, square = SmallProduct(a, a) + SmallProduct(b, b);
        long inverse = InverseRoot(square);
        (cosine, sine) = (new(SmallProduct(a, inverse)), new(SmallProduct(b, inverse)));
        return new(((SmallProduct(square, inverse) >> (up - 1)) + 1) >> 1);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Fixed64 LargeDot(Fixed64 ax, Fixed64 ay, Fixed64 az, Fixed64 bx, Fixed64 by, Fixed64 bz) =>
        ax * bx + ay * by + az * bz;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Fixed64 LargeStep(Fixed64 sum, Fixed64 value, Fixed64 factor) => sum + value * factor;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vec3<Fixed64> LargeWeigh(ReadOnlySpan<Term<Fixed64>> terms, ReadOnlySpan<Vec3<Fixed64>> vectors) =>
        Term<Fixed64>.Sum(terms, vectors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Lift(long bits) => (ulong)(bits + SmallLimit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Lift(Vec3<Fixed64> v) => Lift(v.X.bits) | Lift(v.Y.bits) | Lift(v.Z.bits);

    /// <summary>Tests any number of lifted values at once, given their bitwise or.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreSmall(ulong lifted) => lifted >> 55 == 0;

    /// <summary>
    /// ab = (a + 64)(b + 64) - 64(a + b + 64). The shifts leave the product in halves of a unit in the upper word.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long SmallProduct(long a, long b)
    {
        // arm64 has the signed upper half.
        if (ArmBase.Arm64.IsSupported)
            return (ArmBase.Arm64.MultiplyHigh(a << 8, b << 9) + 1) >> 1;

        ulong liftedB = Lift(b);
        return (long)(((Wide.MultiplyHigh(liftedB << 8, Lift(a) << 9) + 1) >> 1) - (((ulong)a + liftedB) << 6));
    }
}
