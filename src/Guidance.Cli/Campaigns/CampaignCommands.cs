using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Guidance.Analysis.Reports;
using Guidance.Cli.Missions;
using Guidance.Cli.Shell;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Text;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;

namespace Guidance.Cli.Campaigns;

internal static class CampaignCommands
{
    private const int MostThreads = 1024;

    private static readonly Option<int> Runs = SharedOptions.Parsed(
        "--runs", "N", "How many flights the whole campaign has.", text => Whole(text, 1, Campaign.MostRuns), required: true);

    private static readonly Option<ulong?> Seed = SharedOptions.Parsed<ulong?>(
        "--seed", "N", "The first flight's seed; the others follow it. Default: 1.", text => Whole(text, 0UL, ulong.MaxValue));

    private static readonly Option<int?> Threads = SharedOptions.Parsed<int?>(
        "--threads", "N", "Flights at a time. It does not change the result. Default: every core.",
        text => Whole(text, 1, MostThreads));

    private static readonly Option<Shard?> Part = SharedOptions.Parsed<Shard?>(
        "--shard", "I/N", "Fly only part I of N, counted from 1, and write it for --merge.", text => Shard.Parse(text));

    private static readonly Option<string[]> Merge = new("--merge")
    {
        Description = "Read the flights from these shards' files instead of flying them.",
        HelpName = "CSV...",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    private static readonly Option<string?> Out = new("--out")
    {
        Description = "The folder for campaign.csv and report.html. Default: out/MISSION-campaign.",
        HelpName = "DIR",
    };

    public static IEnumerable<Command> Create() =>
    [
        Commands.Define(
            "campaign",
            "Run a Monte Carlo campaign: fly a mission many times with dispersed errors, and give the statistics.",
            "guidance campaign apollo8 --runs 100\nguidance campaign apollo8 --runs 1000 --shard 1/4 --out shards\n"
                + "guidance campaign apollo8 --runs 1000 --merge shards/*.csv",
            [MissionArgument.Argument, Runs, Seed, Threads, Part, Merge, Out, SharedOptions.Scalar, SharedOptions.Ephemeris],
            Run),
    ];

    private static int Run(Invocation run)
    {
        if (run.Has(Part) && run.Has(Merge))
            throw new InputException("--shard flies a part and --merge joins the parts: give only one of them");
        var first = new FlightSetup(run.LoadMission(), run.Ephemeris)
        {
            Seed = run.Get(Seed) ?? FlightSetup.DefaultSeed,
            Scalar = run.Scalar,
            ProtocolVersion = Protocol.Version2,
        };
        var campaign = new Campaign(first, run.Get(Runs));
        CampaignResult? merged = run.Has(Merge) ? campaign.Merge(run.Get(Merge)) : null;
        int flights = campaign.RunsIn(run.Get(Part) ?? Shard.Whole);

        // Both files are opened before flying, so that a bad folder costs no time.
        (string csvPath, string? reportPath) = OutputPaths(run);
        string?[] inputs = [.. run.InputsOf(first.Mission), .. run.Get(Merge) ?? []];
        using OutputFile csv = OutputFile.Create(csvPath, inputs);
        using OutputFile? report = reportPath is null ? null : OutputFile.Create(reportPath, inputs);

        CampaignResult result = merged ?? Fly(run, campaign, flights);
        CampaignCsv.Write(csv.Writer, result.Flights, campaign.Fingerprint);
        csv.Commit();
        report?.Writer.Write(CampaignReport.Html(result, FlyWorstAgain(run, campaign, result.Worst)));
        report?.Commit();

        var summary = new CampaignSummary(result, run.Get(Part), FlyCommand(run, result.Worst.Seed), csvPath, reportPath);
        run.Report(summary.Json(), summary.Show);
        return result.Failed == 0 ? ExitCode.Done : ExitCode.CheckFailed;
    }

    private static CampaignResult Fly(Invocation run, Campaign campaign, int flights)
    {
        int flown = 0;
        return run.Progress($"{flights} flights", done => campaign.Run(
            run.Get(Part) ?? Shard.Whole, run.Get(Threads) ?? Environment.ProcessorCount,
            _ => done((double)Interlocked.Increment(ref flown) / flights), run.Cancellation));
    }

    private static FlightResult FlyWorstAgain(Invocation run, Campaign campaign, FlightRow worst)
    {
        FlightResult flight = campaign.Fly(worst.Seed);
        if (flight.Digest != worst.Digest)
            run.Warn($"seed {worst.Seed} flies differently here: its shard was flown by another version of guidance");
        return flight;
    }

    /// <summary>Shards may share a folder, so each has its own file, and the report is left to the merge.</summary>
    private static (string Csv, string? Report) OutputPaths(Invocation run)
    {
        string name = Path.GetFileNameWithoutExtension(run.Get(MissionArgument.Argument));
        string suffix = run.Scalar == ScalarKind.Fixed64 ? "-fixed" : "";
        string folder = run.Get(Out) ?? Path.Combine("out", $"{name}-campaign{suffix}");
        return run.Get(Part) is { } shard
            ? (Path.Combine(folder, $"shard-{shard.Number}-of-{shard.Count}.csv"), null)
            : (Path.Combine(folder, "campaign.csv"), Path.Combine(folder, "report.html"));
    }

    private static string FlyCommand(Invocation run, ulong seed) =>
        $"guidance fly {ShellWord(run.Get(MissionArgument.Argument))} --seed {seed}"
        + (run.Scalar == ScalarKind.Fixed64 ? " --scalar fixed" : "")
        + (run.Get(SharedOptions.Ephemeris) is { } path ? $" --ephemeris {ShellWord(path)}" : "");

    /// <summary>A path as one word of a POSIX shell, which no program takes for an option.</summary>
    private static string ShellWord(string path) =>
        path.StartsWith('-') ? ShellWord("./" + path)
        : path.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '/' or '-' or '_') ? path
        : $"'{path.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static T Whole<T>(string text, T least, T most) where T : struct, IBinaryInteger<T> =>
        T.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out T value) && value >= least && value <= most
            ? value
            : throw new InputException($"{UserText.Quoted(text)} is not a whole number from {least} to {most}");
}
