using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Core.Integration.Methods;
using Guidance.Ground;
using Guidance.Studies.Plots;
using static Guidance.Cli.Studies.Gravity.Constants;

namespace Guidance.Cli.Studies.Catalogue;

internal sealed class MoonOrbit()
    : Study("moon-orbit", "The Moon's orbit at other speeds: impact, ellipses and the threshold of escape.")
{
    private const int Bisections = 30;

    private static readonly SteppingInputs Steps = new("60s");
    private static readonly Input<double[]> Factors = MilnerWorld.VelocityFactors("0.05,0.4,1,1.3,1.5");
    private static readonly Input<bool> Points =
        Input.Switch("--point-masses", "Give the Earth and Moon no size, so that a thin ellipse can be flown.");

    public override IReadOnlyList<Input> Inputs => [Factors, Points, .. Steps.All];

    private protected override void Run(Given given, Effort effort, StudyResult result)
    {
        double[] factors = given.Get(Factors);
        effort.Plan(factors.Length);
        Simulation Start(double factor) => new(Model(factor, given.Get(Points)), Steps.Read(given), effort);

        (double Factor, Revolution Orbit)[] runs =
            [.. factors.Select(factor => (factor, Revolution.Fly(Start(factor), LongestS(factor))))];
        result.Number("escape_factor", "Escape begins at a factor of", "", "F8", EscapeFactor());
        result.Add(new Table<(double Factor, Revolution Orbit)>("orbits", "One revolution", runs)
            .Number("velocity_factor", "Factor", "", "g9", run => run.Factor)
            .Text("outcome", "Outcome", run => Outcome(run.Orbit))
            .Number("perigee_km", "Perigee", "km", "N1", run => run.Orbit.NearestM / 1000)
            .Number("apogee_km", "Apogee", "km", "N1", run => run.Orbit.FarthestM / 1000)
            .Number("eccentricity", "e", "", "F6", run => run.Orbit.Eccentricity)
            .Number("period_d", "Period", "d", "N4", run => run.Orbit.PeriodS / Day)
            .Number("impact_d", "Impact", "d", "N4", run => Outcome(run.Orbit) == "impact" ? run.Orbit.Run.Now.Days : null)
            .Number("relative_energy_change", "Energy change", "", Formats.Small, run => EnergyChange(run.Orbit.Run)));
        foreach (var (factor, orbit) in runs)
        {
            if (orbit.Run.Incidents is [var incident, ..])
                result.Note($"Factor {factor}. {incident}");
            if (Math.Abs(EnergyChange(orbit.Run)) > 1e-2)
                result.Note($"Factor {factor}. The energy was not kept, so this outcome may be the method's doing.");
        }

        var paths = runs.Select(run => run.Orbit.Trail.Path(FormattableString.Invariant($"Factor {run.Factor}"), 1, 0, 1e6));
        result.Add(Chart.Map("The Moon at other speeds", "1,000 km", paths, new("", 0, 0)) with { Width = 720, Height = 560 });
    }

    private static NBody Model(double factor, bool asPoints)
    {
        Body[] bodies = [MilnerWorld.Earth, MilnerWorld.Moon(factor)];
        return new(asPoints ? [.. bodies.Select(body => body with { RadiusM = 0 })] : bodies, MilnerWorld.Gravitation);
    }

    /// <summary>Time enough to come round, but at most 10,000 years; or to be seen to escape.</summary>
    private static double LongestS(double factor) => factor * factor < 2
        ? Math.Min(1.5 * new Ellipse(MilnerWorld.EarthGm, MilnerWorld.MoonDistanceM / (2 - factor * factor)).Period, 1e4 * Year)
        : Year / 2;

    private static double EnergyChange(Simulation run) =>
        Totals.Of(run.Model, run.Now).EnergyChangeSince(Totals.Of(run.Model, run.Model.Start));

    private static string Outcome(Revolution orbit) => orbit.Run.Incidents switch
    {
        [{ Kind: IncidentKind.Escape }, ..] => "escape",
        [_, ..] => "impact",
        _ => orbit.Return is null ? "still away" : "orbit",
    };

    /// <summary>
    /// Bisects on what flown orbits do. Half a year takes a Moon near the threshold well past where escape is judged.
    /// </summary>
    private static double EscapeFactor() => Roots.LastHolding(1, 2, Bisections, factor =>
    {
        var run = new Simulation(Model(factor, asPoints: true), new(Method.Flight, 60), new(null));
        return !run.Steps(Year / 2, Year / 2).Any(_ => run.Incidents is [{ Kind: IncidentKind.Escape }]);
    });
}
