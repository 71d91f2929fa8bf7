using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Studies.Plots;
using static Guidance.Cli.Studies.Gravity.Constants;

namespace Guidance.Cli.Studies.Catalogue;

internal sealed class EarthMars() : Study("earth-mars", "The Earth and Mars about a fixed Sun, as their masses grow.")
{
    private const double MarsMasses = 0.1074, JupiterMasses = 317.89;
    private const int TheSun = 0, TheEarth = 1, TheMars = 2;

    private static readonly SteppingInputs Steps = new("0.001yr");
    private static readonly Input<double> EarthMass = Mass("--earth-mass", "1", "Run one case, with the Earth this heavy");
    private static readonly Input<double> MarsMass = Mass("--mars-mass", "0.1074", "Run one case, with Mars this heavy");
    private static readonly Input<double> Duration =
        SteppingInputs.Duration(null, "How long to run. By default ten orbits of Mars.");
    private static readonly Ellipse EarthOrbit = new(Gravitation * TextbookSun.MassKg, AstronomicalUnit);
    private static readonly Ellipse MarsOrbit = EarthOrbit with { Axis = 1.524 * AstronomicalUnit };

    private static readonly Case[] PublishedCases =
    [
        new("True masses", 1, MarsMasses),
        new("Earth as Jupiter", JupiterMasses, MarsMasses),
        new("Mars as Jupiter", 1, JupiterMasses),
        new("Both as Jupiter", JupiterMasses, JupiterMasses),
        new("Earth x 1e4", 1e4, MarsMasses),
        new("Mars x 1e4", 1, 1e4 * MarsMasses),
        new("Earth x 1e5", 1e5, MarsMasses),
        new("Mars x 1e5", 1, 1e5 * MarsMasses),
    ];

    public override IReadOnlyList<Input> Inputs => [EarthMass, MarsMass, Duration, .. Steps.All];

    private protected override void Run(Given given, Effort effort, StudyResult result)
    {
        Case[] cases = given.Has(EarthMass) || given.Has(MarsMass)
            ? [new("Your masses", given.Get(EarthMass), given.Get(MarsMass))]
            : PublishedCases;
        double durationS = given.Find(Duration) ?? 10 * MarsOrbit.Period;
        effort.Plan(cases.Length);

        Flown[] runs = [.. cases.Select(masses => Fly(masses, Steps.Read(given), durationS, effort))];
        result.Number("duration_yr", "Each case runs for", "yr", "N2", durationS / Year);
        result.Add(new Table<Flown>("cases", "Distance from the Sun (masses in Earths)", runs)
            .Text("case", "Case", run => run.Case.Name)
            .Number("earth_mass", "Earth mass", "", Formats.AsGiven, run => run.Case.Earth)
            .Number("mars_mass", "Mars mass", "", Formats.AsGiven, run => run.Case.Mars)
            .Number("earth_nearest_au", "Earth from", "AU", "F4", run => run.Earth.NearestAu)
            .Number("earth_farthest_au", "to", "AU", "F4", run => run.Earth.FarthestAu)
            .Number("mars_nearest_au", "Mars from", "AU", "F4", run => run.Mars.NearestAu)
            .Number("mars_farthest_au", "to", "AU", "F4", run => run.Mars.FarthestAu)
            .Number("relative_energy_change", "Energy change", "", Formats.Small, run => run.EnergyChange)
            .Text("outcome", "Outcome", Outcome));
        foreach (Flown run in runs)
        {
            foreach (Incident incident in run.Incidents)
                result.Note($"{run.Case.Name}. {incident}");
            if (run.Incidents.Count > 0 && Math.Abs(run.EnergyChange) > 1e-6)
                result.Note($"{run.Case.Name}. The energy was not kept, so this outcome may be the method's doing.");
            Chart map = Chart.Map(run.Case.Name, "AU", [Path(run, "Earth", TheEarth), Path(run, "Mars", TheMars)], new("", 0, 0));
            result.Add(runs.Length > 4 ? map.Small() : map);
        }
    }

    private static Curve Path(Flown run, string name, int body) => run.Trail.Path(name, body, TheSun, AstronomicalUnit);

    private static Input<double> Mass(string name, string fallback, string help) =>
        Input.Number(name, fallback, 1e-6, 1e7, help + ", in Earth masses.");

    private static Flown Fly(Case masses, Stepping stepping, double durationS, Effort effort)
    {
        // The planets are points, as in the report: a true radius would mean nothing at these masses.
        var model = new NBody(
        [
            TextbookSun,
            EarthOrbit.Place(new("Earth", masses.Earth * Earth.MassKg, 0)),
            MarsOrbit.Place(new("Mars", masses.Mars * Earth.MassKg, 0)),
        ]);
        var run = new Simulation(model, stepping, effort);
        Totals first = Totals.Of(model, run.Now);
        var trail = new Trail();
        Band earth = Band.Empty, mars = Band.Empty;
        foreach (Snapshot now in run.Steps(durationS, durationS / 1200))
        {
            // Once a planet has gone, more of its path would only shrink the picture.
            if (run.Incidents.Count == 0)
                trail.Add(now);
            (earth, mars) = (earth.With(now.DistanceM(TheEarth, TheSun)), mars.With(now.DistanceM(TheMars, TheSun)));
        }

        return new(masses, earth, mars, Totals.Of(model, run.Now).EnergyChangeSince(first), run.Incidents, trail);
    }

    /// <summary>Stable orbits stay within a band 5% wide. Smeared ones spread further, but do not reach each other.</summary>
    private static string Outcome(Flown run) => run switch
    {
        { Incidents: [{ Kind: IncidentKind.Escape } escape, ..] } => $"{escape.Body} ejected",
        { Incidents: [var incident, ..] } => incident.KindName,
        _ when run.Earth.FarthestAu > run.Mars.NearestAu => "crossing",
        _ => Math.Max(run.Earth.Width, run.Mars.Width) < 0.05 ? "stable" : "smeared",
    };

    private sealed record Case(string Name, double Earth, double Mars);

    private sealed record Flown(
        Case Case, Band Earth, Band Mars, double EnergyChange, IReadOnlyList<Incident> Incidents, Trail Trail);

    private readonly record struct Band(double NearestAu, double FarthestAu)
    {
        public static Band Empty => new(double.PositiveInfinity, 0);

        public double Width => FarthestAu / NearestAu - 1;

        public Band With(double distanceM) =>
            new(Math.Min(NearestAu, distanceM / AstronomicalUnit), Math.Max(FarthestAu, distanceM / AstronomicalUnit));
    }
}
