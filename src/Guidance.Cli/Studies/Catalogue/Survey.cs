using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Ground;
using Guidance.Studies.Plots;

namespace Guidance.Cli.Studies.Catalogue;

/// <summary>A run of free bodies, reported at intervals: what <c>sun-earth-moon</c> and <c>n-body</c> have in common.</summary>
internal sealed class Survey
{
    private const int MostReports = 2000;
    private const int PlottedPoints = 1000;

    private readonly Simulation run;
    private readonly int about;
    private readonly List<Report> reports = [];

    public Survey(Simulation run, string aboutName)
    {
        string[] names = [.. run.Model.Bodies.Select(body => body.Name)];
        about = Array.FindIndex(names, name => name.Equals(aboutName.Trim(), StringComparison.OrdinalIgnoreCase));
        this.run = about >= 0 ? run : throw Input.Refusal("--about", aboutName, string.Join(" or ", names));
    }

    public static Input<double> Every { get; } =
        Input.Quantity("--every", null, "0.001 s", "1e6 yr", "The time between reports. By default a twelfth of the run.");

    public Trail Trail { get; } = new();

    private IReadOnlyList<Body> Bodies => run.Model.Bodies;

    public void Fly(double durationS, double? everyS, Action? afterStep = null)
    {
        double reportS = Math.Min(everyS ?? durationS / 12, durationS);
        if (durationS / reportS > MostReports)
            throw new InputException(
                FormattableString.Invariant($"--every gives {durationS / reportS:N0} reports; the limit is {MostReports:N0}"));

        int landings = 0, landingsPerReport = (int)Math.Ceiling(PlottedPoints * reportS / durationS);
        foreach (Snapshot now in run.Steps(durationS, reportS / landingsPerReport))
        {
            Trail.Add(now);
            afterStep?.Invoke();
            if (run.IsOnInterval && landings++ % landingsPerReport == 0)
                Record();
        }

        if (reports[^1].Now != run.Now)
            Record();
    }

    /// <param name="result">Receives the tables and the findings.</param>
    /// <param name="addColumns">Adds the study's own columns to the history, after its time.</param>
    public void Describe(StudyResult result, Action<Table<Report>>? addColumns = null)
    {
        Totals first = reports[0].Totals, last = reports[^1].Totals;
        var history = new Table<Report>("history", "Change since the start", reports)
            .Number("time_d", "Time", "d", "N3", row => row.Now.Days);
        addColumns?.Invoke(history);
        result.Add(history
            .Number("energy_j", "Total energy", "J", "0.000000e0", row => row.Totals.Energy)
            .Number("relative_energy_change", "Energy", "relative", Formats.Small, row => row.Totals.EnergyChangeSince(first))
            .Number("relative_momentum_change", "Momentum", "relative", Formats.Small,
                row => row.Totals.MomentumChangeSince(first))
            .Number("relative_angular_momentum_change", "Angular momentum", "relative", Formats.Small,
                row => row.Totals.AngularMomentumChangeSince(first)));
        result.Add(States());
        result.Add(Events());

        result.Number("time_d", "Ran for", "d", "N3", run.Now.Days);
        result.Number("relative_energy_change", "Relative change of energy", "", Formats.Small, last.EnergyChangeSince(first));
        result.Number("relative_momentum_change", "of momentum", "", Formats.Small, last.MomentumChangeSince(first));
        result.Number(
            "relative_angular_momentum_change", "of angular momentum", "", Formats.Small, last.AngularMomentumChangeSince(first));
        result.Number("momentum_kg_m_s", "Total momentum", "kg m/s", "0.000000e0", last.Momentum.Length);
        result.Number("angular_momentum_kg_m2_s", "Total angular momentum", "kg m2/s", "0.000000e0", last.AngularMomentum.Length);
        result.Number("evaluations", "Force evaluations", "", "N0", run.Evaluations);
        foreach (Incident incident in run.Incidents)
            result.Note($"{incident}");
    }

    public Chart EnergyChart()
    {
        var changes = reports.Select(row => (row.Now.Days, row.Totals.EnergyChangeSince(reports[0].Totals)));
        return new("Total energy", "Time (d)", "Relative change", [new("", changes, CurveStyle.LineWithDots)]) { Width = 480 };
    }

    public Chart Map(IEnumerable<int> bodies, int centre, string unit, double unitM)
    {
        var paths = bodies.Where(body => body != centre).Select(body => Trail.Path(Bodies[body].Name, body, centre, unitM));
        return Chart.Map($"About {Bodies[centre].Name}", unit, paths, new(Bodies[centre].Name, 0, 0));
    }

    public Chart MapOfAll(string unit, double unitM) => Map(Enumerable.Range(0, Bodies.Count), about, unit, unitM);

    private void Record() => reports.Add(new(
        run.Now, Totals.Of(run.Model, run.Now), [.. Enumerable.Range(0, Bodies.Count).Where(body => !run.Model.IsGone(body))]));

    private Table<(Snapshot Now, int Body)> States()
    {
        var rows = reports.Where(report => report.Present.Contains(about))
            .SelectMany(report => report.Present.Where(body => body != about).Select(body => (report.Now, body))).ToList();
        var table = new Table<(Snapshot Now, int Body)>("states", $"Positions and velocities about {Bodies[about].Name}", rows)
        {
            IsLong = rows.Count > 60,
        };
        return table.Number("time_d", "Time", "d", "N3", row => row.Now.Days)
            .Text("body", "Body", row => Bodies[row.Body].Name)
            .Number("x_km", "x", "km", "N1", row => row.Now.PositionM(row.Body, about).X / 1000)
            .Number("y_km", "y", "km", "N1", row => row.Now.PositionM(row.Body, about).Y / 1000)
            .Number("z_km", "z", "km", "N1", row => row.Now.PositionM(row.Body, about).Z / 1000)
            .Number("vx_km_s", "vx", "km/s", "F4", row => row.Now.VelocityMS(row.Body, about).X / 1000)
            .Number("vy_km_s", "vy", "km/s", "F4", row => row.Now.VelocityMS(row.Body, about).Y / 1000)
            .Number("vz_km_s", "vz", "km/s", "F4", row => row.Now.VelocityMS(row.Body, about).Z / 1000);
    }

    // The notes say the same in words.
    private Table<Incident> Events() => new Table<Incident>("events", "Collisions and escapes", run.Incidents) { IsLong = true }
        .Number("time_s", "Time", "s", "N1", incident => incident.At.TimeS)
        .Text("kind", "Kind", incident => incident.KindName)
        .Text("body", "Body", incident => incident.Body)
        .Text("other", "Other body", incident => incident.Other);

    /// <param name="Present">The bodies that no collision has taken out.</param>
    public sealed record Report(Snapshot Now, Totals Totals, int[] Present);
}
