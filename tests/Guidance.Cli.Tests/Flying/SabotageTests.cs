using System.Text.Json;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;

namespace Guidance.Cli.Tests.Flying;

/// <summary>For each kind of requirement, a computer that misses it and says that it has not.</summary>
[Parallelizable(ParallelScope.Children)]
public class SabotageTests
{
    private const string Nothing = "goal = { delta_v = '0.001 m/s' }";
    private const string Raise = "at = '30 min'; goal = { apogee_altitude = '2000 km' }";
    private const string Push = "at = '30 min'; goal = { delta_v = '20 m/s' }";
    private const string Pass =
        "window = ['20 min', '2 h']; goal = { perilune_altitude = '300 km', arrival = '96 h', inclination = '90 deg' }";
    private const string Corrections = " | at = '8 h'; goal = 'same' | at = '5 h'; before = 'arrival'; goal = 'same'";
    private const string Home =
        "at = '30 min'; goal = { delta_v = '2500 m/s' } | at = '2 h'; goal = { flight_path_angle = '-6 deg' }";

    private static readonly string Parked = Text("tests/plans/three-raises").Split("[[step]]")[0];

    private static readonly string Launch = Text("missions/small-launcher").Split("[injection]")[0]
        .Replace("[launch.orbit]",
            "[launch.orbit]\ninclination = '30 deg'") + "[vehicle]\nmass = '300 kg'\nthrust = '2.5 kN'\nisp = '320 s'";

    private static IEnumerable<TestCaseData> Sabotages =>
    [
        Case("apogee", Steps(Raise), "2000 km", "2030 km"),
        Case("perigee", Steps(Raise + " | at = 'apogee'; goal = { perigee_altitude = '500 km' }"), "500 km", "485 km"),
        Case("perigee", Steps(Raise + " | at = 'apogee'; goal = 'circular'"), "goal = 'circular'", Nothing, "no circularisation"),
        Case("delta-v", Steps(Push), "'20 m/s'", "'-20 m/s'"),
        Case("delta-v", Steps(Push + " | " + Push.Replace("20 m", "20.0 m")), "20.0 m/s", "0.001 m/s", "one of two burns"),
        Case("time of ignition", Steps(Push), "30 min", "40 min"),
        Case("time of the end", Steps(Push + " | at = '5 h'; end = true"), "5 h", "4 h"),
        Case("separation", Steps(Push + " | at = '1 h'; drop = '10 kg'"), "drop = '10 kg'", Nothing),
        Case("orbit after later burns", Steps(Raise + " | at = '1 h'; " + Nothing), "0.001 m/s", "30 m/s"),
        Case("turn of the plane", Steps(Raise + " | at = '1 h'; " + Nothing), "delta_v = '0.001 m/s'",
            "delta_v_normal = '140 m/s'"),
        Case("inclination", Launch, "30 deg", "30.3 deg", "of a launch"),
        Case("perigee", Launch, "\"185 km\"", "\"215 km\"", "of a launch"),
        Case("perilune altitude", Steps(Pass + Corrections), "300 km", "340 km"),
        Case("time of perilune", Steps(Pass + Corrections), "96 h", "96.1 h"),
        Case("inclination", Steps(Pass + Corrections), "90 deg", "92 deg"),
        Case("angle from the side asked", Steps(Pass + Corrections), "'90 deg'", "'90 deg', side = 'south'"),
        Case("latitude of perilune", Steps(Pass.Replace("inclination = '90", "latitude = '5") + Corrections), "'5 deg", "'8 deg"),
        Case("apolune", Steps(Pass + Corrections + " | at = 'perilune'; goal = { apolune_altitude = '900 km' }"), "900 km",
            "950 km"),
        Case("distance from the impact site", Text("missions/ranger7"), "-10.634 deg", "-12 deg"),
        Case("time of impact", Text("missions/ranger7"), "13:25:48", "13:28:48"),
        Case("entry angle", Steps(Home), "-6 deg", "-7.5 deg"),
        Case("distance from the waypoint", Text("missions/artemis1"), "92758.758 km", "92800 km"),
        Case("distance from the splashdown target", Text("missions/apollo8-full"), "-165.033 deg", "-164.5 deg"),
        Case("transfer time", Text("missions/apollo8"), "57.45 h", "62 h"),
    ];

    [TestCaseSource(nameof(Sabotages))]
    public void A_campaign_fails_it_by_name(string requirement, string asked, string flown)
    {
        var setup = new FlightSetup(Mission(asked), Ephemeris.BuiltIn);
        var campaign = new Campaign(setup, runs: 1) { Device = new Saboteur(Mission(flown).Compile()) };

        FlightRow row = campaign.Run(Shard.Whole, threads: 1).Flights.Single();

        Assert.That((row.Failed, row.Outcome), Is.EqualTo((true, FlightOutcome.Missed)), row.Reason);
        Assert.That(row.Reason, Does.Contain($"the {requirement} was"));
    }

    /// <summary>It is rehearsed first with a sound computer, so the mission itself is shown to pass.</summary>
    [TestCaseSource(nameof(Sabotages))]
    [Platform("Linux")]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void Fly_fails_it_by_name(string requirement, string asked, string flown)
    {
        using var folder = new ScratchFolder();
        (string mission, string port) = (folder.PathOf("m.toml"), folder.PathOf("port"));
        File.WriteAllText(mission, asked);
        var device = new Thread(() => new Saboteur(Mission(flown).Compile()).Serve(port)) { IsBackground = true };
        device.Start();

        JsonElement flight = InProcess.Run(
            "fly", mission, "--out", folder.PathOf("out"), "--json",
            "--device", $"sh -c 'printf %s \"$0\" > \"$1.new\" && mv \"$1.new\" \"$1\" && exec cat' {{port}} '{port}'")
            .Expect(1).Json;

        Assert.That(flight.GetProperty("outcome").GetString(), Is.EqualTo("missed"), flight.GetProperty("reason").GetString());
        Assert.That(
            flight.GetProperty("requirements").EnumerateArray().First(each => !each.GetProperty("met").GetBoolean())
                .GetProperty("name").GetString(),
            Is.EqualTo(requirement));
    }

    private static TestCaseData Case(string requirement, string asked, string word, string instead, string note = null) =>
        new TestCaseData(requirement, asked, asked.Replace(word, instead))
            .SetArgDisplayNames(note is null ? requirement : $"{requirement}, {note}");

    private static string Text(string path) => File.ReadAllText(TestPaths.InRepository($"{path}.toml"));

    private static string Steps(string steps) =>
        Parked + string.Concat(steps.Split(" | ").Select(keys => $"\n[[step]]\n{keys.Replace("; ", "\n")}\n"));

    private static Mission Mission(string text) => MissionFile.Parse(text, "m.toml");
}
