using System.Text.Json;

namespace Guidance.Cli.Tests.Campaigns;

public class CampaignCommandTests
{
    [Test]
    public void Merged_shards_give_the_whole_campaign_and_fly_gives_its_worst_flight()
    {
        using var folder = new ScratchFolder();
        JsonElement Campaign(params string[] args) =>
            InProcess.RunIn(folder.Root, ["campaign", "apollo8-free-return", "--runs", "2", "--seed", "5", "--json", .. args])
                .Expect(0).Json;

        JsonElement whole = Campaign("--out", "whole");
        Campaign("--shard", "1/2", "--out", "parts");
        Campaign("--shard", "2/2", "--out", "parts");
        JsonElement merged = Campaign("--out", "parts", "--merge", "parts/shard-1-of-2.csv", "parts/shard-2-of-2.csv");

        Assert.That((whole.GetProperty("runs").GetInt32(), whole.GetProperty("failed").GetInt32()), Is.EqualTo((2, 0)));
        Assert.That(whole.GetProperty("perilune_error_km").GetProperty("p99").GetDouble(), Is.InRange(1e-6, 2));
        Assert.That(whole.GetProperty("entry_angle_error_deg").GetProperty("p50").GetDouble(), Is.InRange(1e-9, 0.1));
        foreach (string name in new[] { "campaign.csv", "report.html" })
            Assert.That(
                File.ReadAllText(folder.PathOf($"parts/{name}")),
                Is.EqualTo(File.ReadAllText(folder.PathOf($"whole/{name}"))));

        JsonElement worst = merged.GetProperty("worst");
        JsonElement again =
            InProcess.RunIn(folder.Root, [.. worst.GetProperty("command").GetString().Split(' ')[1..], "--json"]).Expect(0).Json;
        Assert.That(again.GetProperty("digest").GetString(), Is.EqualTo(worst.GetProperty("digest").GetString()));
    }

    [Test]
    public void Failed_flights_are_listed_and_give_exit_code_one()
    {
        using var folder = new ScratchFolder();
        string apollo8 = File.ReadAllText(TestPaths.InRepository("missions/apollo8.toml"));
        folder.Write("it's dry.toml", apollo8.Replace("55000 kg", "120000 kg"));

        ToolResult result =
            InProcess.RunIn(folder.Root, "campaign", "it's dry.toml", "--runs", "2", "--scalar", "fixed").Expect(1);

        Assert.That(result.Output, Does.Contain("2 failed").And.Contain("seed 2: ").And.Contain("InsufficientPropellant"));
        Assert.That(result.Output, Does.Contain(@"guidance fly 'it'\''s dry.toml' --seed 1 --scalar fixed"));
    }

    [Test]
    public void An_error_scale_is_part_of_the_campaign_and_of_the_command_that_flies_its_worst_flight()
    {
        using var folder = new ScratchFolder();
        ToolResult Run(params string[] args) => InProcess.RunIn(folder.Root, ["campaign", "probe2028", "--runs", "1", .. args]);

        JsonElement scaled = Run("--error-scale", "0.5", "--out", "half", "--json").Expect(0).Json;
        JsonElement worst = scaled.GetProperty("worst");
        JsonElement again =
            InProcess.RunIn(folder.Root, [.. worst.GetProperty("command").GetString().Split(' ')[1..], "--json"]).Expect(0).Json;

        Assert.That(again.GetProperty("digest").GetString(), Is.EqualTo(worst.GetProperty("digest").GetString()));
        Assert.That(
            again.GetProperty("b_plane_miss_km").GetDouble(),
            Is.EqualTo(scaled.GetProperty("b_plane_miss_km").GetProperty("max").GetDouble()));
        Assert.That(Run("--merge", "half/campaign.csv").Expect(2).Error, Does.Contain("another error scale"));
    }

    [TestCase("--runs 2 --error-scale -1", "from 0 to 10")]
    [TestCase("--runs 2 --error-scale NaN", "from 0 to 10")]
    [TestCase("--runs 0", "from 1 to 1000000")]
    [TestCase("--runs 4 --shard 0/2", "I from 1 to N")]
    [TestCase("--runs 2 --shard 3/4", "no flight in it")]
    [TestCase("--runs 2 --seed 18446744073709551615", "the last seed")]
    [TestCase("--runs 2 --shard 1/2 --merge a.csv", "only one of them")]
    [TestCase("--runs 2 --merge a.csv", "a.csv")]
    public void Bad_input_is_refused_and_nothing_is_written(string options, string message)
    {
        using var folder = new ScratchFolder();

        Assert.That(
            InProcess.RunIn(folder.Root, ["campaign", "apollo8", .. options.Split(' ')]).Expect(2).Error,
            Does.Contain(message));
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.Empty);
    }
}
