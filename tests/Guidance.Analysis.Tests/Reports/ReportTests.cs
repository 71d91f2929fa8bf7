using System.Text.RegularExpressions;
using Guidance.Analysis.Replays;
using Guidance.Analysis.Reports;
using Guidance.Core.Units;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;

namespace Guidance.Analysis.Tests.Reports;

public class ReportTests
{
    private const string Markup = "<script>alert(1)</script> & \"co\"";

    private static FlightResult Flight => Flown.Flyby.Result;

    [Test]
    public void A_flight_page_has_every_part_and_needs_no_other_file()
    {
        string html = FlightReport.Html(Flight);
        string[] parts = ["rotating frame", "Inertial frame", "B-plane", "Position error", "3 sigma", "<h2>Burns", "<h2>Events"];
        Assert.That(parts.Where(part => !html.Contains(part)), Is.Empty);
        Assert.That(html, Does.Contain(FormattableString.Invariant($"{Flight.Perilune.AltitudeKm:F2} km")));
        Assert.That(html, Does.Not.Match(@"<script|<link|src=|href=|@import|url\((?!#)|NaN").And.Length.LessThan(400_000));
    }

    [Test]
    public void The_user_s_text_stays_text_on_every_page()
    {
        FlightResult flight = Flight with
        {
            Setup =
            Flight.Setup with { Mission = Flight.Setup.Mission with { Name = Markup, Description = Markup } }
        };
        var campaign = new CampaignResult(new(Markup, default, 2), [FlightRow.Of(flight), new(2, FlightOutcome.Safe, Markup)]);
        Recording start = Flown.Flyby.FirstCycles(5).Recording;
        var recording = new Recording(Markup, start.Input, null) { Warnings = [Markup] };

        string[] pages = [FlightReport.Html(flight), CampaignReport.Html(campaign, flight),
            ReplayReport.Html(new(recording, default, start.Recorded))];

        Assert.That(pages, Has.All.Contain("&lt;script&gt;alert(1)").And.None.Contain("<script"));
    }

    [Test]
    public void A_flight_that_never_began_still_has_a_page()
    {
        Assert.That(FlightReport.Html(new(Flight.Setup, FlightOutcome.Refused, "no load")), Does.Contain("Refused: no load"));
        Assert.That(ReplayReport.Html(new Player().Play(new("empty.glog", [], []))), Does.Contain("flew no cycle"));
    }

    [Test]
    public void A_replay_page_lists_the_burns_that_were_flown()
    {
        Recording recording = Flown.Flyby.Recording;
        string html = ReplayReport.Html(new(recording, default, recording.Recorded));
        string table = Regex.Match(html, "<h2>Burns.*?</table>", RegexOptions.Singleline).Value;
        Assert.That(Regex.Count(table, "<tr>") - 1, Is.EqualTo(Flight.Burns.Count));
    }

    [Test]
    public void Thinning_a_curve_keeps_its_peak()
    {
        int[] seconds = [.. Enumerable.Range(0, 50_000)];
        var points = Plot.Peaks(seconds, second => Duration.FromSeconds(second), second => second == 31_337 ? 9 : 1).ToList();
        Assert.That(points, Has.Count.LessThan(700).And.Contain((31_337 / 3600.0, 9.0)));
    }
}
