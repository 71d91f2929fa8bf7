using Guidance.Cli.Studies.Convergence;
using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Core.Integration.Methods;
using Guidance.Core.Numerics;
using Guidance.Ground;
using Guidance.Studies.Plots;

namespace Guidance.Cli.Studies.Catalogue;

internal sealed class Integrators()
    : Study("integrators", "Every method's order, error and cost on the Earth's orbit, in both scalars.")
{
    /// <summary>What the costliest evaluation, in fixed point, counts for in <see cref="Effort"/>.</summary>
    private const double WorkPerEvaluation = 20;

    private static readonly Input<Method[]> Methods = Input.ListOf(Input.MethodChoice(
        "euler,euler-cromer,ab2,ab2-rk4,ab3-euler,ab3,ab4-euler,ab4,verlet,rk4,"
        + "richardson-euler,richardson-verlet,richardson-rk4,dp54,flight"));

    private static readonly Input<double[]> Steps =
        Input.ListOf(Input.Quantity("--step", "0.05yr,0.001yr", "1 s", "0.25 yr", "A step to tabulate."));
    private static readonly Input<string> Scalars =
        Input.Choice("--scalar", "both", "The arithmetic.", "double", "fixed", "both");
    private static readonly Input<double> Eccentricity =
        Input.Number("--eccentricity", "0.0167", 0, 0.95, "The orbit's eccentricity.");
    private static readonly Input<int> Budget =
        Input.Count("--evaluations", "65536", 1024, 1 << 26, "Halve the step until a year would cost more than this.");
    private static readonly Input<int> Order =
        Input.Count("--equation-order", null, 2, 12, "Instead of the orbit, solve x^(N) = -x^(N-2).");

    public override IReadOnlyList<Input> Inputs => [Methods, Steps, Scalars, Eccentricity, Order, Budget];

    private protected override void Run(Given given, Effort effort, StudyResult result)
    {
        TestProblem problem =
            given.Has(Order) ? new OscillatorProblem(given.Get(Order)) : new OrbitProblem(given.Get(Eccentricity));
        Method[] methods = [.. given.Get(Methods).Where(problem.Suits)];
        string unsuited = string.Join(", ", given.Get(Methods).Except(methods));
        if (methods.Length == 0)
            throw new InputException($"{unsuited} can take only an equation of order 2");
        if (unsuited.Length > 0)
            result.Note($"Left out, because they take only x'' = f(t, x): {unsuited}.");

        effort.Plan(methods.Length);
        Measured[] measured = [.. methods.Select(method => Measure(problem, method, given, effort))];
        string[] scalars = [.. measured[0].Sweep.Select(trial => trial.Scalar).Distinct()];
        result.Number("largest_order_difference", "Largest gap between observed and theoretical order", "", "F2",
            measured.Max(row => Math.Abs(row.Order - row.Method.Order)));
        result.Add(OrderTable(measured, problem));
        result.Add(TrialTable(new("steps", "A year at each step asked for", measured.SelectMany(row => row.Chosen)), problem));
        result.Add(TrialTable(
            new("sweep", "Every step and tolerance", measured.SelectMany(row => row.Sweep)) { IsLong = true }, problem));

        string error = problem.ErrorUnit.Length > 0 ? $"Error ({problem.ErrorUnit})" : "Error";
        foreach (string scalar in scalars)
            result.Add(Sweeps(measured, scalar, $"Error against cost, {scalar}", "Force evaluations", error,
                trial => (trial.Evaluations, trial.Error)));
        result.Add(Sweeps(measured, scalars[0], $"Error against step, {scalars[0]}", "Step (yr)", error,
            trial => (trial.StepYr ?? 0, trial.Error)));
        result.Add(Sweeps(measured, scalars[0], $"Energy against step, {scalars[0]}", "Step (yr)", "Relative change",
            trial => (trial.StepYr ?? 0, Math.Abs(trial.EnergyChange))));
    }

    private static Measured Measure(TestProblem problem, Method method, Given given, Effort effort)
    {
        double[] stepsYr = [.. given.Get(Steps).Select(stepS => stepS / Constants.Year)];
        double work = 2 * WorkPerEvaluation * (2.0 * given.Get(Budget) + stepsYr.Sum(step => method.EvaluationsPerStep / step));
        effort.Begin(work);

        List<Trial> sweep = [], chosen = [];
        if (given.Get(Scalars) != "fixed")
            RunIn<Float64>();
        if (given.Get(Scalars) != "double")
            RunIn<Fixed64>();
        return new(method, ObservedOrder.Measure(problem, method), sweep, chosen);

        void RunIn<T>() where T : struct, IScalar<T>
        {
            for (long steps = 4; steps * method.EvaluationsPerStep <= given.Get(Budget); steps *= 2)
            {
                sweep.Add(Trial.Run<T>(problem, method, 1.0 / steps));
                effort.Report(0, 0);
            }

            for (int digits = 3; digits <= 15 && method.IsAdaptive; digits++)
                sweep.Add(Trial.Run<T>(problem, method, null, Math.Pow(10, -digits)));
            chosen.AddRange(stepsYr.Select(step => Trial.Run<T>(problem, method, step)));
        }
    }

    private static Table<Measured> OrderTable(Measured[] measured, TestProblem problem) =>
        new Table<Measured>("orders", "Order, and the least error reached", measured)
            .Text("method", "Method", row => row.Method.Name)
            .Number("order", "Order", "", "F0", row => row.Method.Order)
            .Number("observed_order", "Observed", "", "F2", row => row.Order)
            .Number("observed_order_double", "in double", "", "F2", row => ObservedOrder.Among(row.Held("double")))
            .Number("observed_order_fixed", "in fixed", "", "F2", row => ObservedOrder.Among(row.Held("fixed")))
            .Number("least_error_double", "Least, double", problem.ErrorUnit, Formats.Small, row => row.LeastError("double"))
            .Number("least_error_fixed", "Least, fixed", problem.ErrorUnit, Formats.Small, row => row.LeastError("fixed"))
            .Number("evaluations_for_1e_10", "Cost of 1e-10", "evaluations", "N0",
                row => row.Sweep.Where(trial => trial.Error <= 1e-10).Min(trial => (double?)trial.Evaluations));

    private static Table<Trial> TrialTable(Table<Trial> table, TestProblem problem)
    {
        table.Text("method", "Method", trial => trial.Method.Name)
            .Text("scalar", "Scalar", trial => trial.Scalar)
            .Number("step_yr", "Step", "yr", "g4", trial => trial.StepYr);
        if (table.IsLong)
            table.Number("tolerance", "Tolerance", "", "0e0", trial => trial.Tolerance);
        return table.Number(
            problem.ErrorUnit.Length > 0 ? "error_au" : "error", "Error", problem.ErrorUnit, Formats.Small, trial => trial.Error)
            .Number("relative_energy_change", "Energy change", "", Formats.Small, trial => trial.EnergyChange)
            .Number("evaluations", "Evaluations", "", "N0", trial => trial.Evaluations)
            .Number("cpu_ms", "CPU", "ms", "F2", trial => trial.CpuMs);
    }

    private static Chart Sweeps(
        Measured[] measured, string scalar, string title, string x, string y, Func<Trial, (double X, double Y)> point)
    {
        List<Curve> curves = [];
        foreach (var (index, row) in measured.Index())
        {
            // The palette has twelve colours; dashes tell apart the curves that share one.
            CurveStyle style = index < measured.Length - 12 ? CurveStyle.Dashed : CurveStyle.Line;
            var held = row.Held(scalar).Select(point).Where(each => each.Y < 10);
            curves.Add(new(row.Method.Name, held, style) { Colour = index });
            var adapting = row.Sweep.Where(trial => trial.Scalar == scalar && trial.StepYr is null).Select(point).ToList();
            if (adapting.Exists(each => each.X > 0))
                curves.Add(new(row.Method.Name + ", adapting", adapting, CurveStyle.Dots) { Colour = index });
        }

        return new(title, x, y, curves) { LogX = true, LogY = true, Width = 600, Height = 440 };
    }

    private sealed record Measured(Method Method, double Order, List<Trial> Sweep, List<Trial> Chosen)
    {
        public IEnumerable<Trial> Held(string scalar) => Sweep.Where(trial => trial.Scalar == scalar && trial.StepYr is not null);

        public double? LeastError(string scalar) =>
            Sweep.Where(trial => trial.Scalar == scalar && trial.Error >= 0).Min(trial => (double?)trial.Error);
    }
}
