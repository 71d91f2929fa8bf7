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
            Spread("Perilune error", campaign.PeriluneErrorKm, " km"),
            Spread("B-plane miss", campaign.BPlaneMissKm, " km"),
            Spread("Perilune time error", campaign.PeriluneTimeErrorS, " s"),
            Spread("Entry angle error", campaign.EntryAngleErrorDeg, "°"),
            Spread("Corrections", campaign.CorrectionsMS, " m/s"),
            new Figure("Navigation", Invariant($"{100 * campaign.InsideThreeSigma:F2}%"), "of errors within 3 sigma"));
        AddSpread(page, flights);
        AddFailures(page, [.. flights.Where(flight => flight.Failed)]);
        page.Section(Invariant($"The worst flight: seed {worstFlownAgain.Setup.Seed}"),
            "The rest of this page is about that flight alone.");
        FlightReport.AddFlight(page, worstFlownAgain);
        return page.ToHtml();
    }

    private static Figure? Spread(string label, Percentiles? spread, string unit) => spread is null
        ? null
        : new($"{label}, p99", Invariant($"{spread.P99:F3}{unit}"), Invariant($"median {spread.P50:F3}, worst {spread.Max:F3}"));

    private static void AddSpread(Page page, IReadOnlyList<FlightRow> flights)
    {
        Chart[] charts =
        [
            Distribution("Perilune error", "flown less planned (km)", flights.Select(flight => flight.PeriluneErrorKm)),
            Distribution("Entry angle error", "flown less planned (deg)", flights.Select(flight => flight.EntryAngleErrorDeg)),
            Distribution("Course corrections", "delta-v (m/s)", flights.Select(flight => (double?)flight.CorrectionsMS)),
            Distribution("Propellant left", "kg", flights.Select(flight => (double?)flight.PropellantLeftKg)),
        ];
        page.Section("Spread", "The share of flights at or below each value, read from the truth.");
        page.Charts(charts.Where(chart => chart.Curves[0].Points.Any()));
    }

    private static Chart Distribution(string title, string unit, IEnumerable<double?> figures)
    {
        double[] sorted = [.. figures.OfType<double>().Order()];
        int stride = sorted.Length / MostDots + 1;
        var points = sorted.Select((value, rank) => (value, 100.0 * (rank + 1) / sorted.Length))
            .Where((_, rank) => rank % stride == 0 || rank == sorted.Length - 1);
        return Plot.Half(title, unit, "% of flights", new Curve("", points, CurveStyle.LineWithDots)) with { Height = 300 };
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
        ]);
    }
}
