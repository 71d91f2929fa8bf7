using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Core.Integration.Methods;
using Guidance.Studies.Plots;
using static Guidance.Cli.Studies.Gravity.Constants;

namespace Guidance.Cli.Studies.Catalogue;

internal sealed class ParkingOrbit() : Study("parking-orbit", "How well each method holds the altitude of a low circular orbit.")
{
    private static readonly Input<Method[]> Methods =
        Input.ListOf(Input.MethodChoice("euler,euler-cromer,ab2,ab3,ab4,verlet,rk4,richardson-verlet,dp54,flight"));

    private static readonly Input<double[]> Steps = Input.ListOf(SteppingInputs.Step("10s,1s"));
    private static readonly Input<double> Duration = SteppingInputs.Duration("24h");
    private static readonly Input<double> Radius =
        Input.Quantity("--radius", "6562.75km", "6380 km", "1e6 km", "The orbit's radius.");

    public override IReadOnlyList<Input> Inputs => [Methods, Steps, Duration, Radius, DempseyWorld.Choice];

    private protected override void Run(Given given, Effort effort, StudyResult result)
    {
        DempseyWorld world = DempseyWorld.Chosen(given);
        var (radiusM, stepsS) = (given.Get(Radius), given.Get(Steps));
        Stepping[] steppings =
        [
            .. from method in given.Get(Methods)
               from stepS in stepsS.Take(method.IsAdaptive ? 1 : stepsS.Length)
               select new Stepping(method, stepS),
        ];
        effort.Plan(steppings.Length + 2);

        result.Number("altitude_km", "Altitude at the start", "km", "N3", (radiusM - Earth.RadiusM) / 1000);
        result.Number("period_min", "Period", "min", "N2", PeriodS(world, radiusM, effort) / 60);
        result.Number(
            "published_period_h", "with the report's Earth", "h", "N2", PeriodS(DempseyWorld.Published, radiusM, effort) / 3600);

        Flown[] runs =
            [.. steppings.Select(stepping => Fly(new(Model(world, radiusM), stepping, effort), stepping, given.Get(Duration)))];
        result.Add(new Table<Flown>("runs", "Altitude", runs)
            .Text("method", "Method", run => run.Stepping.Method.Name)
            .Number("step_s", "Step", "s", Formats.AsGiven, run => run.Stepping.Method.IsAdaptive ? null : run.Stepping.StepS)
            .Number("lowest_km", "Lowest", "km", "N3", run => (run.NearestM - Earth.RadiusM) / 1000)
            .Number("highest_km", "Highest", "km", "N3", run => (run.FarthestM - Earth.RadiusM) / 1000)
            .Number("final_km", "Final", "km", "N3", run => (run.Run.Now.DistanceM(1, 0) - Earth.RadiusM) / 1000)
            .Number("largest_error_m", "Largest error", "m", Formats.Small,
                run => Math.Max(run.FarthestM - radiusM, radiusM - run.NearestM))
            .Number("evaluations", "Evaluations", "", "N0", run => run.Run.Evaluations)
            .Text("outcome", "Outcome", run => run.Run.Incidents is [var first, ..] ? first.KindName : "orbit"));
        foreach (Flown run in runs.Where(run => run.Run.Incidents.Count > 0))
            result.Note($"{run.Stepping.Method} at {run.Stepping.StepS} s. {run.Run.Incidents[0]}");
        foreach (double stepS in stepsS)
            result.Add(ErrorChart(runs.Where(run => run.Stepping.Method.IsAdaptive || run.Stepping.StepS == stepS), stepS));
    }

    private static NBody Model(DempseyWorld world, double radiusM) =>
        new([world.Earth.At(0, 0) with { IsFixed = true }, Circle(world, radiusM).Place(world.Craft)], world.Gravitation);

    private static Ellipse Circle(DempseyWorld world, double radiusM) => new(world.Gravitation * world.Earth.MassKg, radiusM);

    private static double? PeriodS(DempseyWorld world, double radiusM, Effort effort) =>
        Revolution.Fly(new(Model(world, radiusM), new(Method.Flight, 10), effort), 1.1 * Circle(world, radiusM).Period).PeriodS;

    private static Flown Fly(Simulation run, Stepping stepping, double durationS)
    {
        double startM = run.Now.DistanceM(1, 0), nearestM = startM, farthestM = startM;
        List<(double, double)> worstErrors = [];
        foreach (Snapshot now in run.Steps(durationS, durationS / 96))
        {
            (nearestM, farthestM) = (Math.Min(nearestM, now.DistanceM(1, 0)), Math.Max(farthestM, now.DistanceM(1, 0)));
            if (run.IsOnInterval)
                worstErrors.Add((now.TimeS / 3600, Math.Max(farthestM - startM, startM - nearestM)));
        }

        return new(stepping, run, nearestM, farthestM, new(stepping.Method.Name, worstErrors));
    }

    private static Chart ErrorChart(IEnumerable<Flown> runs, double stepS)
    {
        string title = FormattableString.Invariant($"Step of {stepS} s");
        Curve[] curves = [.. runs.Select(run => run.Errors)];
        return new(title, "Time (h)", "Largest altitude error so far (m)", curves) { LogY = true, Width = 580 };
    }

    private sealed record Flown(Stepping Stepping, Simulation Run, double NearestM, double FarthestM, Curve Errors);
}
