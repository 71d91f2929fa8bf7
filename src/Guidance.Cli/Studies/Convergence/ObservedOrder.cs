using Guidance.Core.Integration.Methods;

namespace Guidance.Cli.Studies.Convergence;

/// <summary>Measures the power of the step that a method's error goes as, by halving the step.</summary>
internal static class ObservedOrder
{
    private const int MostSteps = 8192;

    /// <summary>The flight tableau has 21 digits. One more halving from here still stays above them.</summary>
    private const double SmallestChange = 1e-17;

    /// <summary>From how much each halving changes the result, in arithmetic too wide for rounding to matter.</summary>
    public static double Measure(TestProblem problem, Method method)
    {
        List<DoubleDouble[]> last = Fly(problem, method, 4);
        double change = double.NaN, changeBefore = double.NaN;
        for (int steps = 8; steps <= MostSteps && !(change < SmallestChange); steps *= 2)
        {
            List<DoubleDouble[]> next = Fly(problem, method, steps);
            (changeBefore, change) = (change, last.Zip(next, Distance).DefaultIfEmpty(double.NaN).Max());
            last = next;
        }

        return Math.Log2(changeBefore / change);
    }

    /// <summary>
    /// From the true errors of the last two trials that rounding has not touched. Each has half the step of the one before.
    /// </summary>
    public static double? Among(IEnumerable<Trial> halvings) =>
        halvings.TakeWhile(trial => !(trial.Error < RoundingReach(trial))).ToArray() is [.., var coarse, var fine]
            ? Math.Log2(coarse.Error / fine.Error)
            : null;

    /// <summary>Well above what rounding adds up to in a year: thirty units in the last place for each step.</summary>
    private static double? RoundingReach(Trial trial) => Math.ScaleB(30, trial.Scalar == "fixed" ? -48 : -52) / trial.StepYr;

    private static List<DoubleDouble[]> Fly(TestProblem problem, Method method, int steps) =>
        Trial.Fly(problem, method.Create(problem.Equation<DoubleDouble>(), new DoubleDouble(Math.Tau / steps)));

    private static double Distance(DoubleDouble[] first, DoubleDouble[] second) =>
        Math.Sqrt(first.Zip(second, (a, b) => (a - b).High).Sum(difference => difference * difference));
}
