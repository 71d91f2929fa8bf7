using System.CommandLine;
using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Cli.Flying;
using Guidance.Cli.Shell;
using Guidance.Ground.Text;
using Guidance.Hil.Lines;
using Guidance.Hil.Results;

namespace Guidance.Cli.Replaying;

internal static class VerifyCommand
{
    private static readonly Argument<string> Folder =
        new("DIR") { Description = "Each NAME.glog in or under it is checked against NAME.golden." };

    private static readonly Option<string?> JUnit = Options.Text("--junit", "FILE", "Write the results as JUnit XML.");

    public static Command Create() => Commands.Define(
        "verify",
        "Check a folder of recordings against their golden files. A missing golden fails.",
        "guidance verify flights --update\nguidance verify flights --junit results.xml",
        [Folder, .. GoldenOptions.Switches, GoldenOptions.Tolerances, JUnit, .. LineOptions.All],
        Run);

    private static int Run(Invocation run)
    {
        var folder = new FolderCheck(run.Get(Folder))
        {
            Update = run.Get(GoldenOptions.Update),
            EveryCycle = run.Get(GoldenOptions.Full),
            OutcomeOnly = run.Get(GoldenOptions.OutcomeOnly),
            Tolerances = GoldenOptions.ReadTolerances(run),
        };
        IReadOnlyList<string> recordings = folder.FindRecordings();
        using OutputFile? junit = run.Get(JUnit) is { } path
            ? OutputFile.Create(path, FileKind.JUnit, [.. recordings, .. recordings.Select(FolderCheck.GoldenOf)])
            : null;
        using DeviceLink? link = LineOptions.IsGiven(run) ? LineOptions.Read(run).Open() : null;

        CheckResult[] checks = run.Progress("verify", done => recordings.Select((recording, index) =>
        {
            var player = new Player { Link = link, Progress = share => done((index + share) / recordings.Count) };
            return folder.Check(recording, player, run.Cancellation);
        }).ToArray());
        junit?.Writer.Write(JUnitReport.Format("guidance verify", checks));
        junit?.Commit();

        int failed = checks.Count(check => check.IsBad);
        var results = checks.Select(check => new { check.Name, Passed = !check.IsBad, Message = Story(check) });
        run.Report(new { Checked = checks.Length, Failed = failed, Results = results }, screen => Show(screen, checks, failed));
        if (checks.All(check => check.Failure is null))
            return failed > 0 ? ExitCode.BadInput : ExitCode.Done;
        if (!folder.Update)
            run.Note($"To accept today's output for all of them: {GoldenOptions.AcceptCommand(run)}");
        return ExitCode.CheckFailed;
    }

    private static string? Story(CheckResult check) => check.Failure ?? check.Error ?? check.Output;

    private static void Show(Screen screen, CheckResult[] checks, int failed)
    {
        foreach (CheckResult check in checks)
        {
            string word = check.Failure is not null ? "FAILED" : check.Error is not null ? "ERROR" : "ok";
            screen.Line($"{word,-7}{UserText.Printable(check.Name)}: {Story(check)?.Replace("\n", "\n       ")}",
                check.IsBad ? Tone.Bad : Tone.Plain);
        }

        screen.Line($"{checks.Length - failed} of {checks.Length} passed.", failed > 0 ? Tone.Bad : Tone.Good);
    }
}
