using System.Collections.Concurrent;
using Guidance.Cli.Campaigns;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Campaigns;

namespace Guidance.Cli.Tests.Campaigns;

public class KeptCampaignTests
{
    private static readonly string Flyby = TestPaths.InRepository("tests/flights/flyby.toml");

    [Test]
    public void A_stopped_campaign_keeps_its_flights_beside_any_earlier_ones_and_resumes_to_the_whole()
    {
        using var folder = new ScratchFolder();
        InProcess.RunIn(folder.Root, "campaign", Flyby, "--runs", "3", "--out", ".").Expect(0);
        string whole = folder.PathOf("campaign.csv");
        string[] lines = File.ReadAllLines(whole);
        var campaign = new Campaign(new(MissionFile.Load(Flyby), Ephemeris.BuiltIn), runs: 3);
        using var stop = new CancellationTokenSource();
        ConcurrentDictionary<ulong, FlightRow> rows = [];

        Assert.Catch<OperationCanceledException>(() => campaign.Complete(rows, Shard.Whole, 1, _ => stop.Cancel(), stop.Token));
        string first = UnfinishedCampaign.Save(campaign, rows.Values, whole);
        string second = UnfinishedCampaign.Save(campaign, rows.Values, whole);
        InProcess.RunIn(folder.Root, "campaign", Flyby, "--runs", "3", "--out", "rest", "--resume", first, second).Expect(0);

        Assert.That(Path.GetFileName(second), Is.EqualTo("campaign-unfinished-2.csv"));
        Assert.That(File.ReadAllLines(first), Is.EqualTo(lines[..2]));
        Assert.That(File.ReadAllLines(whole), Is.EqualTo(lines));
        Assert.That(File.ReadAllLines(folder.PathOf("rest/campaign.csv")), Is.EqualTo(lines));
    }

    [Test]
    public void A_scenario_is_replaced_until_it_is_edited()
    {
        using var folder = new ScratchFolder();
        ToolResult Campaign() => InProcess.RunIn(folder.Root, "campaign", Flyby, "--runs", "1", "--faults", "--out", ".");
        Campaign();
        Campaign();
        string path = Directory.GetFiles(folder.Root, "*.toml").Single(), drawn = File.ReadAllText(path);
        File.AppendAllText(path, "# mine\n");

        Assert.That(Campaign().Output, Does.Contain("guidance hil ./seed-1-2.toml"));
        Assert.That(File.ReadAllText(path), Is.EqualTo(drawn + "# mine\n"));
        Assert.That(File.ReadAllText(folder.PathOf("seed-1-2.toml")), Is.EqualTo(drawn));
    }
}
