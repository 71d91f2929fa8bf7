using System.Collections.Concurrent;
using System.CommandLine;
using Guidance.Analysis.Reports;
using Guidance.Cli.Deployment;
using Guidance.Cli.Flying;
using Guidance.Cli.Missions;
using Guidance.Cli.Shell;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Hil.Flights;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;

namespace Guidance.Cli.Campaigns;

internal static class CampaignCommands
{
    private const int MostThreads = 1024;

    private static readonly Option<int?> Runs =
        Options.Whole("--runs", "How many flights the whole campaign has.", 1, Campaign.MostRuns, required: true);

    private static readonly Option<ulong?> Seed =
        Options.Whole("--seed", "The first flight's seed; the others follow it. Default: 1.", 0UL, ulong.MaxValue);

    private static readonly Option<int?> Threads =
        Options.Whole("--threads", "Flights at a time. It does not change the result. Default: every core.", 1, MostThreads);

    private static readonly Option<Shard?> Part = Options.Optional(
        "--shard", "I/N", "Fly only part I of N, counted from 1, and write it for --merge.", Shard.Parse);

    private static readonly Option<bool> Faults = new("--faults")
    {
        Description = "Draw a fault for each flight from its seed. A flight then fails only if the craft is lost.",
    };

    private static readonly Option<int?> FaultCount =
        Options.Whole("--fault-count", "The same, with this many faults in each flight.", 1, Campaign.MostFaults);

    private static readonly Option<string[]> Merge =
        Files("--merge", "Read the flights from these shards' files instead of flying them.");

    private static readonly Option<string[]> Resume =
        Files("--resume", "Take the flights that these files hold, as after Ctrl-C, and fly only the rest.");

    private static readonly Option<string?> Out =
        Options.Text("--out", "DIR", "The folder for campaign.csv and report.html. Default: out/MISSION-campaign.");

    public static IEnumerable<Command> Create() =>
    [
        Commands.Define(
            "campaign",
            "Run a Monte Carlo campaign: fly a mission many times with dispersed errors, and give the statistics.",
            "guidance campaign apollo8 --runs 100\nguidance campaign apollo8 --runs 1000 --shard 1/4 --out shards\n"
                + "guidance campaign apollo8 --runs 1000 --merge shards/*.csv\n"
                + "guidance campaign mission.toml --runs 100 --device './computer {port}'",
            [
                MissionArgument.Argument, Runs, Seed, Faults, FaultCount, Threads, Part, Merge, Resume, Out,
                SharedOptions.Scalar, SharedOptions.ErrorScale, SharedOptions.Ephemeris, .. LineOptions.All,
            ],
            Run),
    ];

    private static Option<string[]> Files(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "CSV...",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    private static int Run(Invocation run)
    {
        if (run.Has(Part) && run.Has(Merge))
            throw new InputException("--shard flies a part and --merge joins the parts: give only one of them");
        if (run.Has(Resume) && run.Has(Merge))
            throw new InputException("--resume joins files as --merge does, and flies what they lack: give only one of them");
        var first = new FlightSetup(run.LoadMission().WithErrorScale(run.Get(SharedOptions.ErrorScale) ?? 1), run.Ephemeris)
        {
            Seed = run.Get(Seed) ?? FlightSetup.DefaultSeed,
            Scalar = run.Scalar,
        };
        var campaign = new Campaign(first, run.Get(Runs)!.Value, run.Get(FaultCount) ?? (run.Get(Faults) ? 1 : 0))
        {
            Device = LineOptions.IsGiven(run) ? new DeviceFlyer(LineOptions.Read(run)) : null,
        };
        CampaignResult? merged = run.Has(Merge) ? campaign.Merge(run.Get(Merge)) : null;
        int flights = campaign.RunsIn(run.Get(Part) ?? Shard.Whole);

        // Both files are opened before flying, so that a bad folder costs no time.
        (string csvPath, string? reportPath) = OutputPaths(run);
        string?[] inputs = [.. run.InputsOf(first.Mission), .. run.Get(Merge) ?? run.Get(Resume) ?? []];
        using OutputFile csv = OutputFile.Create(csvPath, FileKind.CampaignTable, inputs);
        using OutputFile? report = reportPath is null ? null : OutputFile.Create(reportPath, FileKind.Report, inputs);

        CampaignResult result = merged ?? Fly(run, campaign, flights, csvPath);
        CampaignCsv.Write(csv.Writer, result.Flights, campaign.Fingerprint);
        csv.Commit();
        report?.Writer.Write(CampaignReport.Html(result, FlyWorstAgain(run, campaign, result.Worst)));
        report?.Commit();

        Dictionary<ulong, string> scenarios = WriteScenarios(run, campaign, result, Path.GetDirectoryName(csvPath)!, inputs);
        string worst = scenarios.TryGetValue(result.Worst.Seed, out string? scenario)
            ? $"guidance hil {ShellWord(scenario)}{LineOptions.Typed(run)}{(campaign.Device is null ? "" : " --no-reference")}"
            : FlyCommand(run, result.Worst.Seed) + LineOptions.Typed(run);
        var summary =
            new CampaignSummary(first.Mission, result, run.Get(Part), worst, csvPath, reportPath) { Scenarios = scenarios };
        run.Report(summary.Json(), summary.Show);
        return result.Failed == 0 ? ExitCode.Done : ExitCode.CheckFailed;
    }

    private static CampaignResult Fly(Invocation run, Campaign campaign, int flights, string csvPath)
    {
        Shard shard = run.Get(Part) ?? Shard.Whole;
        ConcurrentDictionary<ulong, FlightRow> rows = new(campaign.Read(run.Get(Resume) ?? []));
        int flown = shard.SeedsOf(campaign.Plan).Count(rows.ContainsKey);
        try
        {
            return run.Progress($"{flights} flights", done => campaign.Complete(
                rows, shard, run.Get(Threads) ?? Environment.ProcessorCount,
                _ => done((double)Interlocked.Increment(ref flown) / flights), run.Cancellation));
        }
        catch (Exception) when (!rows.IsEmpty)
        {
            string path = UnfinishedCampaign.Save(campaign, rows.Values, csvPath);
            run.Note($"Kept {flown} of {flights} flights. To fly the rest, add --resume {ShellWord(path)}");
            throw;
        }
    }

    /// <summary>Of a campaign with faults: a scenario for each failure, and for the worst flight if none failed.</summary>
    private static Dictionary<ulong, string> WriteScenarios(
        Invocation run, Campaign campaign, CampaignResult result, string folder, string?[] inputs)
    {
        Dictionary<ulong, string> paths = [];
        if (campaign.Plan.Faults == 0)
            return paths;

        string named = run.Get(MissionArgument.Argument),
            mission = File.Exists(named) ? Path.GetRelativePath(folder, named) : named;
        foreach (FlightRow row in result.Flights.Where(row => row.Failed).DefaultIfEmpty(result.Worst))
        {
            FlightOutcome[] outcomes = row.Failed ? [FlightOutcome.Complete, FlightOutcome.Aborted] : [row.Outcome];
            string text = ScenarioWriter.Text(campaign.SetupOf(row.Seed), mission, $"When drawn, {row.Reason}", outcomes);
            string wanted = Path.Combine(folder, $"seed-{row.Seed}.toml"), path = SealedText.Unedited.FreePath(wanted);
            if (path != wanted)
                run.Note($"{wanted} is not as a campaign wrote it, so it is kept, and today's scenario is {path}.");
            OutputFile.Write(paths[row.Seed] = path, SealedText.Unedited, file => file.Write(SealedText.Of(text)), inputs);
        }

        return paths;
    }

    private static FlightResult FlyWorstAgain(Invocation run, Campaign campaign, FlightRow worst)
    {
        FlightResult flight = campaign.Fly(worst.Seed);
        if (flight.Digest != worst.Digest)
        {
            run.Warn($"seed {worst.Seed} flies differently here: " + (campaign.Device is null
                ? "its shard was flown by another version of guidance"
                : "the device does not answer the same frames with the same bytes. The report shows this second flight"));
        }

        return flight;
    }

    /// <summary>Shards may share a folder, so each has its own file, and the report is left to the merge.</summary>
    private static (string Csv, string? Report) OutputPaths(Invocation run)
    {
        string name = Path.GetFileNameWithoutExtension(run.Get(MissionArgument.Argument));
        string suffix = (LineOptions.IsGiven(run) ? "-device" : "") + (run.Get(Faults) || run.Has(FaultCount) ? "-faults" : "")
            + (run.Scalar == ScalarKind.Fixed64 ? "-fixed" : "");
        string folder = run.Get(Out) ?? Path.Combine("out", $"{name}-campaign{suffix}");
        return run.Get(Part) is { } shard
            ? (Path.Combine(folder, $"shard-{shard.Number}-of-{shard.Count}.csv"), null)
            : (Path.Combine(folder, "campaign.csv"), Path.Combine(folder, "report.html"));
    }

    private static string FlyCommand(Invocation run, ulong seed) =>
        $"guidance fly {ShellWord(run.Get(MissionArgument.Argument))} --seed {seed}"
        + (run.Scalar == ScalarKind.Fixed64 ? " --scalar fixed" : "")
        + (run.Get(SharedOptions.ErrorScale) is { } scale ? FormattableString.Invariant($" --error-scale {scale}") : "")
        + (run.Get(SharedOptions.Ephemeris) is { } path ? $" --ephemeris {ShellWord(path)}" : "");

    /// <summary>A path as one word of a POSIX shell, which no program takes for an option.</summary>
    private static string ShellWord(string path) => Programs.Show([path.StartsWith('-') ? "./" + path : path]);
}
