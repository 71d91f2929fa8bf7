using System.Numerics;
using CsCheck;
using Guidance.Core.Numerics;
using static Guidance.Core.Tests.Numerics.Exact;

namespace Guidance.Core.Tests.Numerics;

public class Fixed64Tests
{
    private static readonly Gen<(Fixed64 A, Fixed64 B)> Pairs = Gen.Select(Values, Values);

    [Test]
    public void Sums_are_exact_or_marked() => Agrees((a, b) => a + b, (a, b) => FromBits(a + b));

    [Test]
    public void Differences_are_exact_or_marked() => Agrees((a, b) => a - b, (a, b) => FromBits(a - b));

    [Test]
    public void Products_round_to_nearest() => Agrees((a, b) => a * b, (a, b) => Nearest(a * b, One));

    [Test]
    public void Quotients_round_to_nearest() => Agrees((a, b) => a / b, (a, b) => Nearest(a * One, b));

    [Test]
    public void Lengths_round_once() => Agrees(Fixed64.Hypot, (a, b) => NearestRoot(a * a + b * b), 10_000);

    [Test]
    public void Roots_round_to_nearest() => Values.ForAll(a => Fixed64.Sqrt(a) == NearestRoot(a.Bits * One), 10_000);

    [Test]
    public void Lengths_in_space_round_once() => Values.Array[3].ForAll(
        v => Fixed64.Hypot(v[0], v[1], v[2])
            == NearestRoot(v.Aggregate(BigInteger.Zero, (sum, x) => sum + BigInteger.Pow(x.Bits, 2))),
        10_000);

    [Test]
    public void Vector_short_cuts_give_the_bits_of_the_plain_operators() => Values.Array[7].ForAll(v =>
    {
        Vec3<Fixed64> a = new(v[0], v[1], v[2]), b = new(v[3], v[4], v[5]);
        return a.Dot(b) == a.X * b.X + a.Y * b.Y + a.Z * b.Z && a.Plus(b, v[6]) == a + b * v[6]
            && Weigh<Fixed64>([new(1, v[6]), new(0, v[5])], [a, b]) == b * v[6] + a * v[5];
    });

    [Test]
    public void A_weighted_sum_of_small_values_that_overflows_is_marked() =>
        Assert.That(Weigh<Fixed64>([.. Enumerable.Repeat(new Term<Fixed64>(0, 63), 17)], [new(63, 0, 0)]).X.IsValid, Is.False);

    [Test]
    public void Long_division_agrees_with_the_processors() => Values.Array[3].ForAll(v =>
    {
        ulong divisor = Math.Max(1, (ulong)v[0].Bits), high = (ulong)v[1].Bits % divisor, low = (ulong)v[2].Bits;
        var (quotient, remainder) = UInt128.DivRem(new(high, low), divisor);
        return Wide.DivideLong(high, low, divisor) == ((ulong)quotient, (ulong)remainder);
    });

    [Test]
    public void Ratios_round_to_nearest() =>
        Pairs.ForAll(p => Fixed64.Ratio(p.A.Bits, p.B.Bits) == Nearest(p.A.Bits * One, p.B.Bits));

    [Test]
    public void Inverse_roots_are_within_half_a_unit_and_55_bits() => Values.ForAll(a =>
    {
        Fixed64 actual = Fixed64.InverseSqrt(a);
        if (a.Bits <= 1 << 18)
            return !actual.IsValid;
        BigInteger exactIn256ths = FloorRoot((BigInteger.One << (3 * 48 + 16)) / a.Bits);
        return BigInteger.Abs(actual.Bits * (BigInteger)256 - exactIn256ths) <= 129 + (exactIn256ths >> 55);
    });

    [Test]
    public void Scaling_by_a_power_of_two_rounds_to_nearest() => Gen.Select(Values, Gen.Int[-70, 70]).ForAll(p =>
    {
        var (value, exponent) = p;
        Fixed64 expected = value.IsValid ? Nearest((BigInteger)value.Bits << (70 + exponent), BigInteger.One << 70) : value;
        return Fixed64.ScaleByPowerOfTwo(value, exponent) == expected;
    });

    [Test]
    public void Comparisons_follow_the_bits_and_fail_on_the_mark() => Pairs.ForAll(p =>
    {
        var (a, b) = p;
        bool valid = a.IsValid && b.IsValid;
        return (a < b, a <= b, a > b, a >= b)
            == (valid && a.Bits < b.Bits, valid && a.Bits <= b.Bits, valid && a.Bits > b.Bits, valid && a.Bits >= b.Bits);
    });

    [Test]
    public void Sign_and_exponent_follow_the_bits() => Values.ForAll(a =>
        -a == FromBits(-(BigInteger)a.Bits) && Fixed64.Abs(a) == FromBits(BigInteger.Abs(a.Bits))
        && (a.Bits == 0 ? a.Exponent < -1000 : a.Exponent == BigInteger.Abs(a.Bits).GetBitLength() - 49));

    [Test]
    public void Whole_numbers_convert_or_are_marked() => Gen.Int[-70_000, 70_000].ForAll(n => n == FromBits(n * One));

    [Test]
    public void Doubles_round_to_nearest() => Gen.Select(Values, Gen.Int[-8, 2]).ForAll(p =>
    {
        double bits = p.Item1.Bits;
        Fixed64 expected = Nearest((BigInteger)bits << (8 + p.Item2), 256);
        return Fixed64.FromDouble(Math.ScaleB(bits, p.Item2 - 48)) == expected;
    });

    [TestCase(double.NaN)]
    [TestCase(double.PositiveInfinity)]
    [TestCase(-32768.0)]
    public void A_double_out_of_range_is_marked(double value) => Assert.That(Fixed64.FromDouble(value).ToDouble(), Is.NaN);

    [Test]
    public void Ties_go_upward()
    {
        Fixed64 half = Fixed64.Ratio(1, 2), unit = Fixed64.Resolution;
        Assert.That(
            new[] { unit * half, unit / 2, -unit * half, -unit / 2 }.Select(x => x.Bits), Is.EqualTo(new[] { 1, 1, 0, 0 }));
    }

    [Test]
    public void The_mark_survives_a_product_with_zero() =>
        Assert.That((Fixed64.MaxValue + Fixed64.Resolution) * 0, Is.EqualTo(Fixed64.Invalid));

    private static Vec3<T> Weigh<T>(Term<T>[] terms, Vec3<T>[] vectors) where T : struct, IArithmetic<T> =>
        T.Weigh(terms, vectors);

    private static void Agrees(
        Func<Fixed64, Fixed64, Fixed64> actual, Func<BigInteger, BigInteger, Fixed64> exact, int count = 100_000) =>
        Pairs.ForAll(p => actual(p.A, p.B) == (p.A.IsValid && p.B.IsValid ? exact(p.A.Bits, p.B.Bits) : Fixed64.Invalid), count);
}
