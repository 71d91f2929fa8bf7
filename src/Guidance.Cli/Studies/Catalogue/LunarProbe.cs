using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Studies.Plots;

namespace Guidance.Cli.Studies.Catalogue;

internal sealed class LunarProbe()
    : Study("lunar-probe", "Whether a probe stays with the Moon when the Moon's own orbit is changed.")
{
    private const int TheEarth = 0, TheMoon = 1, TheProbe = 2;

    private static readonly SteppingInputs Steps = new("60s");
    private static readonly Input<double[]> Factors = MilnerWorld.VelocityFactors("1,0.4,1.5");
    private static readonly Input<double> Radius =
        Input.Quantity("--radius", "10000km", "1740 km", "300000 km", "The probe's distance from the Moon's centre.");
    private static readonly Input<double> Duration = SteppingInputs.Duration("60d");
    private static readonly Input<string> Direction =
        Input.Choice("--direction", "both", "Which way the probe circles.", "prograde", "retrograde", "both");

    public override IReadOnlyList<Input> Inputs => [Factors, Direction, Radius, Duration, .. Steps.All];

    private protected override void Run(Given given, Effort effort, StudyResult result)
    {
        string[] directions = given.Get(Direction) == "both" ? ["prograde", "retrograde"] : [given.Get(Direction)];
        double[] factors = given.Get(Factors);
        effort.Plan(factors.Length * directions.Length);

        Flown[] runs = [.. factors.SelectMany(factor => directions.Select(direction => Fly(factor, direction, given, effort)))];
        result.Add(new Table<Flown>("probes", "Where the probe ends up", runs)
            .Number("velocity_factor", "Moon's factor", "", Formats.AsGiven, run => run.Factor)
            .Text("direction", "Direction", run => run.Direction)
            .Text("outcome", "Outcome", run => Outcome(run.Run))
            .Number("time_d", "After", "d", "N3", run => run.End.Days)
            .Number("moon_distance_km", "From the Moon", "km", "N0", run => run.End.DistanceM(TheProbe, TheMoon) / 1000)
            .Number("earth_distance_km", "From the Earth", "km", "N0", run => run.End.DistanceM(TheProbe, TheEarth) / 1000));
        foreach (Flown run in runs)
        {
            if (Crash(run.Run) is { } crash)
                result.Note($"{run.Title}. {crash}");
            Curve[] paths = [run.Trail.Path("Probe", TheProbe, TheEarth, 1e6), run.Trail.Path("Moon", TheMoon, TheEarth, 1e6)];
            Chart map = Chart.Map(run.Title, "1,000 km", paths, new("", 0, 0));
            result.Add(runs.Length > 4 ? map.Small() : map);
        }
    }

    private static Flown Fly(double factor, string direction, Given given, Effort effort)
    {
        Body moon = MilnerWorld.Moon(factor);
        double radiusM = given.Get(Radius), durationS = given.Get(Duration);
        double speedMS = Math.Sqrt(MilnerWorld.Gravitation * moon.MassKg / radiusM) * (direction == "prograde" ? 1 : -1);
        Body probe = new Body("Probe", 0, 0).At(moon.PositionM.X + radiusM, moon.VelocityMS.Y + speedMS);

        var run = new Simulation(new([MilnerWorld.Earth, moon, probe], MilnerWorld.Gravitation), Steps.Read(given), effort);
        var trail = new Trail();
        foreach (Snapshot now in run.Steps(durationS, durationS / 1000).TakeWhile(_ => Crash(run) is null))
            trail.Add(now);
        return new(factor, direction, run, trail);
    }

    private static Incident? Crash(Simulation run) =>
        run.Incidents.FirstOrDefault(incident => incident.Kind != IncidentKind.Escape);

    /// <summary>With the Moon means bound to it, and inside the Hill sphere where its pull beats the Earth's tide.</summary>
    private static string Outcome(Simulation run)
    {
        if (Crash(run) is { } crash)
            return crash.Body == "Probe" ? $"hits the {crash.Other}" : "Moon hits the Earth";

        var (now, model) = (run.Now, run.Model);
        double hillM = now.DistanceM(TheMoon, TheEarth) * Math.Cbrt(model.Gm(TheMoon) / (3 * model.Gm(TheEarth)));
        if (now.DistanceM(TheProbe, TheMoon) < hillM && now.SpecificEnergy(TheProbe, TheMoon, model.Gm(TheMoon)) < 0)
            return "stays with the Moon";
        return now.SpecificEnergy(TheProbe, TheEarth, model.Gm(TheEarth)) < model.Gm(TheMoon) / now.DistanceM(TheProbe, TheMoon)
            ? "orbits the Earth"
            : "escapes both";
    }

    private sealed record Flown(double Factor, string Direction, Simulation Run, Trail Trail)
    {
        public Snapshot End => Crash(Run)?.At ?? Run.Now;

        public string Title => FormattableString.Invariant($"Factor {Factor}, {Direction}");
    }
}
