using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Ground;
using Guidance.Studies.Plots;
using static Guidance.Cli.Studies.Gravity.Constants;

namespace Guidance.Cli.Studies.Catalogue;

internal sealed class Hohmann() : Study("hohmann", "A Hohmann transfer between circular Earth orbits, by formula and flown.")
{
    private const double PublishedGm = 6.67e-11 * 5.972e24;

    private static readonly SteppingInputs Steps = new("10s");
    private static readonly Input<double> From =
        Radius("--from", "6694.7km", "The first orbit's radius, from the Earth's centre.");
    private static readonly Input<double> To = Radius("--to", "42048.8km", "The last orbit's radius.");
    private static readonly Input<double> Via = Radius("--via", null, "Stop in a circular orbit of this radius on the way.");
    private static readonly Input<string> Choice =
        Input.Choice("--constants", "published", "The report's GM, or today's.", "modern", "published");

    public override IReadOnlyList<Input> Inputs => [From, To, Via, Choice, .. Steps.All];

    private protected override void Run(Given given, Effort effort, StudyResult result)
    {
        Body earth =
            Earth with { IsFixed = true, MassKg = given.Get(Choice) == "published" ? PublishedGm / Gravitation : Earth.MassKg };
        double[] radiiM = given.Find(Via) is { } viaM ? [given.Get(From), viaM, given.Get(To)] : [given.Get(From), given.Get(To)];
        effort.Plan(radiiM.Length - 1);

        Leg[] formula = [.. radiiM.Zip(radiiM[1..], (from, to) => Formula(Gravitation * earth.MassKg, from, to))];
        List<Leg> flown = [];
        List<Curve> curves = [.. radiiM.Select(Circle)];
        foreach (double toM in radiiM[1..])
        {
            Leg plan = Formula(Gravitation * earth.MassKg, flown.LastOrDefault()?.ToM ?? radiiM[0], toM);
            Revolution half = Coast(earth, plan, Steps.Read(given), effort);

            // Each leg is flown from the x axis; the second is drawn half a turn on, where the first ended.
            curves.Add(
                half.Trail.Path($"Leg {flown.Count + 1}", 1, 0, flown.Count == 0 ? 1e6 : -1e6) with { Colour = flown.Count });
            if (half.Opposite is null)
            {
                result.Note($"{half.Shortfall} Use a shorter step.");
                break;
            }

            flown.Add(Arrive(plan, half.Opposite, Gravitation * earth.MassKg));
        }

        bool arrived = flown.Count == formula.Length;
        result.Number("delta_v_m_s", "Delta-v, flown", "m/s", "N2", arrived ? flown.Sum(leg => leg.DeltaVMS) : null);
        result.Number("formula_delta_v_m_s", "by formula", "m/s", "N2", formula.Sum(leg => leg.DeltaVMS));
        result.Number("transfer_time_s", "Transfer time, flown", "s", "N2", arrived ? flown.Sum(leg => leg.TimeS) : null);
        result.Number("formula_transfer_time_s", "by formula", "s", "N2", formula.Sum(leg => leg.TimeS));
        result.Number(
            "radius_error_m", "Final radius missed by", "m", Formats.Small, arrived ? flown[^1].ToM - radiiM[^1] : null);
        result.Add(LegTable([.. formula, .. flown]));
        result.Add(Chart.Map("Hohmann transfer", "1,000 km", curves, new("", 0, 0, earth.RadiusM / 1e6)));
    }

    private static Input<double> Radius(string name, string? fallback, string help) =>
        Input.Quantity(name, fallback, "6380 km", "1e8 km", help);

    private static Leg Formula(double gm, double fromM, double toM)
    {
        Ellipse transfer = Ellipse.Between(gm, fromM, toM);
        return new(
            "formula", fromM, toM, transfer.SpeedAt(fromM) - Math.Sqrt(gm / fromM), Math.Sqrt(gm / toM) - transfer.SpeedAt(toM),
            transfer.Period / 2);
    }

    private static Revolution Coast(Body earth, Leg plan, Stepping stepping, Effort effort)
    {
        Body craft =
            new Body("Craft", 0, 0).At(plan.FromM, Math.Sqrt(Gravitation * earth.MassKg / plan.FromM) + plan.FirstBurnMS);
        return Revolution.Fly(new(new([earth, craft]), stepping, effort), 2.01 * plan.TimeS, halfOnly: true);
    }

    /// <summary>The second burn is whatever makes a circle of the state that the craft really arrived in.</summary>
    private static Leg Arrive(Leg plan, Snapshot arrival, double gm)
    {
        double radiusM = arrival.DistanceM(1, 0);
        Vector3d burn = new Vector3d(0, -Math.Sqrt(gm / radiusM), 0) - arrival.VelocityMS(1);
        double burnMS = Math.CopySign(burn.Length, -burn.Y);
        return plan with { Source = "flown", ToM = radiusM, SecondBurnMS = burnMS, TimeS = arrival.TimeS };
    }

    private static Curve Circle(double radiusM)
    {
        const int Grey = 9;
        var turns = Enumerable.Range(0, 121).Select(part => Math.SinCos(part * Math.Tau / 120));
        var points = turns.Select(turn => (turn.Cos * radiusM / 1e6, turn.Sin * radiusM / 1e6));
        return new("", points, CurveStyle.Dashed) { Colour = Grey };
    }

    private static Table<Leg> LegTable(Leg[] legs) => new Table<Leg>("legs", "Legs (a negative burn slows the craft)", legs)
        .Text("source", "Source", leg => leg.Source)
        .Number("from_km", "From", "km", "N3", leg => leg.FromM / 1000)
        .Number("to_km", "To", "km", "N3", leg => leg.ToM / 1000)
        .Number("first_burn_m_s", "First burn", "m/s", "N3", leg => leg.FirstBurnMS)
        .Number("second_burn_m_s", "Second burn", "m/s", "N3", leg => leg.SecondBurnMS)
        .Number("time_s", "Time", "s", "N3", leg => leg.TimeS);

    private sealed record Leg(string Source, double FromM, double ToM, double FirstBurnMS, double SecondBurnMS, double TimeS)
    {
        public double DeltaVMS => Math.Abs(FirstBurnMS) + Math.Abs(SecondBurnMS);
    }
}
