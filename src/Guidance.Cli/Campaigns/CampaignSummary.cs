using System.Text.Json;
using Guidance.Cli.Missions;
using Guidance.Cli.Shell;
using Guidance.Ground.Missions;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;

namespace Guidance.Cli.Campaigns;

/// <summary>What <c>guidance campaign</c> prints.</summary>
internal sealed record CampaignSummary(
    Mission Mission, CampaignResult Result, Shard? Shard, string WorstCommand, string CsvPath, string? ReportPath)
{
    private const int MostFailuresShown = 10;

    /// <summary>The scenario files that were written, by seed.</summary>
    public IReadOnlyDictionary<ulong, string> Scenarios { get; init; } = new Dictionary<ulong, string>();

    private Dictionary<string, int>? Fates => Result.Plan.Faults == 0 ? null : Tally<FlightFate>(flight => flight.Fate);

    private IEnumerable<FlightRow> Failures => Result.Flights.Where(flight => flight.Failed);

    public object Json() => new
    {
        Mission = Result.Plan.MissionName,
        Scalar = Result.Plan.Scalar.Word(),
        Shard = Shard?.ToString(),
        Runs = Result.Flights.Count,
        Result.Failed,
        Result.Alarmed,
        Result.Plan.Faults,
        Outcomes = Tally<FlightOutcome>(flight => flight.Outcome),
        Fates,
        PeriluneErrorKm = Json(Result.PeriluneErrorKm),
        b_plane_miss_km = Json(Result.BPlaneMissKm),
        perilune_time_error_s = Json(Result.PeriluneTimeErrorS),
        EntryAngleErrorDeg = Json(Result.EntryAngleErrorDeg),
        SplashdownMissKm = Json(Result.SplashdownMissKm),
        PeakG = Json(Result.PeakG),
        delta_v_m_s = Json(Result.DeltaVMS),
        corrections_m_s = Json(Result.CorrectionsMS),
        inside_3_sigma = Result.InsideThreeSigma,
        all_inside_3_sigma = Result.AllInsideThreeSigma,
        Worst = new { Result.Worst.Seed, Digest = $"{Result.Worst.Digest:x16}", Command = WorstCommand },
        Failures = Failures.Select(flight =>
            new
            {
                flight.Seed,
                flight.Outcome,
                flight.Reason,
                flight.Faults,
                Scenario = Scenarios.GetValueOrDefault(flight.Seed)
            }),
        Mission.Assumed,
        Csv = CsvPath,
        Report = ReportPath,
    };

    public void Show(Screen screen)
    {
        string title = $"{Result.Plan.MissionName} in {Result.Plan.Scalar.Word()}" + (Shard is null ? "" : $", shard {Shard}");
        screen.Line(
            $"{title}: {Result.Flights.Count:N0} flown, {Result.Failed:N0} failed",
            Result.Failed == 0 ? Tone.Good : Tone.Bad);
        if (Fates is { } fates)
            screen.Line(string.Join(", ", fates.Select(fate => $"{fate.Value:N0} {fate.Key.Replace('_', ' ')}")));
        screen.Line();
        screen.Table(["", "median", "99%", "worst"],
        [
            .. Row("Perilune error (km)", Result.PeriluneErrorKm, "0.000"),
            .. Row("B-plane miss (km)", Result.BPlaneMissKm, "0.000"),
            .. Row("Perilune time error (s)", Result.PeriluneTimeErrorS, "0.00"),
            .. Row("Entry angle error (deg)", Result.EntryAngleErrorDeg, "0.0000"),
            .. Row("Splashdown miss (km)", Result.SplashdownMissKm, "0.00"),
            .. Row("Peak load (g)", Result.PeakG, "0.00"),
            .. Row("Corrections (m/s)", Result.CorrectionsMS, "0.00"),
            .. Row("All burns (m/s)", Result.DeltaVMS, "0.0"),
        ]);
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

    private Dictionary<string, int> Tally<TWord>(Func<FlightRow, TWord?> of) where TWord : struct, Enum =>
        Enum.GetValues<TWord>().ToDictionary(
            word => JsonNamingPolicy.SnakeCaseLower.ConvertName(word.ToString()),
            word => Result.Flights.Count(flight => word.Equals(of(flight))));

    // The keys stay when no flight has the figure, so that a script need not test for them.
    private static object Json(Percentiles? spread) => new { spread?.P50, spread?.P99, spread?.Max };

    private static IEnumerable<string[]> Row(string label, Percentiles? spread, string format) =>
        spread is null
            ? []
            : [[label, .. new[] { spread.P50, spread.P99, spread.Max }.Select(figure => figure.ToString(format, null))]];
}
