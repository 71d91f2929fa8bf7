using System.Text.Json;
using Guidance.Ground.Missions;

namespace Guidance.Cli.Tests.Missions;

/// <summary>What a file leaves out must not flatter its mission.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class AssumptionTests : IDisposable
{
    private const string Bare = """
        [start]
        epoch = "2028-03-14T12:00:00Z"
        position = ["-4840.140 km", "-3589.404 km", "-2878.668 km"]
        velocity = ["5.088701 km/s", "-5.594054 km/s", "-1.580838 km/s"]
        [target]
        perilune_altitude = "200 km"
        arrival = "96 h"
        [injection]
        earliest = "20 min"
        latest = "2 h"
        mass = "30 kg"
        thrust = "120 N"
        isp = "200 s"

        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [TestCase("plan")]
    [TestCase("fly", "--out", "out")]
    [TestCase("campaign", "--runs", "1")]
    public void Each_command_lists_what_it_assumed(string command, params string[] options)
    {
        string[] line = [command, folder.Write("m.toml", Bare), .. options];
        Dictionary<string, string> assumed =
            InProcess.RunIn(folder.Root, [.. line, "--json"]).Expect(0).Json.GetProperty("assumed")
            .EnumerateArray().ToDictionary(
                each => each.GetProperty("key").GetString(), each => each.GetProperty("value").GetString());

        Assert.That(assumed["injection.dry_mass"], Is.EqualTo("0.3 kg"));
        Assert.That(assumed["injection.thrusters.isp"], Is.EqualTo("200 s"));
        Assert.That(assumed["navigation.sensors"], Is.EqualTo("fixes"));
        Assert.That(assumed, Does.ContainKey("dispersions.thrust").And.Not.ContainKey("injection.isp"));
        Assert.That(InProcess.RunIn(folder.Root, line).Output, Does.Contain("injection.dry_mass = 0.3 kg"));
    }

    [Test]
    public void With_no_dry_mass_a_plan_gives_the_propellant_needed_and_no_margin()
    {
        JsonElement plan = InProcess.Json("plan", folder.Write("m.toml", Bare));
        double neededKg = 30 * (1 - Math.Exp(-plan.GetProperty("delta_v_m_s").GetDouble() / (200 * 9.80665)));

        Assert.That(plan.GetProperty("propellant_needed_kg").GetDouble(), Is.EqualTo(neededKg).Within(0.01));
        Assert.That(plan.GetProperty("margin_m_s").ValueKind, Is.EqualTo(JsonValueKind.Null));
        Assert.That(plan.GetProperty("propellant_left_kg").ValueKind, Is.EqualTo(JsonValueKind.Null));
        Assert.That(InProcess.Run("plan", folder.PathOf("m.toml"), "--toml").Output, Does.Not.Contain("dry_mass"));
        Assert.That(
            InProcess.Json("plan", folder.Write("m.toml", Bare + "dry_mass = '4 kg'")).GetProperty(
                "propellant_left_kg").GetDouble(),
            Is.EqualTo(26 - neededKg).Within(0.01));
    }

    [Test]
    public void Assumed_thrusters_are_no_stronger_than_the_main_engine() => Assert.That(
        MissionFile.Parse(Bare.Replace("120 N", "0.05 N"), "m.toml").FirstVehicle.Thrusters.Thrust.Si,
        Is.EqualTo(0.05).Within(1e-6));

    [Test]
    public void A_craft_with_no_thrusters_corrects_on_its_main_engine([Values("double", "fixed")] string scalar)
    {
        string steps = InProcess.Run("plan", folder.Write("m.toml", Bare + "thrusters = false"), "--toml").Expect(0).Output;
        JsonElement flight =
            InProcess.Json("fly", folder.Write("s.toml", steps), "--scalar", scalar, "--out", folder.PathOf("out"));

        Assert.That(
            flight.GetProperty("burns").EnumerateArray().Select(burn => burn.GetProperty("engine").GetString()).ToArray(),
            Has.Length.GreaterThan(1).And.All.EqualTo("main"));
        Assert.That(
            InProcess.Run("plan", folder.Write("s.toml", steps + "engine = 'thrusters'")).Expect(2).Error,
            Does.Contain("has none"));
    }

    [Test]
    public void A_design_navigates_as_a_lunar_craft_does_and_invents_no_dry_mass()
    {
        InProcess.Json(
            "design", folder.PathOf("d.toml"), "--site", "28.6,-80.6", "--after", "2028-03-01", "--vehicle",
            folder.Write("m.toml", Bare));
        Mission designed = MissionFile.Load(folder.PathOf("d.toml"));

        Assert.That(designed.Navigation.Sensors, Has.Property("StateFixes").False.And.Property("Tracking").True);
        Assert.That(designed.Assumed.Select(each => each.Key), Does.Contain("injection.dry_mass"));
    }
}
