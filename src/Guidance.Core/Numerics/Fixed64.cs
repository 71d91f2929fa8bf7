using System.Numerics;
using System.Runtime.CompilerServices;

namespace Guidance.Core.Numerics;

/// <summary>
/// A Q15.48 fixed-point number: a multiple of 2^-48 (3.6e-15) strictly within ±32,768. It uses only integers.
/// Results are the exact ones rounded to nearest, ties upward. Nothing wraps or throws: an overflow, a division by zero or the
/// root of a negative number gives <see cref="Invalid"/>, and so does all arithmetic on that.
/// </summary>
public readonly partial record struct Fixed64 : IScalar<Fixed64>
{
    private const int FractionBits = 48;
    private const long Mark = long.MinValue;
    private const long HalfRange = 1L << 62;

    private readonly long bits;

    /// <summary>Wraps the value times 2^48.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Fixed64(long bits) => this.bits = bits;

    /// <summary>The value times 2^48, or <see cref="long.MinValue"/> when invalid.</summary>
    public long Bits => bits;

    /// <summary>The mark of a result that cannot be represented. It equals itself and fails every ordering comparison.</summary>
    public static Fixed64 Invalid => new(Mark);

    /// <summary>The greatest value, just under 32,768. Its negation is the least.</summary>
    public static Fixed64 MaxValue => new(long.MaxValue);

    /// <summary>The distance between neighbouring values, 2^-48.</summary>
    public static Fixed64 Resolution => new(1);

    /// <inheritdoc/>
    public bool IsValid => Bits != Mark;

    /// <inheritdoc/>
    public int Exponent => Bits == 0 ? -1023 : BitOperations.Log2(Magnitude(Bits)) - FractionBits;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fixed64 operator +(Fixed64 left, Fixed64 right)
    {
        // Two values within half the range cannot overflow, and neither is the mark.
        long a = left.bits, b = right.bits;
        return new(((a + HalfRange) | (b + HalfRange)) >= 0 ? a + b : LargeSum(a, b));
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fixed64 operator -(Fixed64 left, Fixed64 right)
    {
        long a = left.bits, b = right.bits;
        return new(((a + HalfRange) | (b + HalfRange)) >= 0 ? a - b : LargeSum(a, -b));
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fixed64 operator -(Fixed64 value) => new(-value.bits); // The mark is its own negation.

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fixed64 operator *(Fixed64 left, Fixed64 right)
    {
        long a = left.bits, b = right.bits;
        return new(AreSmall(Lift(a) | Lift(b)) ? SmallProduct(a, b) : LargeProduct(a, b));
    }

    /// <inheritdoc/>
    public static Fixed64 operator /(Fixed64 left, Fixed64 right) =>
        left.IsValid && right.IsValid ? Quotient(left.Bits, right.Bits) : Invalid;

    /// <inheritdoc/>
    public static bool operator <(Fixed64 left, Fixed64 right) => left.Bits < right.Bits && left.IsValid;

    /// <inheritdoc/>
    public static bool operator >(Fixed64 left, Fixed64 right) => right < left;

    /// <inheritdoc/>
    public static bool operator <=(Fixed64 left, Fixed64 right) => left.Bits <= right.Bits && left.IsValid;

    /// <inheritdoc/>
    public static bool operator >=(Fixed64 left, Fixed64 right) => right <= left;

    /// <summary>A whole number; invalid beyond ±32,767.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Fixed64(int value) => new(value == (short)value ? (long)value << FractionBits : Mark);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fixed64 Ratio(long numerator, long denominator)
    {
        // The first two forms are plain divisions, which the compiler does when it knows the arguments.
        if (numerator is > -8192 and < 8192 && denominator > 0)
            return new(RoundedQuotient(numerator << FractionBits, denominator));
        if ((ulong)(numerator | denominator) >> 38 != 0 || numerator >> 15 >= denominator)
            return Quotient(numerator, denominator);
        return new(((numerator << 24) / denominator << 24) + RoundedQuotient((numerator << 24) % denominator << 24, denominator));
    }

    /// <inheritdoc/>
    public static Fixed64 Sqrt(Fixed64 value) =>
        value.Bits < 0 ? Invalid : new((long)Wide.Root((UInt128)(ulong)value.Bits << FractionBits));

    /// <summary>One over the square root, within half a unit in the last place plus one part in 2^55.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Fixed64 InverseSqrt(Fixed64 value) => new(InverseRoot(value.bits));

    /// <inheritdoc/>
    public static Fixed64 Abs(Fixed64 value) => new((long)Magnitude(value.Bits));

    /// <summary>The length of (x, y), rounded once: the squares are kept whole.</summary>
    public static Fixed64 Hypot(Fixed64 x, Fixed64 y) => Hypot(x, y, default);

    /// <summary>The length of (x, y, z), rounded once: the squares are kept whole.</summary>
    public static Fixed64 Hypot(Fixed64 x, Fixed64 y, Fixed64 z)
    {
        // The mark's square is 2^126, so it fails the same test as an overflow.
        UInt128 sum = Wide.Square(Magnitude(x.Bits)) + Wide.Square(Magnitude(y.Bits)) + Wide.Square(Magnitude(z.Bits));
        return sum >> 126 != 0 ? Invalid : new((long)Wide.Root(sum));
    }

    /// <summary>Rounded once: the squares are kept whole.</summary>
    static Fixed64 IScalar<Fixed64>.Norm(ReadOnlySpan<Fixed64> values, int stride)
    {
        ulong high = 0, low = 0, highest = 0;
        for (int index = 0; index < values.Length; index += stride)
        {
            ulong size = Magnitude(values[index].bits), part = size * size;
            low += part;
            high += Wide.MultiplyHigh(size, size) + (low < part ? 1UL : 0);
            highest |= high;
        }

        // No one square can carry the sum from below 2^126 right round.
        return highest >> 62 != 0 ? Invalid : new((long)Wide.Root(new(high, low)));
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fixed64 ScaleByPowerOfTwo(Fixed64 value, int exponent)
    {
        long bits = value.Bits;
        if (exponent >= 0)
        {
            int up = Math.Min(exponent, 63);
            return new(bits << up >> up == bits ? bits << up : Mark);
        }

        long doubled = bits >> Math.Min(-(exponent + 1), 63);
        return new(bits == Mark ? Mark : (doubled >> 1) + (doubled & 1));
    }

    /// <inheritdoc/>
    public static Fixed64 FromWire(long bits) => new(bits);

    /// <inheritdoc/>
    public static Fixed64 FromDouble(double value)
    {
        double scaled = value * (1L << FractionBits), below = Math.Floor(scaled);
        return Math.Abs(value) < 32768 ? new((long)below + (scaled >= below + 0.5 && scaled != below ? 1 : 0)) : Invalid;
    }

    /// <inheritdoc/>
    public long ToWire() => Bits;

    /// <inheritdoc/>
    public double ToDouble() => Float64.FromWire(Bits).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long InverseRoot(long bits)
    {
        // At 2^-30 the result reaches 32,768.
        if (bits <= 1 << 18)
            return Mark;

        int shift = BitOperations.LeadingZeroCount((ulong)bits) & ~1;
        long root = (long)Wide.InverseRoot((ulong)bits << shift);
        int excess = 21 - (shift >> 1);
        return excess > 0 ? ((root >> (excess - 1)) + 1) >> 1 : root << -excess;
    }

    private static ulong Magnitude(long bits) => (ulong)((bits ^ (bits >> 63)) - (bits >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long RoundedQuotient(long top, long bottom) => (top + (top < 0 ? (1 - bottom) / 2 : bottom / 2)) / bottom;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long LargeSum(long a, long b) => ((a ^ (a + b)) & (b ^ (a + b))) < 0 || a == Mark || b == Mark ? Mark : a + b;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long LargeProduct(long a, long b)
    {
        // Rounding up from the greatest value lands on the mark by itself.
        long high = Math.BigMul(a, b, out long low), rounded = (high << 16) + (long)((((ulong)low >> 47) + 1) >> 1);
        return high << 16 >> 16 != high || a == Mark || b == Mark ? Mark : rounded;
    }

    private static Fixed64 Quotient(long numerator, long denominator)
    {
        ulong top = Magnitude(numerator), bottom = Magnitude(denominator);
        if (top >> 15 >= bottom)
            return Invalid;

        (ulong quotient, ulong remainder) = Wide.Divide(top >> (64 - FractionBits), top << FractionBits, bottom);
        ulong shortfall = bottom - remainder;

        // A tie goes up, which is away from zero only for a positive result. No branch could guess the sign.
        long sign = (numerator ^ denominator) >> 63;
        long size = (long)(quotient + (remainder >= shortfall - (ulong)sign ? 1UL : 0));
        return new((size ^ sign) - sign);
    }
}
