namespace Guidance.Ground.Tests;

public class RootsTests
{
    [Test]
    public void Bisection_ends_on_the_side_where_the_condition_holds_and_within_its_last_step([Values(0, 1, 30)] int halvings)
    {
        double root = Math.Sqrt(2), step = Math.ScaleB(1, -halvings);

        Assert.That(Roots.LastHolding(1, 2, halvings, x => x * x < 2), Is.InRange(root - step, root));
        Assert.That(Roots.LastHolding(2, 1, halvings, x => x * x > 2), Is.InRange(root, root + step));
    }
}
