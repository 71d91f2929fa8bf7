using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Ground;
using Guidance.Studies.Plots;
using static Guidance.Cli.Studies.Gravity.Constants;

namespace Guidance.Cli.Studies.Catalogue;

internal sealed class OwnBodies() : Study("n-body", "Your own bodies, from a file; or three equal stars on a figure of eight.")
{
    private static readonly SteppingInputs Steps = new("1h", "1e-12");
    private static readonly Input<double> Duration = SteppingInputs.Duration("1yr");
    private static readonly Input<string> File =
        Input.Text("--bodies", null, "FILE", "A TOML file with a [[body]] table for each body.");
    private static readonly Input<string> About =
        Input.Text("--about", null, "BODY", "The body that states are given about. By default the heaviest.");

    public override IReadOnlyList<Input> Inputs => [File, Duration, Survey.Every, About, .. Steps.All];

    private protected override void Run(Given given, Effort effort, StudyResult result)
    {
        IReadOnlyList<Body> bodies = given.Has(File) ? BodyFile.Load(given.Get(File)) : FigureOfEight();
        var run = new Simulation(new(bodies), Steps.Read(given), effort);
        var survey = new Survey(run, given.Has(About) ? given.Get(About) : bodies.MaxBy(body => body.MassKg)!.Name);
        survey.Fly(given.Get(Duration), given.Find(Survey.Every));

        result.Text("method", "Method", Steps.Read(given).Method.Name);
        survey.Describe(result);
        var (unit, unitM) = run.Model.LengthUnitM > 0.05 * AstronomicalUnit ? ("AU", AstronomicalUnit) : ("km", 1000);
        result.Add(given.Has(About) ? survey.MapOfAll(unit, unitM) : InertialMap(bodies, survey.Trail, unit, unitM));
        result.Add(survey.EnergyChart());
    }

    private static Chart InertialMap(IReadOnlyList<Body> bodies, Trail trail, string unit, double unitM)
    {
        var paths = bodies.Select((body, index) =>
            trail.Plot(body.Name, now => now.PositionM(index).X / unitM, now => now.PositionM(index).Y / unitM));
        return Chart.Map("Paths", unit, paths, null);
    }

    /// <summary>Chenciner and Montgomery's periodic orbit, for three Suns and a unit of 1 AU. It takes 367.74 days.</summary>
    private static Body[] FigureOfEight()
    {
        Vector3d place = AstronomicalUnit * new Vector3d(0.97000436, -0.24308753, 0);
        Vector3d velocity = Math.Sqrt(Gravitation * Sun.MassKg / AstronomicalUnit) * new Vector3d(-0.93240737, -0.86473146, 0);
        return
        [
            Sun with { Name = "A", PositionM = place, VelocityMS = velocity / -2 },
            Sun with { Name = "B", PositionM = -place, VelocityMS = velocity / -2 },
            Sun with { Name = "C", VelocityMS = velocity },
        ];
    }
}
