using System.CommandLine;
using Guidance.Cli.Scenarios;
using Guidance.Cli.Shell;
using Guidance.Ground.Missions;
using Guidance.Ground.Text;
using Guidance.Hil.Results;

namespace Guidance.Cli.Flying;

internal static class HarnessCommand
{
    private static readonly Argument<string[]> Scenarios = new("SCENARIO")
    {
        Description = "Scenario files, folders of them, or built-in missions (flown in both scalars). Default: --missions.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<bool> Missions = new("--missions") { Description = "Fly every built-in mission as well." };

    private static readonly Option<bool> NoReference =
        Options.Switch("--no-reference", "For flight code of your own: judge each flight by its [expect] table alone.");

    private static readonly Option<string?> JUnit = Options.Text("--junit", "FILE", "Write the results as JUnit XML.");

    private static readonly Option<string?> Target = Options.Text("--target", "NAME", "What the results call the device.");

    private static readonly Option<string?> Out = Options.Text(
        "--out", "DIR", "Keep every flight's recording and report under this folder. Default: only a failure's, under out/hil.");

    public static Command Create() => Commands.Define(
        "hil",
        "Fly scenarios on a device, and compare each with the desktop reference run.",
        "guidance hil hil/scenarios --missions --junit results.xml\nguidance hil apollo8 --port /dev/ttyUSB0",
        [Scenarios, Missions, NoReference, JUnit, Out, Target, SharedOptions.Scalar, LineOptions.Rate, .. LineOptions.All],
        Run);

    private static int Run(Invocation run)
    {
        string[] named = run.Get(Scenarios);
        IEnumerable<string> missions = named.Length == 0 || run.Get(Missions) ? BuiltInMissions.Names : [];
        Scenario[] scenarios = [.. missions.Union(named).SelectMany(name => Scenario.Find(name, run.Get(SharedOptions.Scalar)))];
        string target = run.Get(Target) ?? run.Get(LineOptions.Port) ?? "host";
        string?[] inputs = [.. scenarios.Select(scenario => scenario.Path)];
        using OutputFile? junit = run.Get(JUnit) is { } path ? OutputFile.Create(path, FileKind.JUnit, inputs) : null;

        var harness = new Harness(target, LineOptions.Read(run), run.Get(LineOptions.Rate))
        {
            Folder = run.Get(Out) is { } folder ? OutputFile.Folder(folder) : Path.Combine("out", "hil"),
            KeepsAll = run.Has(Out),
            HasReference = !run.Get(NoReference),
        };
        CheckResult[] checks = harness.Run(scenarios, check => run.Note(Describe(check)), run.Cancellation);
        junit?.Writer.Write(JUnitReport.Format("hil", checks));
        junit?.Commit();

        int failed = checks.Count(check => check.IsBad), skipped = checks.Count(check => check.Skipped is not null);
        int passed = checks.Length - failed - skipped;
        var results = checks.Select(check =>
            new { check.Name, check.Outcome, check.Failure, check.Error, check.Skipped, check.Output, check.Folder });
        run.Report(new { target, passed, failed, skipped, Scenarios = results }, screen =>
            screen.Line($"{target}: {passed} passed, {failed} failed, {skipped} skipped", failed > 0 ? Tone.Bad : Tone.Good));
        return checks.Any(check => check.Error is not null) ? ExitCode.LinkFailed
            : failed > 0 ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static string Describe(CheckResult check)
    {
        string verdict = check.IsBad ? "FAIL" : check.Skipped is null ? "pass" : "skip";
        string[] problems = (check.Failure ?? check.Error)?.Split('\n') ?? [];
        return $"{verdict}  {check.Name} [{check.Elapsed.TotalSeconds:0.0} s]  {check.Skipped ?? check.Output?.Split('\n')[^1]}"
            + string.Concat(problems.Select(problem => $"\n      {problem}"))
            + (check.Folder is null ? "" : $"\n      its recording and report are in {check.Folder}");
    }
}
