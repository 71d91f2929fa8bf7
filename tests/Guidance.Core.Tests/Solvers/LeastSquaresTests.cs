using Guidance.Core.Numerics;
using Guidance.Core.Solvers;
using Guidance.Core.Units;

namespace Guidance.Core.Tests.Solvers;

/// <summary>The line through (0, 6), (1, 0) and (2, 0), which by hand is 5 - 3 x.</summary>
[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
internal sealed class LeastSquaresTests<T> where T : struct, IScalar<T>
{
    [Test]
    public void Within_reach_a_step_is_the_best_fit() => Assert.That(Step(reach: 10), Is.EqualTo(new[] { 5, -3 }).Within(1e-4));

    [Test]
    public void A_step_beyond_reach_is_shortened_and_still_lessens_the_misses()
    {
        double[] step = Step(reach: 1);
        Assert.That(double.Hypot(step[0], step[1]), Is.InRange(0.2, 1));
        Assert.That(new[] { step[0] - 6, step[0] + step[1], step[0] + 2 * step[1] }.Sum(miss => miss * miss), Is.LessThan(36));
    }

    private static double[] Step(int reach)
    {
        var solver = new LeastSquares<T>(unknowns: 2, misses: 3);
        solver.Slopes(0).Fill(1);
        ((T[])[0, 1, 2]).CopyTo(solver.Slopes(1));
        return [.. solver.Step([-6, 0, 0], T.Ratio(1, 1_000), reach).ToArray().Select(move => Quantity<Unitless>.Of(move).Si)];
    }
}
