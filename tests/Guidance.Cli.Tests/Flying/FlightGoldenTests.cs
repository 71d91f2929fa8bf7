using System.Text.Json;
using System.Xml.Linq;

namespace Guidance.Cli.Tests.Flying;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class FlightGoldenTests : IDisposable
{
    private const string Scenario = """
        mission = "m.toml"
        fault = [{ kind = "weak_engine", at = "0 s", thrust = "80 %" }]
        [expect]
        outcome = "complete"
        alarms = ["ThrustOffNominal"]
        """;

    private readonly ScratchFolder folder = new();

    [SetUp]
    public void WriteGolden()
    {
        folder.Write("m.toml", SmallMission.Text);
        InProcess.Run("verify", folder.Root, "--update").Expect(0);
    }

    public void Dispose() => folder.Dispose();

    [TestCase("700 km", "702 km", "final_orbit.apoapsis: +")]
    [TestCase("2000 N", "1900 N", "duration: +1.")]
    [TestCase("310 s", "280 s", "propellant_left: -1.")]
    [TestCase("20 min", "21 min", "orbit_change.time: +60 s")]
    [TestCase("28 deg", "28.1 deg", "final_orbit.inclination: +0.")]
    public void A_changed_mission_is_a_change_of_behaviour(string was, string now, string move)
    {
        folder.Write("m.toml", SmallMission.Text.Replace(was, now));

        Assert.That(
            InProcess.Run("verify", folder.Root, "--outcome").Expect(1).Output,
            Does.Contain(move).And.Contain("are not those that the golden was flown with").And.Contain("change of behaviour"));
    }

    [Test]
    public void A_slight_change_passes_only_by_outcome_and_a_tolerance_widens_that()
    {
        folder.Write("m.toml", SmallMission.Text.Replace("2000 N", "2000.01 N"));
        Assert.That(InProcess.Run("verify", folder.Root).Expect(1).Output, Does.Contain("has the same outcome"));
        InProcess.Run("verify", folder.Root, "--outcome").Expect(0);

        folder.Write("m.toml", SmallMission.Text.Replace("700 km", "701 km"));
        InProcess.Run("verify", folder.Root, "--outcome").Expect(1);
        InProcess.Run("verify", folder.Root, "--outcome", "--tolerance", "lengths=2km").Expect(0);
    }

    [Test]
    public void A_golden_remembers_its_seed_and_scalar_and_checks_its_own_recording()
    {
        string[] fly = ["fly", folder.PathOf("m.toml"), "--golden", folder.PathOf("m.golden"), "--out", folder.PathOf("out")];
        InProcess.Json([.. fly, "--seed", "7", "--scalar", "fixed", "--update"]);
        InProcess.Json("replay", folder.PathOf("out/flight.glog"), "--golden", folder.PathOf("m.golden"), "--out", folder.Root);

        JsonElement golden = InProcess.Run([.. fly, "--scalar", "double", "--json"]).Expect(1).Json.GetProperty("golden");
        Directory.Delete(folder.PathOf("out"), recursive: true);

        Assert.That(golden.GetProperty("mismatch").GetProperty("is_rounding").GetBoolean(), golden.ToString());
        Assert.That(InProcess.Run("verify", folder.Root).Expect(0).Output, Does.Contain("bit for bit"));
    }

    [Test]
    public void Neither_a_failed_flight_nor_a_replay_replaces_the_golden()
    {
        string golden = folder.PathOf("m.golden"), before = File.ReadAllText(golden), flown = folder.PathOf("out");
        string orders = folder.Write("orders.toml", "[[command]]\nat = '1 min'\ndo = 'abort'\n");

        InProcess.Run("fly", folder.PathOf("m.toml"), "--commands", orders, "--golden", golden, "--update", "--out", flown)
            .Expect(1);
        InProcess.Run("replay", Path.Combine(flown, "flight.glog"), "--golden", golden, "--update", "--out", flown).Expect(2);

        Assert.That(File.ReadAllText(golden), Is.EqualTo(before));
    }

    [Test]
    public void A_folder_has_a_result_for_each_flight_and_each_stray_golden()
    {
        folder.Write("weak.toml", Scenario);
        folder.Write("wrong.toml", Scenario.Replace("ThrustOffNominal", "NoIgnition"));
        folder.Write("broken.toml", SmallMission.Text.Replace("500 kg", "500"));
        folder.Write("orders.toml", "[[command]]\nat = '1 h'\ndo = 'abort'\n");
        File.Copy(folder.PathOf("m.golden"), folder.PathOf("stray.golden"));

        InProcess.Run("verify", folder.Root, "--update", "--junit", folder.PathOf("results.xml")).Expect(1);

        Assert.That(
            XDocument.Load(folder.PathOf("results.xml")).Descendants("testcase")
                .Select(each => $"{each.Attribute("name").Value} {each.Elements().First().Name}"),
            Is.EqualTo(
            [
                "broken.toml error", "m.toml system-out", "stray.golden failure", "weak.toml system-out", "wrong.toml failure",
            ]));
        Assert.That(folder.PathOf("wrong.golden"), Does.Not.Exist, "A wrong flight must not become the golden.");
    }

    [Test]
    public void A_mission_beside_a_recording_of_its_name_has_a_golden_of_its_own()
    {
        File.Delete(folder.PathOf("m.golden"));
        File.Copy(TestPaths.InRepository("tests/stored/golden-3/raise.glog"), folder.PathOf("m.glog"));

        InProcess.Run("verify", folder.Root, "--update").Expect(0);

        Assert.That(InProcess.Json("verify", folder.Root).GetProperty("checked").GetInt32(), Is.EqualTo(2));
        Assert.That(folder.PathOf("m.toml.golden"), Does.Exist);
    }

    [TestCase("truth outcome ", "truth outcome[km] ", "which is not a plain decimal number")]
    [TestCase("seed 1", "seed one", "is not a line of a golden file")]
    [TestCase("seed 1", "", "needs its 'seed'")]
    public void A_damaged_golden_is_refused_by_its_line(string was, string now, string cause)
    {
        folder.Write("m.golden", File.ReadAllText(folder.PathOf("m.golden")).Replace(was, now));

        Assert.That(
            InProcess.Run("verify", folder.Root).Expect(2).Output, Does.Match(@"m\.golden\W+(line )?\d+").And.Contain(cause));
    }
}
