using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Runtime.Intrinsics.Vector256<long>;

namespace Guidance.Core.Numerics;

// The operators' short ways in AVX2's integer instructions. If any lane is too large for them, each goes the scalar's way.
// So it does on other processors: two lanes of 32-bit products are no quicker than arm64's own 64-bit ones.
public readonly partial record struct Fixed64
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Fixed64>.AddLanes(in Lanes a, in Lanes b) =>
        Avx2.IsSupported && AreWithinHalfRange(a, b) ? a + b : EachSum(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Fixed64>.SubtractLanes(in Lanes a, in Lanes b) =>
        Avx2.IsSupported && AreWithinHalfRange(a, b) ? a - b : EachSum(a, -b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Fixed64>.NegateLanes(in Lanes a) => -a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes IScalar<Fixed64>.MultiplyLanes(in Lanes a, in Lanes b) =>
        Avx2.IsSupported && AreSmall(Lift(a) | Lift(b)) ? SmallProduct(a, b) : EachProduct(a, b);

    /// <summary>Each root is a long chain of products. In one method the four overlap.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    static Lanes IScalar<Fixed64>.InverseSqrtLanes(in Lanes a) =>
        Vector256.Create(InverseRoot(a[0]), InverseRoot(a[1]), InverseRoot(a[2]), InverseRoot(a[3]));

    [MethodImpl(MethodImplOptions.NoInlining)]
    static Quad<Fixed64> IScalar<Fixed64>.DotLanes(in Vec3<Quad<Fixed64>> a, in Vec3<Quad<Fixed64>> b) =>
        Avx2.IsSupported && AreSmall(Lift(a) | Lift(b))
            ? new(SmallProduct(a.X.Bits, b.X.Bits) + SmallProduct(a.Y.Bits, b.Y.Bits) + SmallProduct(a.Z.Bits, b.Z.Bits))
            : DotEach(a, b);

    [MethodImpl(MethodImplOptions.NoInlining)]
    static Vec3<Quad<Fixed64>> IScalar<Fixed64>.AddScaledLanes(
        in Vec3<Quad<Fixed64>> sum, in Vec3<Quad<Fixed64>> vector, in Quad<Fixed64> factor) =>
        Avx2.IsSupported && AreSmall(Lift(sum) | Lift(vector) | Lift(factor.Bits))
            ? SmallStep(sum, vector, factor.Bits)
            : AddScaledEach(sum, vector, factor);

    [MethodImpl(MethodImplOptions.NoInlining)]
    static Vec3<Quad<Fixed64>> IScalar<Fixed64>.WeighLanes(
        ReadOnlySpan<Term<Quad<Fixed64>>> terms, ReadOnlySpan<Vec3<Quad<Fixed64>>> vectors)
    {
        if (!Avx2.IsSupported)
            return WeighEach(terms, vectors);

        Vec3<Quad<Fixed64>> sum = default;
        Lanes lifted = default;
        foreach (ref readonly Term<Quad<Fixed64>> term in terms)
        {
            ref readonly Vec3<Quad<Fixed64>> vector = ref vectors[term.Index];
            lifted |= Lift(sum) | Lift(vector) | Lift(term.Weight.Bits);
            sum = SmallStep(sum, vector, term.Weight.Bits);
        }

        return AreSmall(lifted) ? sum : WeighEach(terms, vectors);
    }

    static void IScalar<Fixed64>.Turn(Span<Quad<Fixed64>> xs, Span<Quad<Fixed64>> ys, Fixed64 cosine, Fixed64 sine)
    {
        int quad = 0;
        if (Avx2.IsSupported && AreSmall(Lift(cosine.bits) | Lift(sine.bits)))
        {
            Lanes c = Vector256.Create(cosine.bits), s = Vector256.Create(sine.bits);
            for (; quad < xs.Length; quad++)
            {
                Lanes x = xs[quad].Bits, y = ys[quad].Bits;
                if (!AreSmall(Lift(x) | Lift(y)))
                    break;
                xs[quad] = new(SmallProduct(x, c) + SmallProduct(y, s));
                ys[quad] = new(SmallProduct(y, c) - SmallProduct(x, s));
            }
        }

        if (quad < xs.Length)
            TurnEach(xs[quad..], ys[quad..], cosine, sine);
    }

    static void IScalar<Fixed64>.Distribute(
        in Vec3<Fixed64> vector, ReadOnlySpan<Quad<Fixed64>> weights, Span<Vec3<Quad<Fixed64>>> sums)
    {
        int quad = 0;
        if (Avx2.IsSupported && AreSmall(Lift(vector)))
        {
            Lanes x = Vector256.Create(vector.X.bits), y = Vector256.Create(vector.Y.bits), z = Vector256.Create(vector.Z.bits);
            for (; quad < weights.Length; quad++)
            {
                ref Vec3<Quad<Fixed64>> sum = ref sums[quad];
                Lanes weight = weights[quad].Bits;
                if (!AreSmall(Lift(weight) | Lift(sum)))
                    break;
                sum = SmallStep(sum, new(new(x), new(y), new(z)), weight);
            }
        }

        if (quad < weights.Length)
            DistributeEach(vector, weights[quad..], sums[quad..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3<Quad<Fixed64>> SmallStep(in Vec3<Quad<Fixed64>> sum, in Vec3<Quad<Fixed64>> vector, Lanes factor) => new(
        new(sum.X.Bits + SmallProduct(vector.X.Bits, factor)), new(sum.Y.Bits + SmallProduct(vector.Y.Bits, factor)),
        new(sum.Z.Bits + SmallProduct(vector.Z.Bits, factor)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3<Fixed64> Lane(in Vec3<Quad<Fixed64>> lanes, int lane) => new(lanes.X[lane], lanes.Y[lane], lanes.Z[lane]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Quad<Fixed64> DotEach(in Vec3<Quad<Fixed64>> a, in Vec3<Quad<Fixed64>> b) =>
        new(Lane(a, 0).Dot(Lane(b, 0)), Lane(a, 1).Dot(Lane(b, 1)), Lane(a, 2).Dot(Lane(b, 2)), Lane(a, 3).Dot(Lane(b, 3)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vec3<Quad<Fixed64>> AddScaledEach(
        in Vec3<Quad<Fixed64>> first, in Vec3<Quad<Fixed64>> vector, in Quad<Fixed64> factor)
    {
        Vec3<Quad<Fixed64>> sum = first;
        Span<Fixed64> cells = MemoryMarshal.Cast<Vec3<Quad<Fixed64>>, Fixed64>(new Span<Vec3<Quad<Fixed64>>>(ref sum));
        for (int lane = 0; lane < 4; lane++)
            (cells[lane], cells[lane + 4], cells[lane + 8]) = Lane(sum, lane).Plus(Lane(vector, lane), factor[lane]);
        return sum;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vec3<Quad<Fixed64>> WeighEach(
        ReadOnlySpan<Term<Quad<Fixed64>>> terms, ReadOnlySpan<Vec3<Quad<Fixed64>>> vectors)
    {
        Vec3<Quad<Fixed64>> sum = default;
        foreach (ref readonly Term<Quad<Fixed64>> term in terms)
            sum = AddScaledEach(sum, vectors[term.Index], term.Weight);
        return sum;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void TurnEach(Span<Quad<Fixed64>> xQuads, Span<Quad<Fixed64>> yQuads, Fixed64 cosine, Fixed64 sine)
    {
        Span<Fixed64> xs = Quad<Fixed64>.Scalars(xQuads), ys = Quad<Fixed64>.Scalars(yQuads);
        (long c, long s) = (cosine.bits, sine.bits);
        for (int index = 0; index < xs.Length; index++)
        {
            (long x, long y) = (xs[index].bits, ys[index].bits);
            (xs[index], ys[index]) = AreSmall(Lift(x) | Lift(y) | Lift(c) | Lift(s))
                ? (new(SmallProduct(x, c) + SmallProduct(y, s)), new(SmallProduct(y, c) - SmallProduct(x, s)))
                : (xs[index] * cosine + ys[index] * sine, ys[index] * cosine - xs[index] * sine);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void DistributeEach(
        in Vec3<Fixed64> vector, ReadOnlySpan<Quad<Fixed64>> weights, Span<Vec3<Quad<Fixed64>>> sums)
    {
        for (int quad = 0; quad < weights.Length; quad++)
        {
            Span<Fixed64> cells = MemoryMarshal.Cast<Vec3<Quad<Fixed64>>, Fixed64>(sums.Slice(quad, 1));
            for (int lane = 0; lane < 4; lane++)
            {
                (cells[lane], cells[lane + 4], cells[lane + 8]) =
                    new Vec3<Fixed64>(cells[lane], cells[lane + 4], cells[lane + 8]).Plus(vector, weights[quad][lane]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreWithinHalfRange(Lanes a, Lanes b) =>
        (((a + Vector256.Create(HalfRange)) | (b + Vector256.Create(HalfRange))) & Vector256.Create(Mark)) == Lanes.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Lift(Lanes bits) => bits + Vector256.Create(SmallLimit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Lift(in Vec3<Quad<Fixed64>> v) => Lift(v.X.Bits) | Lift(v.Y.Bits) | Lift(v.Z.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreSmall(Lanes lifted) => (lifted & Vector256.Create(-2 * SmallLimit)) == Lanes.Zero;

    /// <summary>
    /// Long multiplication in base 2^24, with signed upper digits. The middle column is lifted above zero while it is shifted,
    /// for AVX2 has no signed shift of 64 bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes SmallProduct(Lanes a, Lanes b)
    {
        Vector256<int> upperA = (a >>> 24).AsInt32(), lowerA = (a & Vector256.Create(0xFF_FFFFL)).AsInt32();
        Vector256<int> upperB = (b >>> 24).AsInt32(), lowerB = (b & Vector256.Create(0xFF_FFFFL)).AsInt32();
        Lanes middle = Avx2.Multiply(upperA, lowerB) + Avx2.Multiply(lowerA, upperB) + Vector256.Create(HalfRange + (1L << 23));
        return Avx2.Multiply(upperA, upperB) - Vector256.Create(HalfRange >> 24)
            + ((middle + (Avx2.Multiply(lowerA, lowerB) >>> 24)) >>> 24);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes EachSum(Lanes a, Lanes b) => IScalar<Fixed64>.Pack(
        new Fixed64(a[0]) + new Fixed64(b[0]), new Fixed64(a[1]) + new Fixed64(b[1]),
        new Fixed64(a[2]) + new Fixed64(b[2]), new Fixed64(a[3]) + new Fixed64(b[3]));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes EachProduct(Lanes a, Lanes b) => IScalar<Fixed64>.Pack(
        new Fixed64(a[0]) * new Fixed64(b[0]), new Fixed64(a[1]) * new Fixed64(b[1]),
        new Fixed64(a[2]) * new Fixed64(b[2]), new Fixed64(a[3]) * new Fixed64(b[3]));
}
