using Guidance.Analysis.Reports;
using Guidance.Cli.Missions;
using Guidance.Cli.Shell;
using Guidance.Ground.Missions;
using TelemetrySim.Campaigns;

namespace Guidance.Cli.Campaigns;

/// <summary>What <c>guidance campaign</c> prints.</summary>
internal sealed record CampaignSummary(
    Mission Mission, CampaignResult Result, Shard? Shard, string WorstCommand, string CsvPath, string? ReportPath)
{
    private const int MostFailuresShown = 10;

    /// <summary>The scenario files that were written, by seed.</summary>
    public IReadOnlyDictionary<ulong, string> Scenarios { get; init; } = new Dictionary<ulong, string>();

    private IEnumerable<FlightRow> Failures => Result.Flights.Where(flight => flight.Failed);

    public object Json() => new OrderedDictionary<string, object?>(
    [
        new("mission", Result.Plan.MissionName),
        new("scalar", Result.Plan.Scalar.Word()),
        new("shard", Shard?.ToString()),
        new("runs", Result.Flights.Count),
        new("faults", Result.Plan.Faults),
        .. Json(Result),
        new("reference", Result.Reference is { } reference ? new OrderedDictionary<string, object?>(Json(reference)) : null),
        new("worst", new { Result.Worst.Seed, Digest = $"{Result.Worst.Digest:x16}", Command = WorstCommand }),
        new("failures", Failures.Select(flight => new
        {
            flight.Seed,
            flight.Outcome,
            flight.Reason,
            flight.Faults,
            Scenario = Scenarios.GetValueOrDefault(flight.Seed),
            ReferenceOutcome = flight.Reference?.Outcome,
        })),
        new("assumed", Mission.Assumed),
        new("csv", CsvPath),
        new("report", ReportPath),
    ]);

    public void Show(Screen screen)
    {
        string title = $"{Result.Plan.MissionName} in {Result.Plan.Scalar.Word()}" + (Shard is null ? "" : $", shard {Shard}");
        screen.Line(
            $"{title}: {Result.Flights.Count:N0} flown, {Result.Failed:N0} failed",
            Result.Failed == 0 ? Tone.Good : Tone.Bad);
        if (CampaignResults.FatesInWords(Result) is { } fates)
            screen.Line(fates);
        if (Result.Reference is { } reference)
            screen.Line(CampaignResults.InWords(reference));
        screen.Line();
        string[][] table = CampaignResults.Table(Result);
        screen.Table(table[0], table[1..]);
        screen.Line();
        foreach (FlightRow flight in Failures.Take(MostFailuresShown))
            screen.Line($"seed {flight.Seed}: {flight.Reason}{(flight.Fate is null ? "" : $" ({flight.Faults})")}", Tone.Bad);
        if (Result.Failed > MostFailuresShown)
            screen.Line($"and {Result.Failed - MostFailuresShown:N0} more", Tone.Bad);
        screen.Fields(
            ("Inside 3 sigma", $"{100 * Result.InsideThreeSigma:0.00}% of navigation errors"),
            ("All six inside", $"{100 * Result.AllInsideThreeSigma:0.00}% of cycles"),
            ("Raised an alarm", $"{Result.Alarmed:N0} of {Result.Flights.Count:N0} flights"),
            AssumedValues.Field(Mission),
            ("Worst flight", WorstCommand),
            ("Flights", CsvPath),
            ("Report", ReportPath));
    }

    // A figure's keys stay when no flight has it, so that a script need not test for them.
    private static KeyValuePair<string, object?>[] Json(CampaignResult result) =>
    [
        new("failed", result.Failed),
        new("alarmed", result.Alarmed),
        new("outcomes", CampaignResults.Outcomes(result)),
        new("fates", CampaignResults.Fates(result)),
        .. from figure in CampaignResults.Figures
           let spread = figure.Of(result)
           select new KeyValuePair<string, object?>(figure.Key, new { spread?.P50, spread?.P99, spread?.Max }),
        new("inside_3_sigma", result.InsideThreeSigma),
        new("all_inside_3_sigma", result.AllInsideThreeSigma),
    ];
}
