using System.Text.Json;

namespace Guidance.Cli.Tests.Flying;

internal sealed class HarnessCommandTests
{
    [Test]
    public void A_failure_always_keeps_its_files_and_a_pass_does_when_asked()
    {
        using var scratch = new ScratchFolder();
        foreach ((string name, string outcome) in new[] { ("right", "safe"), ("wrong", "complete") })
        {
            scratch.Write($"{name}.toml", $$"""
                mission = "apollo8"
                fault = [{ kind = "no_ignition", burn = "injection" }]
                expect = { outcome = "{{outcome}}", alarms = [], may_raise = ["NoIgnition", "NoSolution", "MissionAborted"] }
                """);
        }

        JsonElement result = InProcess.RunIn(scratch.Root, "hil", ".", "--json").Expect(1).Json.GetProperty("scenarios")[1];
        InProcess.RunIn(scratch.Root, "hil", "right.toml", "--out", "kept").Expect(0);

        Assert.That(result.GetProperty("outcome").GetString(), Is.EqualTo("safe"));
        Assert.That(Directory.GetDirectories(scratch.PathOf("out/hil")).Select(Path.GetFileName), Is.EqualTo(["wrong"]));
        Assert.That(File.ReadAllText(scratch.PathOf("kept/right/report.html")), Does.Contain("no ignition"));
        string recording = Path.Combine(result.GetProperty("folder").GetString(), "flight.glog");
        InProcess.RunIn(scratch.Root, "replay", recording, "--strict").Expect(0);
    }
}
