using System.Globalization;
using System.Numerics;
using CsCheck;
using Guidance.Core.Numerics;
using static Guidance.Core.Tests.Numerics.Exact;

namespace Guidance.Core.Tests.Numerics;

public class Fixed64TextTests
{
    [TestCase("0.1", "0.1")]
    [TestCase(" +1.50 ", "1.5")]
    [TestCase("-1.25e-3", "-0.00125")]
    [TestCase("-0", "0")]
    [TestCase(".5E1", "5")]
    [TestCase("7.", "7")]
    [TestCase("0e99999999999999999999", "0")]
    [TestCase("1e-99999999999999999999", "0")]
    [TestCase("1e99999999999999999999", "invalid")]
    [TestCase("32767.999999999999998", "32767.999999999999996")]
    [TestCase("32767.999999999999999", "invalid")]
    [TestCase("-32768", "invalid")]
    [TestCase("invalid", "invalid")]
    public void Reads_and_prints(string text, string printed) => Assert.That(Fixed64.Parse(text).ToString(), Is.EqualTo(printed));

    [Test]
    public void Refuses_what_is_not_a_number(
        [Values("", ".", "-", "+-1", "1e", "e1", "1,5", "1.2.3", "1 2", "NaN", "٣")] string text) =>
        Assert.That(() => Fixed64.Parse(text), Throws.TypeOf<FormatException>());

    [Test]
    public void Any_decimal_parses_to_the_nearest_value() =>
        Gen.Select(Gen.Char['0', '9'].Array[1, 70], Gen.Int[0, 70], Gen.Int[-20, 6], Gen.Bool).ForAll(
            p =>
            {
                var (digits, point, magnitude, negative) = (new string(p.Item1), p.Item2 % p.Item1.Length, p.Item3, p.Item4);
                string text =
                    FormattableString.Invariant($"{(negative ? "-" : "")}{digits.Insert(point, ".")}e{magnitude - point}");
                BigInteger scaled = BigInteger.Parse(digits, CultureInfo.InvariantCulture) * (negative ? -1_000_000 : 1_000_000);
                return Fixed64.Parse(text) == Nearest(scaled * One, BigInteger.Pow(10, digits.Length - magnitude + 6));
            },
            10_000);

    [Test]
    public void A_tie_goes_upward_unless_a_far_digit_breaks_it() => Gen.Select(Values, Gen.Int[-1, 1]).ForAll(
        p =>
        {
            BigInteger tie = (2 * (BigInteger)p.Item1.Bits + 1) * BigInteger.Pow(10, 90) / (2 * One);
            string text = FormattableString.Invariant($"{tie + p.Item2}e-90");
            return Fixed64.Parse(text) == FromBits((BigInteger)p.Item1.Bits + (p.Item2 < 0 ? 0 : 1));
        },
        5_000);

    [Test]
    public void The_exact_text_is_the_value() => Values.Where(a => a.IsValid).ForAll(
        a => Digits(a.ToExactString(), out int places) * One == a.Bits * BigInteger.Pow(10, places), 5_000);

    [Test]
    public void The_text_parses_back_and_no_shorter_one_does() => Values.Where(a => a.IsValid).ForAll(
        a =>
        {
            BigInteger cut = Digits(a.ToString(), out int places) / 10;
            bool ShorterWorks(int nudge) => places > 0 && Nearest((cut + nudge) * One, BigInteger.Pow(10, places - 1)) == a;
            return Fixed64.Parse(a.ToString()) == a && !ShorterWorks(-1) && !ShorterWorks(0) && !ShorterWorks(1);
        },
        10_000);

    [Test]
    public void The_longest_text_fits_and_a_short_buffer_is_refused()
    {
        var buffer = new char[Fixed64.MaxTextLength];
        Assert.That((-Fixed64.MaxValue).TryFormat(buffer, out int length, exact: true), Is.True);
        Assert.That(length, Is.EqualTo(buffer.Length));
        Assert.That((-Fixed64.MaxValue).TryFormat(buffer.AsSpan(1), out _, exact: true), Is.False);
    }

    [Test]
    public void Parsing_and_formatting_allocate_nothing()
    {
        static long Allocated()
        {
            Span<char> buffer = stackalloc char[Fixed64.MaxTextLength];
            long before = GC.GetAllocatedBytesForCurrentThread();
            Fixed64.Parse("-1234.5678e-2").TryFormat(buffer, out _);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.That(Allocated(), Is.Zero);
    }

    private static BigInteger Digits(string text, out int places)
    {
        places = text.Contains('.') ? text.Length - text.IndexOf('.') - 1 : 0;
        return BigInteger.Parse(text.Replace(".", ""), CultureInfo.InvariantCulture);
    }
}
