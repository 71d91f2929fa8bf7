using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Ground;
using Guidance.Studies.Plots;
using static Guidance.Cli.Studies.Gravity.Constants;

namespace Guidance.Cli.Studies.Catalogue;

internal sealed class Mercury()
    : Study("mercury", "The turning of Mercury's perihelion when the force gains a factor 1 + alpha/r^2.")
{
    private const double ArcsecondsPerRadian = 180 * 3600 / Math.PI;
    private const double RelativityArcsecPerCentury = 43;

    private static readonly SteppingInputs Steps = new("0.0001yr");
    private static readonly Input<double> Alpha =
        Input.Number("--alpha", "1.1e-8", -1e-3, 1e-2, "The correction, in AU^2.", unit: "AU2");
    private static readonly Input<double> Duration = SteppingInputs.Duration("100yr");
    private static readonly Ellipse Orbit = new(Gravitation * TextbookSun.MassKg, 0.387098 * AstronomicalUnit, 0.20563);

    public override IReadOnlyList<Input> Inputs => [Alpha, Duration, .. Steps.All];

    private protected override void Run(Given given, Effort effort, StudyResult result)
    {
        var (alphaAu2, durationS) = (given.Get(Alpha), given.Get(Duration));
        if (durationS < 1.1 * Orbit.Period)
            throw new InputException("--duration must be at least 97 d, so that Mercury comes back to its perihelion");

        effort.Plan(3);
        Flown Fly(double alpha) => Measure(alpha, new(Model(alpha), Steps.Read(given), effort), durationS);
        Flown asked = Fly(alphaAu2), newtonian = Fly(0), relativistic = Fly(RelativityArcsecPerCentury / FirstOrderRate(1));
        double? neededAu2 = relativistic.AlphaAu2 * RelativityArcsecPerCentury / (relativistic.Rate - newtonian.Rate);

        result.Number("alpha_au2", "Alpha", "AU2", Formats.AsGiven, alphaAu2);
        result.Number("arcsec_per_century", "Perihelion turns", "arcsec/century", "N3", asked.Rate);
        result.Number("deg_per_century", "which is", "deg/century", "N5", asked.Rate / 3600);
        result.Number("alpha_for_43_arcsec_au2", "43 arcsec/century needs alpha", "AU2", "0.0000e0", neededAu2);
        result.Number("ellipse_error_km", "At alpha = 0, farthest from the exact ellipse", "km", "0.00e0",
            newtonian.FarthestFromEllipseM / 1000);
        result.Add(new Table<Flown>("runs", "Turning of the perihelion", [asked, newtonian, relativistic])
            .Number("alpha_au2", "Alpha", "AU2", "0.####e0", run => run.AlphaAu2)
            .Number("perihelia", "Perihelia", "", "N0", run => run.Passages.Count - 1)
            .Number("arcsec_per_century", "Measured", "arcsec/century", "N6", run => run.Rate)
            .Number("first_order_arcsec_per_century", "First-order theory", "arcsec/century", "N6",
                run => FirstOrderRate(run.AlphaAu2)));
        result.Add(new Table<(double Years, double Arcsec)>("perihelia", "Each perihelion", asked.Passages) { IsLong = true }
            .Number("time_yr", "Time", "yr", "F6", passage => passage.Years)
            .Number("longitude_arcsec", "Longitude", "arcsec", "N4", passage => passage.Arcsec));
        foreach (Incident incident in asked.Incidents)
            result.Note($"{incident}");
        if (!(Math.Abs(newtonian.Rate ?? double.NaN) < 0.1))
            result.Note($"The method turns the perihelion by itself, as the run at alpha = 0 shows: use a shorter step.");

        string label = FormattableString.Invariant($"alpha = {alphaAu2:g} AU²");
        Curve[] curves = [new(label, asked.Passages), new("alpha = 0", newtonian.Passages)];
        result.Add(new Chart("Mercury's perihelion", "Time (yr)", "Longitude (arcsec)", curves));
    }

    /// <summary>2πα/p² each orbit, in arcseconds a century.</summary>
    private static double FirstOrderRate(double alphaAu2)
    {
        double semiLatusAu = Orbit.Periapsis * (1 + Orbit.Eccentricity) / AstronomicalUnit;
        return Math.Tau * alphaAu2 / (semiLatusAu * semiLatusAu) * ArcsecondsPerRadian * 100 * Year / Orbit.Period;
    }

    /// <summary>Starts at the speed that keeps Mercury's true perihelion and aphelion under the stronger force.</summary>
    private static NBody Model(double alphaAu2)
    {
        double alphaM2 = alphaAu2 * AstronomicalUnit * AstronomicalUnit, near = Orbit.Periapsis, far = Orbit.Apoapsis;
        double Depth(double distance) => Orbit.Gm / distance * (1 + alphaM2 / (3 * distance * distance));
        double speed = Math.Sqrt(2 * (Depth(near) - Depth(far)) / (1 - near * near / (far * far)));
        return new([TextbookSun, new Body("Mercury", 0, 0).At(near, speed)]) { AlphaM2 = alphaM2 };
    }

    private static Flown Measure(double alphaAu2, Simulation run, double durationS)
    {
        List<(double Years, double Arcsec)> passages = [(0, 0)];
        double longitude = 0, farthestM = 0;
        foreach (Snapshot now in run.Steps(durationS, Orbit.Period / 4.1))
        {
            if (run.IsOnInterval)
                farthestM = Math.Max(farthestM, (now.PositionM(1) - Orbit.PositionAt(now.TimeS)).Length);
            if (run.Rising(moment => moment.Parting(1, 0)) is not { } perihelion || perihelion.TimeS < Orbit.Period / 4)
                continue;
            longitude += Math.IEEERemainder(
                Math.Atan2(perihelion.PositionM(1).Y, perihelion.PositionM(1).X) - longitude, Math.Tau);
            passages.Add((perihelion.TimeS / Year, longitude * ArcsecondsPerRadian));
        }

        return new(alphaAu2, passages, farthestM, run.Incidents);
    }

    private sealed record Flown(
        double AlphaAu2, List<(double Years, double Arcsec)> Passages, double FarthestFromEllipseM,
        IReadOnlyList<Incident> Incidents)
    {
        public double? Rate => Passages.Count > 1 ? 100 * Passages[^1].Arcsec / Passages[^1].Years : null;
    }
}
