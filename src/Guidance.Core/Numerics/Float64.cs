using System.Globalization;
using System.Runtime.CompilerServices;

namespace Guidance.Core.Numerics;

/// <summary>A <see cref="double"/> that offers only the operations IEEE 754 defines to the last bit.</summary>
public readonly partial record struct Float64 : IScalar<Float64>
{
    private const double WireOne = 1L << 48;
    private const double WireLimit = 32768;

    private readonly double value;

    /// <summary>Wraps a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Float64(double value) => this.value = value;

    /// <summary>The number.</summary>
    public double Value => value;

    /// <inheritdoc/>
    public bool IsValid => double.IsFinite(Value);

    /// <inheritdoc/>
    public int Exponent => (int)((BitConverter.DoubleToInt64Bits(Value) >> 52) & 0x7FF) - 1023;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float64 operator +(Float64 left, Float64 right) => new(left.value + right.value);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float64 operator -(Float64 left, Float64 right) => new(left.value - right.value);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float64 operator -(Float64 value) => new(-value.value);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float64 operator *(Float64 left, Float64 right) => new(left.value * right.value);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float64 operator /(Float64 left, Float64 right) => new(left.value / right.value);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <(Float64 left, Float64 right) => left.value < right.value;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >(Float64 left, Float64 right) => left.value > right.value;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <=(Float64 left, Float64 right) => left.value <= right.value;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >=(Float64 left, Float64 right) => left.value >= right.value;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Float64(int value) => new(value);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float64 Ratio(long numerator, long denominator) => new((double)numerator / denominator);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float64 Sqrt(Float64 value) => new(Math.Sqrt(value.value));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float64 InverseSqrt(Float64 value) =>
        // Written so, the division need not wait for the root.
        new(Math.Sqrt(value.value) * (1 / value.value));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float64 Abs(Float64 value) => new(Math.Abs(value.value));

    /// <inheritdoc/>
    public static Float64 Hypot(Float64 x, Float64 y) => Sqrt(x * x + y * y);

    /// <inheritdoc/>
    public static Float64 Hypot(Float64 x, Float64 y, Float64 z) => Sqrt(x * x + y * y + z * z);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float64 ScaleByPowerOfTwo(Float64 value, int exponent) =>
        new(value.value * BitConverter.Int64BitsToDouble((long)(exponent + 1023) << 52));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Float64 IScalar<Float64>.Direction(Float64 x, Float64 y, out Float64 cosine, out Float64 sine)
    {
        // Scaling by a power of two changes no bit, unless a square would vanish.
        double square = x.value * x.value + y.value * y.value, inverse = InverseSqrt(new Float64(square)).value;
        if (square is not (> 1e-200 and < 1e200))
            return Kernels.Direction(x, y, out cosine, out sine);
        (cosine, sine) = (new(x.value * inverse), new(y.value * inverse));
        return new(square * inverse);
    }

    /// <inheritdoc/>
    public static Float64 Parse(string text) => new(double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture));

    /// <inheritdoc/>
    public static Float64 FromWire(long bits) => new(bits == long.MinValue ? double.NaN : bits / WireOne);

    /// <inheritdoc/>
    public static Float64 FromDouble(double value) => new(value);

    /// <inheritdoc/>
    public long ToWire() => Math.Abs(Value) < WireLimit ? (long)Math.Round(Value * WireOne) : long.MinValue;

    /// <inheritdoc/>
    public double ToDouble() => Value;

    /// <summary>The shortest decimal text that parses back to this value.</summary>
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}
