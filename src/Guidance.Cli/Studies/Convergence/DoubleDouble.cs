using System.Globalization;
using Guidance.Core.Numerics;

namespace Guidance.Cli.Studies.Convergence;

/// <summary>
/// A number of about 31 digits: the exact sum of two doubles. In a double, a twelfth-order method reaches rounding before its
/// error has settled to a power of the step, so its order can be measured only in something wider.
/// </summary>
internal readonly record struct DoubleDouble(double High, double Low = 0) : IScalar<DoubleDouble>
{
    public bool IsValid => double.IsFinite(High);

    public int Exponent => new Float64(High).Exponent;

    public static implicit operator DoubleDouble(int value) => new(value);

    public static DoubleDouble operator +(DoubleDouble left, DoubleDouble right)
    {
        DoubleDouble highs = Sum(left.High, right.High);
        return Sum(highs.High, highs.Low + left.Low + right.Low);
    }

    public static DoubleDouble operator -(DoubleDouble value) => new(-value.High, -value.Low);

    public static DoubleDouble operator -(DoubleDouble left, DoubleDouble right) => left + -right;

    public static DoubleDouble operator *(DoubleDouble left, DoubleDouble right)
    {
        double product = left.High * right.High;
        return Sum(
            product, Math.FusedMultiplyAdd(left.High, right.High, -product) + left.High * right.Low + left.Low * right.High);
    }

    public static DoubleDouble operator /(DoubleDouble left, DoubleDouble right)
    {
        double first = left.High / right.High;
        return Sum(first, (left - right * new DoubleDouble(first)).High / right.High);
    }

    public static bool operator <(DoubleDouble left, DoubleDouble right) => (left - right).High < 0;

    public static bool operator >(DoubleDouble left, DoubleDouble right) => right < left;

    public static bool operator <=(DoubleDouble left, DoubleDouble right) => (left - right).High <= 0;

    public static bool operator >=(DoubleDouble left, DoubleDouble right) => right <= left;

    public static DoubleDouble Ratio(long numerator, long denominator) =>
        new DoubleDouble(numerator) / new DoubleDouble(denominator);

    public static DoubleDouble Sqrt(DoubleDouble value)
    {
        DoubleDouble root = new(Math.Sqrt(value.High));
        return root.High == 0 ? root : Sum(root.High, (value - root * root).High / (2 * root.High));
    }

    public static DoubleDouble InverseSqrt(DoubleDouble value) => 1 / Sqrt(value);

    public static DoubleDouble Abs(DoubleDouble value) => value.High < 0 ? -value : value;

    public static DoubleDouble Hypot(DoubleDouble x, DoubleDouble y) => Sqrt(x * x + y * y);

    public static DoubleDouble Hypot(DoubleDouble x, DoubleDouble y, DoubleDouble z) => Sqrt(x * x + y * y + z * z);

    public static DoubleDouble ScaleByPowerOfTwo(DoubleDouble value, int exponent) =>
        new(Math.ScaleB(value.High, exponent), Math.ScaleB(value.Low, exponent));

    /// <summary>To the 28 decimal places of a <see cref="decimal"/>.</summary>
    public static DoubleDouble Parse(string text)
    {
        decimal number = decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
        int[] words = decimal.GetBits(number);
        DoubleDouble value = 0;
        for (int word = 2; word >= 0; word--)
            value = ScaleByPowerOfTwo(value, 32) + new DoubleDouble((uint)words[word]);
        for (int place = 0; place < number.Scale; place++)
            value /= 10;
        return number < 0 ? -value : value;
    }

    public static DoubleDouble FromWire(long bits) => new(Float64.FromWire(bits).Value);

    public static DoubleDouble FromDouble(double value) => new(value);

    public long ToWire() => new Float64(High).ToWire();

    public double ToDouble() => High;

    /// <summary>Knuth's sum of two doubles, with what rounding lost.</summary>
    private static DoubleDouble Sum(double a, double b)
    {
        double sum = a + b, fromB = sum - a;
        return new(sum, a - (sum - fromB) + (b - fromB));
    }
}
