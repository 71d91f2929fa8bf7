using System.Text.Json;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;

namespace Guidance.Cli.Tests.Missions;

public class MissionCommandTests
{
    [Test]
    public void Missions_lists_the_built_in_ones() => Assert.That(
        InProcess.Json("missions").GetProperty("missions").EnumerateArray()
            .Select(mission => mission.GetProperty("name").GetString()),
        Is.EqualTo(Guidance.Ground.Missions.BuiltInMissions.Names).And.Contain("apollo8"));

    [Test]
    public void A_flight_does_not_overwrite_the_path_that_it_follows()
    {
        using var folder = new ScratchFolder();
        string parked = File.ReadAllText(TestPaths.InRepository("tests/plans/three-raises.toml")).Split("[[step]]")[0];
        folder.Write("coast.toml", parked + "[[step]]\nat = '1 h'\nend = true");
        folder.Write("follow.toml", parked + "[[step]]\nat = '10 min'\ngoal = { file = 'out/truth.oem', arrival = '30 min' }");
        InProcess.RunIn(folder.Root, "fly", "coast.toml", "--out", "out").Expect(0);

        Assert.That(InProcess.RunIn(folder.Root, "fly", "follow.toml", "--out", "out").Expect(2).Error,
            Does.Contain("is an input"));
    }

    [Test]
    public void The_file_that_init_writes_is_solved_as_it_is()
    {
        using var folder = new ScratchFolder();
        InProcess.RunIn(folder.Root, "init").Expect(0);
        JsonElement solution = InProcess.Json("target", folder.PathOf("mission.toml"), "--chart", folder.PathOf("trials.svg"));

        Assert.That(File.ReadAllText(folder.PathOf("trials.svg")), Does.StartWith("<svg").And.Contain(">secant<"));
        Assert.That(solution.GetProperty("ignition").GetString(), Does.StartWith("1968-12-21T15:41:"));

        // Apollo 8's one burn was 3,221 m/s. With no stage to drop, it pays to leave most of the plane change for later.
        Assert.That(solution.GetProperty("deferred_m_s").GetDouble(), Is.InRange(5, 25));
        Assert.That(solution.GetProperty("delta_v_m_s").GetDouble(), Is.InRange(3_165, 3_221 - 20 - 5));
        Assert.That(solution.GetProperty("cutoff").GetProperty("position_km").GetArrayLength(), Is.EqualTo(3));
        Assert.That(solution.GetProperty("cutoff").GetProperty("velocity_km_s").GetArrayLength(), Is.EqualTo(3));
        Assert.That(solution.GetProperty("perilune").GetProperty("altitude_km").GetDouble(), Is.EqualTo(111.12).Within(0.1));
        Assert.That(solution.GetProperty("trial_log").GetArrayLength(), Is.EqualTo(solution.GetProperty("trials").GetInt32()));
    }

    [Test]
    public void The_plan_written_as_an_OPM_flies_to_the_cutoff_state([Values("apollo8", "artemis2")] string mission)
    {
        using var folder = new ScratchFolder();
        JsonElement cutoff = InProcess.Json("target", mission, "--out", folder.PathOf("plan.opm")).GetProperty("cutoff");
        JsonElement flown =
            InProcess.Json("propagate", folder.PathOf("plan.opm"), "--to", cutoff.GetProperty("epoch").GetString());
        Assert.That(
            flown.GetProperty("position_km").Deserialize<double[]>(),
            Is.EqualTo(cutoff.GetProperty("position_km").Deserialize<double[]>()).Within(0.05));
    }

    /// <summary>The Moon is on one side of the parking orbit's plane or the other.</summary>
    [Test]
    public void The_OPM_holds_the_plane_change_that_is_left_for_later([Values("03-18T00", "03-19T00")] string arrival)
    {
        using var folder = new ScratchFolder();
        string text = File.ReadAllText(TestPaths.InRepository("missions/probe2028.toml")).Replace("03-18T12", arrival);
        JsonElement solved = InProcess.Json("target", folder.Write("m.toml", text), "--out", folder.PathOf("plan.opm"));
        string perilune = solved.GetProperty("perilune").GetProperty("epoch").GetString();

        double[] km = InProcess.Json("propagate", folder.PathOf("plan.opm"), "--to", perilune)
            .GetProperty("position_km").Deserialize<double[]>();
        Vector3d moonKm = Ephemeris.BuiltIn.MoonPositionKm(Epoch.Parse(perilune));

        Assert.That(solved.GetProperty("deferred_m_s").GetDouble(), Is.GreaterThan(10));
        Assert.That((new Vector3d(km[0], km[1], km[2]) - moonKm).Length - 1737.4, Is.EqualTo(100).Within(2));
    }

    [Test]
    public void Target_does_not_write_over_its_mission()
    {
        using var folder = new ScratchFolder();
        string text = File.ReadAllText(TestPaths.InRepository("missions/apollo8.toml"));
        string path = folder.Write("m.toml", text);
        InProcess.Run("target", path, "--out", path).Expect(2);
        InProcess.Run("target", path, "--chart", path).Expect(2);
        Assert.That(File.ReadAllText(path), Is.EqualTo(text));
    }

    [Test]
    public void Init_never_overwrites()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("mine.toml", "precious");
        Assert.That(InProcess.Run("init", path, "--from", "apollo8").Expect(2).Error, Does.Contain("already exists"));
        Assert.That(File.ReadAllText(path), Is.EqualTo("precious"));
    }

    [Test]
    public void A_window_without_a_solution_exits_1_with_its_trials_and_the_reason()
    {
        using var folder = new ScratchFolder();
        string apollo = File.ReadAllText(TestPaths.InRepository("missions/apollo8.toml"));
        ToolResult result = InProcess.Run("target", folder.Write("m.toml", apollo.Replace("3.2 h", "2.2 h"))).Expect(1);
        Assert.That(result.Output, Does.Contain("abandoned"));
        Assert.That(result.Error, Does.Contain("NoSolutionInWindow").And.Contain("window"));
    }

    [Test]
    public void A_file_given_as_the_ephemeris_is_the_one_used()
    {
        string same = TestPaths.InRepository("src/Guidance.Ground/Ephemerides/de405.bsp");
        Assert.That(InProcess.Run("target", "probe2028", "--ephemeris", same).Expect(0).Output, Does.Contain("broyden"));
        Assert.That(
            InProcess.Run("target", "probe2028", "--ephemeris", TestPaths.InRepository("LICENSE")).Expect(2).Error,
            Does.Contain("not a binary SPK"));
    }
}
