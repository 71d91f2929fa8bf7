using Guidance.Cli.Studies.Convergence;

namespace Guidance.Studies.Tests.Convergence;

internal sealed class DoubleDoubleTests
{
    [Test]
    public void Roots_and_quotients_agree_with_their_known_digits()
    {
        Assert.That((DoubleDouble.Sqrt(2) - DoubleDouble.Parse("1.4142135623730950488016887242")).High, Is.Zero.Within(1e-28));
        Assert.That(
            (DoubleDouble.Ratio(-1, 7) - DoubleDouble.Parse("-1.428571428571428571428571429e-1")).High, Is.Zero.Within(1e-28));
    }

    [Test]
    public void A_difference_too_small_for_a_double_is_kept()
    {
        DoubleDouble above = 1 + new DoubleDouble(1e-25);
        Assert.That(above > 1 && !(above <= 1));
        Assert.That((above - 1).High, Is.EqualTo(1e-25));
    }
}
