using Guidance.Studies.Plots;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;
using static System.FormattableString;

namespace Guidance.Analysis.Reports;

/// <summary>The page for a campaign: how its flights spread, then its worst flight in full.</summary>
internal static class CampaignReport
{
    private const int MostDots = 1000;

    public static string Html(CampaignResult campaign, FlightResult worstFlownAgain)
    {
        IReadOnlyList<FlightRow> flights = campaign.Flights;
        string seeds = Invariant($"Dispersed flights with seeds {flights[0].Seed} to {flights[^1].Seed}");
        var page =
            new Page($"Campaign: {campaign.Plan.MissionName}", $"{seeds}, {Wording.Name(campaign.Plan.Scalar)} arithmetic.");
        page.Figures(
            new Figure(
                "Flights", Invariant($"{flights.Count:N0}"),
                Invariant($"{campaign.Failed:N0} failed, {campaign.Alarmed:N0} alarmed")),
            campaign.Reference is { } reference
                ? new Figure("The reference", Invariant($"{reference.Failed:N0} failed"), "on the same seeds")
                : null,
            new Figure("Navigation", Invariant($"{100 * campaign.InsideThreeSigma:F2}%"), "of errors within 3 sigma"));
        AddResults(page, campaign);
        AddSpread(page, campaign);
        AddFailures(page, [.. flights.Where(flight => flight.Failed)]);
        if (worstFlownAgain.Cycles == 0)
            return page.ToHtml();

        page.Section(Invariant($"The worst flight: seed {worstFlownAgain.Setup.Seed}"),
            "The rest of this page is about that flight alone.");
        FlightReport.AddFlight(page, worstFlownAgain);
        return page.ToHtml();
    }

    private static void AddResults(Page page, CampaignResult campaign)
    {
        string?[] sentences =
        [
            "The size of each figure, read from the truth",
            CampaignResults.FatesInWords(campaign) is { } fates ? $"With faults drawn for each flight: {fates}" : null,
            campaign.Reference is { } reference ? CampaignResults.InWords(reference) : null,
        ];
        page.Section("Results", string.Join(". ", sentences.OfType<string>()) + ".");
        string[][] table = CampaignResults.Table(campaign);
        page.Table(table[1..], [.. table[0].Select((heading, at) => new Column<string[]>(heading, row => row[at], at > 0))]);
    }

    private static void AddSpread(Page page, CampaignResult campaign)
    {
        Chart[] charts =
        [
            Distribution(campaign, "Perilune error", "flown less planned (km)", flight => flight.PeriluneErrorKm),
            Distribution(campaign, "Entry angle error", "flown less planned (deg)", flight => flight.EntryAngleErrorDeg),
            Distribution(campaign, "Worst error", "% of its tolerance", flight => flight.WorstErrorPercent),
            Distribution(campaign, "Course corrections", "delta-v (m/s)", flight => flight.CorrectionsMS),
            Distribution(campaign, "Propellant left", "kg", flight => flight.PropellantLeftKg),
        ];
        page.Section("Spread", "The share of flights at or below each value, read from the truth.");
        page.Charts(charts.Where(chart => chart.Curves.Any(curve => curve.Points.Any())));
    }

    private static Chart Distribution(CampaignResult campaign, string title, string unit, Func<FlightRow, double?> of)
    {
        Curve[] curves = campaign.Reference is { } reference
            ? [Cumulative("Device", campaign.Flights.Select(of)), Cumulative("Reference", reference.Flights.Select(of))]
            : [Cumulative("", campaign.Flights.Select(of))];
        return Plot.Half(title, unit, "% of flights", curves) with { Height = 300 };
    }

    private static Curve Cumulative(string name, IEnumerable<double?> figures)
    {
        double[] sorted = [.. figures.OfType<double>().Order()];
        int stride = sorted.Length / MostDots + 1;
        var points = sorted.Select((value, rank) => (value, 100.0 * (rank + 1) / sorted.Length))
            .Where((_, rank) => rank % stride == 0 || rank == sorted.Length - 1);
        return new(name, points, CurveStyle.LineWithDots);
    }

    private static void AddFailures(Page page, FlightRow[] failed)
    {
        if (failed.Length == 0)
            return;
        page.Section("Failed flights", failed[0].Fate is null
            ? "guidance fly --seed N flies one again."
            : "guidance hil seed-N.toml, with the scenario beside this page, flies one again.");
        page.Table(failed,
        [
            new("Seed", flight => Invariant($"{flight.Seed}"), IsNumber: true),
            new("Outcome", flight => Wording.Words(flight.Outcome)),
            new("Reason", flight => flight.Fate is null ? flight.Reason : $"{flight.Reason} ({flight.Faults})"),
            .. failed[0].Reference is null
                ? []
                : (Column<FlightRow>[])[new("Reference", flight => Wording.Words(flight.Reference!.Outcome))],
        ]);
    }
}
