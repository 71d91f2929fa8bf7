using System.CommandLine;
using System.Diagnostics;
using Guidance.Analysis.Goldens;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Replays;
using Guidance.Cli.Flying;
using Guidance.Cli.Scenarios;
using Guidance.Cli.Shell;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Hil.Lines;
using Guidance.Hil.Results;

namespace Guidance.Cli.Replaying;

internal static class VerifyCommand
{
    private const string Suite = "verify";

    private static readonly Argument<string> Folder =
        new("DIR") { Description = "Each NAME.glog or NAME.toml in or under it is checked against NAME.golden." };

    private static readonly Option<string?> JUnit = Options.Text("--junit", "FILE", "Write the results as JUnit XML.");

    public static Command Create() => Commands.Define(
        "verify",
        "Replay a folder's recordings and fly its missions and scenarios, each against its golden. A missing golden fails.",
        "guidance verify flights --update\nguidance verify flights --junit results.xml",
        [Folder, .. GoldenOptions.Switches, GoldenOptions.Tolerances, JUnit, .. LineOptions.All],
        Run);

    private static int Run(Invocation run)
    {
        GoldenUse use = GoldenOptions.Read(run);
        var folder = new GoldenFolder(run.Get(Folder), use);
        run.Warn(folder.PassedOver.Select(path => $"{path} is not flown, since no flight here has a golden; --update writes it"));
        string[] sources = [.. folder.Recordings, .. folder.Flights];
        using OutputFile? junit = run.Get(JUnit) is { } path
            ? OutputFile.Create(path, FileKind.JUnit, [.. sources, .. sources.Select(folder.GoldenOf)])
            : null;

        List<CheckResult> checks = [.. folder.Orphans.Select(golden => new CheckResult(Suite, folder.NameOf(golden), default)
        {
            Failure = $"{golden} has no recording beside it, and no mission or scenario",
        })];
        bool hasDeviceFailed = run.Progress(Suite, done =>
        {
            void Add(CheckResult check)
            {
                checks.Add(check);
                done((double)checks.Count / (sources.Length + folder.Orphans.Count));
            }

            ReplayAll(run, folder, use, Add);
            return !FlyAll(run, folder, Add);
        });
        checks.Sort((one, other) => string.CompareOrdinal(one.Name, other.Name));
        junit?.Writer.Write(JUnitReport.Format("guidance verify", checks));
        junit?.Commit();

        int failed = checks.Count(check => check.IsBad), skipped = checks.Count(check => check.Skipped is not null);
        var results = checks.Select(check =>
            new { check.Name, Passed = !check.IsBad && check.Skipped is null, Message = Story(check) });
        run.Report(
            new { Checked = checks.Count - skipped, Failed = failed, Skipped = skipped, Results = results },
            screen => Show(screen, checks, failed, skipped));
        if (checks.All(check => check.Failure is null))
        {
            return hasDeviceFailed ? ExitCode.LinkFailed
                : failed > 0 || skipped == checks.Count ? ExitCode.BadInput : ExitCode.Done;
        }

        if (!use.Update)
            run.Note($"To accept today's output for all of them: {GoldenOptions.AcceptCommand(run)}");
        return ExitCode.CheckFailed;
    }

    private static void ReplayAll(Invocation run, GoldenFolder folder, GoldenUse use, Action<CheckResult> add)
    {
        using DeviceLink? link = LineOptions.IsGiven(run) && folder.Recordings.Count > 0 ? LineOptions.Read(run).Open() : null;
        foreach (string path in folder.Recordings)
        {
            add(Guarded(folder.NameOf(path), check =>
            {
                using Recording recording = RecordingFile.Read(path);
                Replay replay = new Player { Link = link }.Play(recording, run.Cancellation);
                using Transcript output = replay.Output;
                var golden = new GoldenFile(folder.GoldenOf(path), use.Tolerances) { OutcomeOnly = use.OutcomeOnly };
                GoldenResult verdict = use.Update ? golden.Update(replay, use.EveryCycle) : golden.Check(replay);
                string story = string.Join('\n', [verdict.Message, .. recording.Warnings]);
                return verdict.Passed ? check with { Output = story } : check with { Failure = story };
            }));
        }
    }

    /// <summary>False if the device or the line failed in any flight.</summary>
    private static bool FlyAll(Invocation run, GoldenFolder folder, Action<CheckResult> add)
    {
        var harness = new Harness(Suite, LineOptions.Read(run) with { PrefersInProcess = true }) { HasReference = false };
        var (gate, isLineSound) = (new Lock(), true);
        var options = new ParallelOptions { MaxDegreeOfParallelism = harness.AtOnce, CancellationToken = run.Cancellation };
        Parallel.ForEach(folder.Flights, options, path =>
        {
            CheckResult result = Guarded(folder.NameOf(path), _ =>
            {
                CheckResult flown = harness.Run(folder.Load(path), cancel: run.Cancellation);
                if (flown.Error is not null)
                    isLineSound = false;
                return flown;
            });
            lock (gate)
                add(result);
        });
        return isLineSound;
    }

    /// <summary>A file that cannot be read is an error of its own check, so the others still run.</summary>
    private static CheckResult Guarded(string name, Func<CheckResult, CheckResult> check)
    {
        long started = Stopwatch.GetTimestamp();
        var result = new CheckResult(Suite, name, default);
        try
        {
            result = check(result);
        }
        catch (Exception fault) when (fault is InputException or IOException)
        {
            result = result with { Error = fault.Message };
        }

        return result with { Elapsed = Stopwatch.GetElapsedTime(started) };
    }

    private static string? Story(CheckResult check) => check.Failure ?? check.Error ?? check.Skipped ?? check.Output;

    private static void Show(Screen screen, List<CheckResult> checks, int failed, int skipped)
    {
        foreach (CheckResult check in checks)
        {
            string word = check.Failure is not null ? "FAILED" : check.Error is not null ? "ERROR"
                : check.Skipped is not null ? "skip" : "ok";
            screen.Line($"{word,-7}{UserText.Printable(check.Name)}: {Story(check)?.Replace("\n", "\n       ")}",
                check.IsBad ? Tone.Bad : Tone.Plain);
        }

        screen.Line($"{checks.Count - skipped - failed} of {checks.Count - skipped} passed.", failed > 0 ? Tone.Bad : Tone.Good);
    }
}
