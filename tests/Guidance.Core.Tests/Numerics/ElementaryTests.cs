using CsCheck;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Numerics;

/// <summary>
/// Against the C library. A unit is 2^-52 for doubles and 2^-48 for fixed point, times the result if that is above one.
/// </summary>
[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class ElementaryTests<T> where T : struct, IScalar<T>
{
    private static readonly double Unit = Math.ScaleB(1, typeof(T) == typeof(Fixed64) ? -48 : -52);
    private static readonly Gen<T> Values = Exact.Values.Where(x => x.IsValid).Select(x => T.FromDouble(x.ToDouble() * 0.97));

    [Test]
    public void Sine() => AssertWithin(3, x => Elementary.SinCos(x).Sin, Math.Sin);

    [Test]
    public void Cosine() => AssertWithin(3, x => Elementary.SinCos(x).Cos, Math.Cos);

    [Test]
    public void Exponential() => AssertWithin(3, Elementary.Exp, Math.Exp, x => x < 10.39);

    [Test]
    public void Logarithm() => AssertWithin(3, Elementary.Log, Math.Log, x => x > 0);

    [Test]
    public void Arctangent() => Gen.Select(Values, Values).ForAll(
        p => Error(Elementary.Atan2(p.Item1, p.Item2), Math.Atan2(p.Item1.ToDouble(), p.Item2.ToDouble())) <= 4);

    [Test]
    public void Pi() => Assert.That(Elementary.Pi<T>().ToDouble(), Is.EqualTo(Math.PI));

    [Test]
    public void What_has_no_answer_is_invalid()
    {
        T invalid = Scalar.Invalid<T>();
        T[] results =
        [
            Elementary.Log<T>(0), Elementary.Log<T>(-1), Elementary.Log(invalid), Elementary.Exp(invalid), Elementary.Exp<T>(800),
            Elementary.SinCos(invalid).Sin, Elementary.SinCos(invalid).Cos,
            Elementary.Atan2(invalid, 0), Elementary.Atan2(0, invalid), Elementary.Atan2(1, invalid),
        ];
        Assert.That(results.Select(x => x.IsValid), Is.All.False);
    }

    private static void AssertWithin(double units, Func<T, T> ours, Func<double, double> theirs, Func<double, bool> domain = null)
    {
        double worst = 0;
        Values.Where(x => domain?.Invoke(x.ToDouble()) ?? true).ForAll(
            x => !double.IsNaN(worst = Math.Max(worst, Error(ours(x), theirs(x.ToDouble())))));
        Assert.That(worst, Is.LessThanOrEqualTo(units));
    }

    private static double Error(T actual, double expected) =>
        Math.Abs(actual.ToDouble() - expected) / (Unit * Math.Max(1, Math.Abs(expected)));
}
