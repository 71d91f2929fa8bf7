using Guidance.Core.Numerics;
using Guidance.Core.Solvers;
using Guidance.Ground;

namespace Guidance.Core.Tests.Solvers;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class SecantTests<T> where T : struct, IScalar<T>
{
    [Test]
    public void The_bracketed_secant_does_not_stall_on_a_lopsided_function()
    {
        static T Residual(T x) => x * x * x * x * x - 2;
        var secant = new BracketedSecant<T>(0, Residual(0), 4, Residual(4));
        for (int iteration = 0; iteration < 20; iteration++)
        {
            Assert.That(secant.Next.ToDouble(), Is.InRange(0, 4));
            secant.Tell(secant.Next, Residual(secant.Next));
        }

        Assert.That(secant.Next.ToDouble(), Is.EqualTo(Math.Pow(2, 0.2)).Within(1e-10));
    }

    [Test]
    public void Equal_residuals_bisect_and_divide_by_nothing() =>
        Assert.That(new BracketedSecant<T>(1, 0, 3, 0).Next.ToDouble(), Is.EqualTo(2));

    [Test]
    public void Three_conditions_give_the_linear_solution()
    {
        var slopes = new SecantMatrix<T>(new(2, 1, -1), new(-3, -1, 2), new(-2, 1, 2));
        Assert.That((slopes.StepToCancel(new(-8, 11, 3), 3).Value.ToPlain() - new Vector3d(2, 3, -1)).Length, Is.LessThan(1e-11));
    }

    [Test]
    public void One_condition_gives_the_shortest_step()
    {
        var slopes = new SecantMatrix<T>(new(3, 4, 0), default, default);
        Assert.That((slopes.StepToCancel(new(-25, 0, 0), 1).Value.ToPlain() - new Vector3d(3, 4, 0)).Length, Is.LessThan(1e-12));
    }

    [Test]
    public void Residuals_that_move_together_give_no_step() =>
        Assert.That(new SecantMatrix<T>(new(1, 2, 3), new(2, 4, 6), new(0, 0, 1)).StepToCancel(new(1, 1, 1), 3), Is.Null);

    [Test]
    public void An_update_meets_the_secant_condition_and_changes_nothing_across_the_step()
    {
        var updated = new SecantMatrix<T>(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)).Updated(new(2, 0, 0), new(6, 4, 2));
        Assert.That(new[] { updated.Row0, updated.Row1, updated.Row2 },
            Is.EqualTo(new Vec3<T>[] { new(3, 0, 0), new(2, 1, 0), new(1, 0, 1) }));
    }
}
