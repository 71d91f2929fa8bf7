using System.Runtime.CompilerServices;

namespace Guidance.Core.Numerics;

// The loops in which the filter and the integrator spend their time. A scalar may replace one with faster code that gives the
// same bits.
public partial interface IScalar<TSelf>
{
    /// <summary>The root of the sum of the squares of every so many values. Small ones keep their precision.</summary>
    internal static virtual TSelf Norm(ReadOnlySpan<TSelf> values, int stride)
    {
        TSelf sum = 0;
        for (int index = 0; index < values.Length; index += stride)
            sum += values[index] * values[index];
        return TSelf.Sqrt(sum);
    }

    /// <summary>The cosine and sine of the direction of (x, y), and its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static virtual TSelf Direction(TSelf x, TSelf y, out TSelf cosine, out TSelf sine) =>
        Kernels.Direction(x, y, out cosine, out sine);

    /// <summary>Turns each pair of values back by an angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static virtual void Turn(Span<Quad<TSelf>> xs, Span<Quad<TSelf>> ys, TSelf cosine, TSelf sine) =>
        Kernels.Turn(xs, ys, cosine, sine);

    /// <summary>Adds a vector to many sums, each with a weight of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static virtual void Distribute(
        in Vec3<TSelf> vector, ReadOnlySpan<Quad<TSelf>> weights, Span<Vec3<Quad<TSelf>>> sums) =>
        Kernels.Distribute(vector, weights, sums);
}

/// <summary>The plain form of each loop.</summary>
internal static class Kernels
{
    public static T Direction<T>(T x, T y, out T cosine, out T sine) where T : struct, IScalar<T>
    {
        // A pair of only a few bits, or whose squares vanish, would give a sine and cosine that stretch as well as turn.
        int shift = -Math.Clamp(Math.Max(x.Exponent, y.Exponent), -900, 900);
        (x, y) = (T.ScaleByPowerOfTwo(x, shift), T.ScaleByPowerOfTwo(y, shift));
        T square = x * x + y * y, inverse = T.InverseSqrt(square);
        (cosine, sine) = (x * inverse, y * inverse);
        return T.ScaleByPowerOfTwo(square * inverse, -shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Turn<T>(Span<Quad<T>> xs, Span<Quad<T>> ys, T cosine, T sine) where T : struct, IScalar<T>
    {
        Quad<T> cosines = Quad<T>.Broadcast(cosine), sines = Quad<T>.Broadcast(sine);
        for (int quad = 0; quad < xs.Length; quad++)
        {
            Quad<T> x = xs[quad], y = ys[quad];
            xs[quad] = x * cosines + y * sines;
            ys[quad] = y * cosines - x * sines;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Distribute<T>(in Vec3<T> vector, ReadOnlySpan<Quad<T>> weights, Span<Vec3<Quad<T>>> sums)
        where T : struct, IScalar<T>
    {
        Quad<T> x = Quad<T>.Broadcast(vector.X), y = Quad<T>.Broadcast(vector.Y), z = Quad<T>.Broadcast(vector.Z);
        for (int quad = 0; quad < weights.Length; quad++)
        {
            ref Vec3<Quad<T>> sum = ref sums[quad];
            Quad<T> weight = weights[quad];
            sum = new(sum.X + x * weight, sum.Y + y * weight, sum.Z + z * weight);
        }
    }
}
