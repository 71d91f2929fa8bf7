using Guidance.Analysis.Outputs;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;
using static System.FormattableString;

namespace Guidance.Analysis.Reports;

/// <summary>A figure whose median, 99th percentile and worst a campaign gives.</summary>
/// <param name="Key">In the JSON.</param>
internal sealed record CampaignFigure(
    string Key, string Label, string Unit, string Format, Func<CampaignResult, Percentiles?> Of)
{
    /// <summary>Dashes when no flight has the figure.</summary>
    public string[] Cells(CampaignResult result) => Of(result) is var (median, p99, worst)
        ? [.. new[] { median, p99, worst }.Select(figure => figure.ToString(Format, null))]
        : ["-", "-", "-"];
}

/// <summary>The one list of a campaign's results, for its summary, its JSON and its report.</summary>
internal static class CampaignResults
{
    public static IReadOnlyList<CampaignFigure> Figures { get; } =
    [
        new("perilune_error_km", "Perilune error", "km", "0.000", result => result.PeriluneErrorKm),
        new("b_plane_miss_km", "B-plane miss", "km", "0.000", result => result.BPlaneMissKm),
        new("perilune_time_error_s", "Perilune time error", "s", "0.00", result => result.PeriluneTimeErrorS),
        new("entry_angle_error_deg", "Entry angle error", "deg", "0.0000", result => result.EntryAngleErrorDeg),
        new("splashdown_miss_km", "Splashdown miss", "km", "0.00", result => result.SplashdownMissKm),
        new("peak_g", "Peak load", "g", "0.00", result => result.PeakG),
        new("worst_error_percent", "Worst error, of its tolerance", "%", "0.0", result => result.WorstErrorPercent),
        new("corrections_m_s", "Corrections", "m/s", "0.00", result => result.CorrectionsMS),
        new("delta_v_m_s", "All burns", "m/s", "0.0", result => result.DeltaVMS),
    ];

    /// <summary>A heading, and then a row for each figure that some flight has. The reference's follow the device's.</summary>
    public static string[][] Table(CampaignResult result)
    {
        CampaignResult[] sides = result.Reference is { } reference ? [result, reference] : [result];
        return
        [
            ["", "median", "99%", "worst", .. sides.Length > 1 ? ["reference median", "99%", "worst"] : (string[])[]],
            .. from figure in Figures
               where sides.Any(side => figure.Of(side) is not null)
               select (string[])[$"{figure.Label} ({figure.Unit})", .. sides.SelectMany(figure.Cells)],
        ];
    }

    public static Dictionary<string, int> Outcomes(CampaignResult result) => Tally<FlightOutcome>(result, row => row.Outcome);

    /// <summary>None unless the campaign draws faults.</summary>
    public static Dictionary<string, int>? Fates(CampaignResult result) =>
        result.Plan.Faults == 0 ? null : Tally<FlightFate>(result, row => row.Fate);

    public static string? FatesInWords(CampaignResult result) => Fates(result) is { } fates
        ? string.Join(", ", fates.Select(fate => Invariant($"{fate.Value:N0} {fate.Key.Replace('_', ' ')}")))
        : null;

    public static string InWords(CampaignResult reference) =>
        Invariant($"The reference, which is Guidance's own computer on the same seeds: {reference.Failed:N0} failed")
        + (FatesInWords(reference) is { } fates ? $"; {fates}" : "");

    private static Dictionary<string, int> Tally<TWord>(CampaignResult result, Func<FlightRow, TWord?> of)
        where TWord : struct, Enum =>
        Enum.GetValues<TWord>().ToDictionary(word => Field.Word(word), word => result.Flights.Count(row => word.Equals(of(row))));
}
