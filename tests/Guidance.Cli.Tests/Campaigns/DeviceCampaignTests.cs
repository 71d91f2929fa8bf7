using System.Text.Json;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Hil.Flights;
using TelemetrySim.Campaigns;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace Guidance.Cli.Tests.Campaigns;

/// <summary>Campaigns and scenarios on a program that the tool starts.</summary>
[Platform("Linux")]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class DeviceCampaignTests : IDisposable
{
    private static readonly string OwnDevice =
        $"'{Tool.Dotnet}' '{Path.Combine(AppContext.BaseDirectory, "guidance-device.dll")}' --port {{port}}";

    private readonly ScratchFolder folder = new();
    private readonly string mission;

    public DeviceCampaignTests() => mission = folder.Write("m.toml", SmallMission.Text);

    public void Dispose() => folder.Dispose();

    [Test]
    public void Shards_of_a_program_with_the_same_core_merge_to_the_figures_of_the_reference()
    {
        string[] campaign = ["campaign", mission, "--runs", "2", "--device", OwnDevice, "--out", folder.Root];
        InProcess.Json([.. campaign, "--shard", "1/2"]);
        InProcess.Json([.. campaign, "--shard", "2/2"]);
        string[] shards = Directory.GetFiles(folder.Root, "shard*");

        JsonElement merged = InProcess.Json([.. campaign, "--merge", .. shards]);

        Assert.That(merged.GetProperty("delta_v_m_s").GetProperty("max").GetDouble(), Is.InRange(50, 150));
        Assert.That(
            merged.GetProperty("reference").EnumerateObject().Where(
                figure => !JsonElement.DeepEquals(figure.Value, merged.GetProperty(figure.Name))),
            Is.Empty);
        Assert.That(merged.GetProperty("worst").GetProperty("command").GetString(), Does.Contain("--device"));
        Assert.That(File.ReadAllText(folder.PathOf("report.html")), Does.Contain("reference median"));
        Assert.That(
            InProcess.Run(["campaign", mission, "--runs", "2", "--out", folder.Root, "--merge", .. shards]).Expect(2).Error,
            Does.Contain("another choice of --device"));
    }

    [TestCase("echo \"=it <broke>\"; exit 7", "ended with exit code 7. =it <broke>")]
    [TestCase("exec sleep 600", "did not answer the hello in 0.2 s")]
    [TestCase("exec cat /dev/urandom >$0", "did not answer the hello")]
    [TestCase("exec cat <$0 >$0", "The line echoes")]
    public void A_program_that_fails_costs_only_its_own_flights(string script, string reason)
    {
        JsonElement result = InProcess.Run(
            "campaign", mission, "--runs", "2", "--faults", "--out", folder.Root, "--json",
            "--device", $"sh -c '{script}' {{port}}", "--timeout", reason.Contains("exit code") ? "60" : "0.2").Expect(1).Json;

        Assert.That(result.GetProperty("fates").GetProperty("lost").GetInt32(), Is.EqualTo(2));
        Assert.That(result.GetProperty("reference").GetProperty("failed").GetInt32(), Is.Zero);
        Assert.That(
            result.GetProperty("failures").EnumerateArray().Select(each => each.GetProperty("reason").GetString()),
            Has.Exactly(2).Contains(reason));
        Assert.That(File.ReadAllText(folder.PathOf("report.html")), Does.Not.Contain("<broke>"));
    }

    [Test]
    public void A_port_that_cannot_be_opened_ends_the_campaign() => Assert.That(
        InProcess.Run("campaign", mission, "--runs", "2", "--port", folder.PathOf("none"), "--out", folder.Root).Expect(3).Error,
        Does.Contain("Cannot open"));

    [Test]
    public void A_board_is_drawn_no_fault_that_needs_a_hand_at_the_bench()
    {
        var setup = new FlightSetup(MissionFile.Load(mission), Ephemeris.BuiltIn);
        IEnumerable<bool> Breaks(Campaign campaign) => campaign.Plan.Seeds.SelectMany(seed => campaign.SetupOf(seed).Faults)
            .Select(fault => fault is LineFault { BreaksTheDevice: true });

        Assert.That(Breaks(new(setup, 50, 2)), Has.Some.True);
        Assert.That(Breaks(new(setup, 50, 2) { Device = new DeviceFlyer(new("unopened")) }), Has.Exactly(100).False);
    }

    /// <summary>With no file of its own it comes back from the checkpoint, which the reference run would not.</summary>
    [TestCase("complete", 0)]
    [TestCase("aborted", 1)]
    public void Without_a_reference_a_program_is_restarted_as_typed_and_held_to_its_expectation(string outcome, int exitCode)
    {
        string scenario = folder.Write("s.toml", $"""
            mission = 'm.toml'
            fault = [{"{"} kind = 'kill', at = '5 min', lasts = '10 s' {"}"}]
            [expect]
            outcome = '{outcome}'
            alarms = []
            may_raise = 'any'
            """);
        string device = $"sh -c 'test $# = 3 && exec \"$0\" \"$@\"' {OwnDevice}";

        InProcess.RunIn(folder.Root, "hil", scenario, "--device", device, "--no-reference").Expect(exitCode);
    }
}
