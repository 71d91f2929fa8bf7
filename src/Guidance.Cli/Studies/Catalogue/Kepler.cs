using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Ground;
using Guidance.Studies.Plots;
using static Guidance.Cli.Studies.Gravity.Constants;

namespace Guidance.Cli.Studies.Catalogue;

internal sealed class Kepler() : Study("kepler", "Kepler's third law, measured on Venus, the Earth and Mars.")
{
    private static readonly SteppingInputs Steps = new("0.001yr");
    private static readonly Input<double> Axis =
        Input.Quantity("--axis", null, "0.01 AU", "10000 AU", "Add a planet with this semi-major axis.");
    private static readonly Input<double> Eccentricity =
        Input.Number("--eccentricity", "0", 0, 0.999, "The added planet's eccentricity.");

    public override IReadOnlyList<Input> Inputs => [Axis, Eccentricity, .. Steps.All];

    private protected override void Run(Given given, Effort effort, StudyResult result)
    {
        List<(string Name, double AxisAu, double Eccentricity)> planets =
            [("Venus", 0.723, 0.007), ("Earth", 1, 0.017), ("Mars", 1.524, 0.093)];
        if (given.Has(Axis) || given.Has(Eccentricity))
            planets.Add(("Yours", given.Find(Axis) / AstronomicalUnit ?? 1, given.Get(Eccentricity)));
        effort.Plan(planets.Count);

        Revolution[] flown =
            [.. planets.Select(planet => Fly(planet.Name, planet.AxisAu, planet.Eccentricity, Steps.Read(given), effort))];
        double? departure = flown.Max(orbit => Departure(Ratio(orbit)));
        result.Number("largest_deviation", "Largest departure of T2/a3 from 1", "", Formats.Small, departure);
        result.Add(new Table<Revolution>("planets", "One measured revolution", flown)
            .Text("planet", "Planet", NameOf)
            .Number("semi_major_axis_au", "a", "AU", "F6", orbit => orbit.AxisM / AstronomicalUnit)
            .Number("eccentricity", "e", "", "F6", orbit => orbit.Eccentricity)
            .Number("period_yr", "T", "yr", "F6", orbit => orbit.PeriodS / Year)
            .Number("t2_over_a3", "T2/a3", "yr2/AU3", "F12", Ratio));
        foreach (Revolution orbit in flown.Where(orbit => orbit.Return is null))
            result.Note($"{orbit.Shortfall} Use a shorter step.");

        var paths = flown.Select(orbit => orbit.Trail.Path(NameOf(orbit), 1, 0, AstronomicalUnit));
        result.Add(Chart.Map("Orbits", "AU", paths, new("Sun", 0, 0)));
        result.Add(LawChart([.. flown.Where(orbit => orbit.Return is not null)]));
    }

    private static Revolution Fly(string name, double axisAu, double eccentricity, Stepping stepping, Effort effort)
    {
        var orbit = new Ellipse(Gravitation * TextbookSun.MassKg, axisAu * AstronomicalUnit, eccentricity);
        if (orbit.Periapsis <= Sun.RadiusM)
            throw new InputException("--axis and --eccentricity put the planet's perihelion inside the Sun");
        return Revolution.Fly(new(new([TextbookSun, orbit.Place(new(name, 0, 0))]), stepping, effort), 2 * orbit.Period);
    }

    private static string NameOf(Revolution orbit) => orbit.Run.Model.Bodies[1].Name;

    private static double? Departure(double? ratio) => ratio is { } value ? Math.Abs(value - 1) : null;

    private static double? Ratio(Revolution orbit) =>
        orbit.Return is null ? null : Point(orbit).PeriodSquared / Point(orbit).AxisCubed;

    private static (double AxisCubed, double PeriodSquared) Point(Revolution orbit) =>
        (Math.Pow(orbit.AxisM!.Value / AstronomicalUnit, 3), Math.Pow(orbit.PeriodS!.Value / Year, 2));

    private static Chart LawChart(Revolution[] flown)
    {
        double most = 1.1 * flown.Select(orbit => Point(orbit).AxisCubed).DefaultIfEmpty(1).Max();
        return new("The third law", "a³ (AU³)", "T² (yr²)", [new("T² = a³", [(0, 0), (most, most)], CurveStyle.Dashed)])
        {
            Marks = [.. flown.Select(orbit => new Mark(NameOf(orbit), Point(orbit).AxisCubed, Point(orbit).PeriodSquared))],
            Width = 480,
        };
    }
}
