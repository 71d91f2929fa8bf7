using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Studies.Plots;
using static Guidance.Cli.Studies.Gravity.Constants;

namespace Guidance.Cli.Studies.Catalogue;

internal sealed class SunEarthMoon()
    : Study("sun-earth-moon", "A year of the Sun, Earth, Moon and a craft, all attracting one another.")
{
    private const int TheSun = 0, TheEarth = 1, TheMoon = 2;

    // Seen from the Sun, the craft's place about the Earth has only eleven digits: a finer tolerance would chase rounding.
    private static readonly SteppingInputs Steps = new("450s", "1e-11");
    private static readonly Input<double> Duration = SteppingInputs.Duration("31556925.2522s");
    private static readonly Input<bool> NoMoon = Input.Switch("--no-moon", "Leave the Moon out.");
    private static readonly Input<string> About = Input.Text("--about", "Earth", "BODY", "The body that states are given about.");

    public override IReadOnlyList<Input> Inputs => [.. Steps.All, NoMoon, DempseyWorld.Choice, Duration, Survey.Every, About];

    private protected override void Run(Given given, Effort effort, StudyResult result)
    {
        DempseyWorld world = DempseyWorld.Chosen(given);
        bool hasMoon = !given.Get(NoMoon);
        Body[] bodies = hasMoon ? [world.Sun, world.Earth, world.Moon, world.Craft] : [world.Sun, world.Earth, world.Craft];
        Table start = StartTable(new(bodies, world.Gravitation));

        Stepping stepping = Steps.Read(given);
        var run = new Simulation(new(bodies, world.Gravitation), stepping, effort);
        var survey = new Survey(run, given.Get(About));
        List<double> monthEndsS = [];
        survey.Fly(given.Get(Duration), given.Find(Survey.Every), () =>
        {
            if (hasMoon && run.Rising(now => now.PositionM(TheMoon, TheEarth).Y) is { } crossing)
                monthEndsS.Add(crossing.TimeS);
        });

        result.Text("method", "Method", stepping.Method.Name);
        result.Number("sun_distance_km", "Earth to Sun at the end", "km", "N1", SunDistanceKm(run.Now));
        result.Number("sidereal_month_d", "Mean sidereal month", "d", "F5", monthEndsS.LastOrDefault() / monthEndsS.Count / Day);
        survey.Describe(
            result, history => history.Number("sun_distance_km", "Earth to Sun", "km", "N1", row => SunDistanceKm(row.Now)));
        result.Add(start);
        if (run.Incidents.Any(incident => incident.Body == world.Craft.Name) && !stepping.Method.IsAdaptive)
            result.Note($"The craft's fate is the method's doing: this step is too long for so low an orbit.");

        Curve distance = survey.Trail.Plot("", now => now.Days, now => SunDistanceKm(now) / 1000);
        result.Add(new Chart("Earth to Sun", "Time (d)", "Distance (1,000 km)", [distance]) { Width = 520 });
        result.Add(hasMoon ? survey.Map([TheMoon], TheEarth, "1,000 km", 1e6) : survey.EnergyChart());
    }

    private static double SunDistanceKm(Snapshot now) => now.DistanceM(TheEarth, TheSun) / 1000;

    private static Table<int> StartTable(NBody model) =>
        new Table<int>("start", "At the start", Enumerable.Range(0, model.Bodies.Count))
            .Text("body", "Body", body => model.Bodies[body].Name)
            .Number("mass_kg", "Mass", "kg", "0.########e0", body => model.Bodies[body].MassKg)
            .Number("x_m", "x", "m", "0.##########e0", body => model.Bodies[body].PositionM.X)
            .Number("vy_m_s", "vy", "m/s", "N7", body => model.Bodies[body].VelocityMS.Y)
            .Number("ax_m_s2", "ax", "m/s2", "0.0000000000e0", body => model.AccelerationMS2(model.Start, body).X);
}
