using System.Text.Json;

namespace Guidance.Cli.Tests.Missions;

public class PlanCommandTests
{
    [Test]
    public void Apollo_8_is_planned_to_NASA_s_figures()
    {
        JsonElement plan = InProcess.Json("plan", "apollo8");
        double DeltaV(string name) => plan.GetProperty("steps").EnumerateArray()
            .Single(step => step.GetProperty("name").GetString() == name).GetProperty("delta_v_m_s").GetDouble();

        Assert.That(plan.GetProperty("steps")[0].GetProperty("ignition").GetString(), Does.StartWith("1968-12-21T15:41:"));
        Assert.That(DeltaV("lunar orbit insertion"), Is.EqualTo(913).Within(1.2).Percent);
        Assert.That(DeltaV("trans-Earth injection"), Is.EqualTo(1_073).Within(0.1).Percent);
        Assert.That(plan.GetProperty("propellant_left_kg").GetDouble(), Is.InRange(2_000, 4_000));
    }

    [TestCase(15_500, "'trans-Earth injection' cannot be flown: the burn needs 107")]
    [TestCase(20_000, "'lunar orbit insertion' cannot be flown: the burn and the way home need 16")]
    public void A_plan_that_cannot_be_flown_names_its_step(int dryKg, string message)
    {
        using var folder = new ScratchFolder();
        string steps = InProcess.Run("plan", "apollo8", "--toml").Expect(0).Output;
        File.WriteAllText(folder.PathOf("short.toml"), steps.Replace("\"12000 kg\"", $"\"{dryKg} kg\""));

        Assert.That(InProcess.Run("plan", folder.PathOf("short.toml")).Expect(1).Error, Does.Contain(message));
    }

    [Test]
    public void Commands_are_flown_reported_recorded_and_replayed()
    {
        using var folder = new ScratchFolder();
        string stem = TestPaths.InRepository("tests/stored/a930a28/version2");
        JsonElement flight = InProcess.Json("fly", stem + ".toml", "--commands", stem + "-commands.toml", "--out", folder.Root);

        Assert.That(flight.GetProperty("burns")[0].GetProperty("apsis_altitude_km").GetDouble(), Is.EqualTo(500).Within(3));
        Assert.That(
            flight.GetProperty("commands").EnumerateArray().Select(command => command.GetProperty("verdict").GetString()),
            Is.EqualTo(new[] { "accepted", "too_late" }));
        Assert.That(
            InProcess.Json("replay", folder.PathOf("flight.glog"), "--out", folder.PathOf("again"))
                .GetProperty("digest").GetString(),
            Is.EqualTo(flight.GetProperty("digest").GetString()));
    }
}
