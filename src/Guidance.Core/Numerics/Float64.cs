using System.Globalization;

namespace Guidance.Core.Numerics;

/// <summary>A <see cref="double"/> that offers only the operations IEEE 754 defines to the last bit.</summary>
/// <param name="Value">The number.</param>
public readonly partial record struct Float64(double Value) : IScalar<Float64>
{
    private const double WireOne = 1L << 48;
    private const double WireLimit = 32768;

    /// <inheritdoc/>
    public bool IsValid => double.IsFinite(Value);

    /// <inheritdoc/>
    public int Exponent => (int)((BitConverter.DoubleToInt64Bits(Value) >> 52) & 0x7FF) - 1023;

    /// <inheritdoc/>
    public static Float64 operator +(Float64 left, Float64 right) => new(left.Value + right.Value);

    /// <inheritdoc/>
    public static Float64 operator -(Float64 left, Float64 right) => new(left.Value - right.Value);

    /// <inheritdoc/>
    public static Float64 operator -(Float64 value) => new(-value.Value);

    /// <inheritdoc/>
    public static Float64 operator *(Float64 left, Float64 right) => new(left.Value * right.Value);

    /// <inheritdoc/>
    public static Float64 operator /(Float64 left, Float64 right) => new(left.Value / right.Value);

    /// <inheritdoc/>
    public static bool operator <(Float64 left, Float64 right) => left.Value < right.Value;

    /// <inheritdoc/>
    public static bool operator >(Float64 left, Float64 right) => left.Value > right.Value;

    /// <inheritdoc/>
    public static bool operator <=(Float64 left, Float64 right) => left.Value <= right.Value;

    /// <inheritdoc/>
    public static bool operator >=(Float64 left, Float64 right) => left.Value >= right.Value;

    /// <inheritdoc/>
    public static implicit operator Float64(int value) => new(value);

    /// <inheritdoc/>
    public static Float64 Ratio(long numerator, long denominator) => new((double)numerator / denominator);

    /// <inheritdoc/>
    public static Float64 Sqrt(Float64 value) => new(Math.Sqrt(value.Value));

    /// <inheritdoc/>
    public static Float64 InverseSqrt(Float64 value) => new(1 / Math.Sqrt(value.Value));

    /// <inheritdoc/>
    public static Float64 Abs(Float64 value) => new(Math.Abs(value.Value));

    /// <inheritdoc/>
    public static Float64 Hypot(Float64 x, Float64 y) => Sqrt(x * x + y * y);

    /// <inheritdoc/>
    public static Float64 Hypot(Float64 x, Float64 y, Float64 z) => Sqrt(x * x + y * y + z * z);

    /// <inheritdoc/>
    public static Float64 ScaleByPowerOfTwo(Float64 value, int exponent) =>
        new(value.Value * BitConverter.Int64BitsToDouble((long)(exponent + 1023) << 52));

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
