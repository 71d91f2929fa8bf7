using Guidance.Core.Integration.Methods;
using Guidance.Core.Numerics;

namespace Guidance.Cli.Studies.Convergence;

/// <summary>One year of a test problem, at a held step or at a tolerance. A run that overflowed has an error of NaN.</summary>
/// <param name="Error">The largest at the four quarters: after whole orbits alone, some methods' errors happen to cancel.</param>
internal sealed record Trial(
    Method Method, string Scalar, double? StepYr, double? Tolerance, double Error, double EnergyChange,
    long Evaluations, double CpuMs)
{
    private const int Quarters = 4;

    public static Trial Run<T>(TestProblem problem, Method method, double? stepYr, double? tolerance = null)
        where T : struct, IScalar<T>
    {
        T? allowed = tolerance is { } given ? T.FromDouble(given) : default(T?);
        IIntegrator<T> run = method.Create(problem.Equation<T>(), T.FromDouble((stepYr ?? 0.01) * Math.Tau), allowed);

        TimeSpan before = Environment.CpuUsage.TotalTime;
        List<T[]> quarters = Fly(problem, run);
        double cpuMs = (Environment.CpuUsage.TotalTime - before).TotalMilliseconds;

        double[][] states = [.. quarters.Select(state => Array.ConvertAll(state, value => value.ToDouble()))];
        var (error, energy) = states.Length < Quarters
            ? (double.NaN, double.NaN)
            : (states.Select((state, quarter) => problem.Error(EndOf(quarter), state)).Max(), problem.Energy(states[^1]));
        double first = problem.Energy(problem.Start);
        string scalar = typeof(T) == typeof(Fixed64) ? "fixed" : "double";
        return new(method, scalar, stepYr, tolerance, error, (energy - first) / Math.Abs(first), run.Evaluations, cpuMs);
    }

    /// <summary>The state at each quarter of the year that the run reached.</summary>
    public static List<T[]> Fly<T>(TestProblem problem, IIntegrator<T> run) where T : struct, IScalar<T>
    {
        run.Start(0, Array.ConvertAll(problem.Start, T.FromDouble));
        List<T[]> states = [];
        while (states.Count < Quarters && run.RunTo(T.FromDouble(EndOf(0)) * (states.Count + 1)))
            states.Add(run.State.ToArray());
        return states;
    }

    private static double EndOf(int quarter) => (quarter + 1) * Math.Tau / Quarters;
}
