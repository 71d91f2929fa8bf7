using System.CommandLine;
using Guidance.Analysis.Reports;
using Guidance.Cli.Files;
using Guidance.Cli.Shell;
using Guidance.Ground.Fitting;
using Guidance.Ground.Text;
using Guidance.Ground.Trajectories;

namespace Guidance.Cli.Fitting;

internal static class FitCommand
{
    private static readonly Argument<string[]> Data = new("DATA")
    {
        Description = "CCSDS TDMs, and trajectory files whose states are fixes.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string> Guess = Options.Parsed(
        "--guess", "FILE", "A trajectory file, such as an OPM, with a first guess of the state.", path => path, required: true);

    private static readonly Option<string?> Out = Options.Text("--out", "FILE.opm", "Write the state and its covariance.");

    private static readonly Option<string?> Report =
        Options.Text("--report", "FILE.html", "The page of residuals. Default: out/fit/report.html.");

    public static Command Create() => Commands.Define(
        "fit",
        "Determine an orbit and its covariance from tracking or fixes, starting from a first guess.",
        """
        guidance fit W3B.tdm --guess guess.opm --estimate biases,acceleration --out w3b.opm
        guidance fit receiver.csv --guess receiver.csv --at 2026-04-03T12:00Z
        """,
        [Data, Guess, Out, Report, .. FitOptions.All],
        Run);

    private static int Run(Invocation run)
    {
        string[] paths = run.Get(Data);
        string?[] inputs = [.. paths, run.Get(Guess), run.Get(SharedOptions.Ephemeris)];
        string reportPath = run.Get(Report) ?? Path.Combine("out", "fit", "report.html");
        Trajectory guess = run.ReadTrajectory(run.Get(Guess));
        OrbitFit request = FitOptions.Read(run, paths);
        using OutputFile? opm = run.Get(Out) is { } path ? OutputFile.Create(path, FileKind.Opm, inputs) : null;
        using OutputFile? report = ReportFile.Open(run, reportPath, wasAskedFor: run.Has(Report), inputs);

        FitResult fit = request.Run(guess, run.Cancellation);
        run.Warn(fit.Warnings);
        report?.Writer.Write(FitReport.Html(guess.Name, paths, fit));
        report?.Commit();
        if (opm is not null && fit.Estimate is { } estimate)
        {
            double areaM2PerKg = request.SunlightAreaM2PerKg ?? guess.SunlightAreaM2PerKg;
            if (areaM2PerKg > 0 && guess.MassKg is null)
                run.Warn("the guess has no mass, so the OPM cannot hold the sunlight area: give it again where the OPM is used");
            OpmWriter.Write(
                opm.Writer, guess.Name, estimate.State, guess.MassKg,
                guess.Manoeuvres.Where(burn => burn.Ignition >= estimate.State.Epoch),
                areaM2PerKg, estimate.Covariance, Comments(paths, fit));
            opm.Commit();
        }

        var summary = new FitSummary(fit, fit.Estimate is null ? null : run.Get(Out), report is null ? null : reportPath);
        run.Report(summary.Json(), summary.Show);
        return fit.Estimate is null ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static IEnumerable<string> Comments(string[] paths, FitResult fit)
    {
        yield return $"Fitted to data from {fit.First} to {fit.Last} in {string.Join(", ", paths.Select(Path.GetFileName))}";
        if (fit.Acceleration is { } push)
            yield return $"The fit found an acceleration of {push.ValueMS2.Length:0.00e0} m/s**2, which an OPM cannot hold";
    }
}
