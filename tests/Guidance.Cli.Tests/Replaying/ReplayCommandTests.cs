using System.Text.Json;
using System.Xml.Linq;
using Guidance.Analysis.Replays;

namespace Guidance.Cli.Tests.Replaying;

public class ReplayCommandTests
{
    private static readonly string Flights = TestPaths.InRepository("tests/flights");
    private static readonly string Small = TestPaths.InRepository("tests/stored/8c9c34a/version1.glog");

    private static int SmallCycles => RecordingFile.Read(Small).Recorded.Statuses.Count;

    [Test]
    public void The_checked_in_flights_match_their_goldens_in_both_scalars_and_with_faults()
    {
        ToolResult result = InProcess.Run("verify", Flights);
        Assert.That(
            result.ExitCode, Is.Zero, $"{result.Output}{result.Error}If the change is intended, run tests/regenerate.sh.");
        Assert.That(
            result.Output, Does.Contain("flyby-double.golden bit for bit").And.Contain("flyby-fixed.golden bit for bit")
                .And.Contain("killed-mid-burn.golden bit for bit"));
    }

    [Test]
    public void Replay_fails_with_no_golden_passes_once_it_is_written_and_fails_in_the_other_scalar()
    {
        using var scratch = new ScratchFolder();
        ToolResult Replay(params string[] more) =>
            InProcess.RunIn(scratch.Root, ["replay", Small, "--golden", "a.golden", .. more]);

        Assert.That(Replay().Expect(1).Output, Does.Contain("a.golden is missing"));
        Replay("--update").Expect(0);
        JsonElement json = Replay("--json").Expect(0).Json;
        Assert.That(json.GetProperty("cycles").GetInt32(), Is.EqualTo(SmallCycles));
        Assert.That(File.ReadAllText(scratch.PathOf("a.golden")), Does.Contain($"digest {json.GetProperty("digest")}"));
        Assert.That(Replay("--scalar", "fixed").Expect(1).Output,
            Does.Contain("NOT the recorded one").And.Contain("first difference in cycle"));
        Assert.That(File.ReadAllText(scratch.PathOf("out/replay/report.html")), Does.Contain("The golden check failed"));
    }

    [Test]
    [Platform("Linux", Reason = "Needs a pseudo-terminal.")]
    public void A_device_gives_the_bits_of_a_replay_in_the_tool()
    {
        using var scratch = new ScratchFolder();
        InProcess.RunIn(scratch.Root, "replay", Small, "--scalar", "fixed", "--record", "here.glog").Expect(0);
        string device = $"'{Tool.Dotnet}' '{Path.Combine(AppContext.BaseDirectory, "guidance-device.dll")}' --port {{port}}";
        InProcess.RunIn(scratch.Root, "replay", "here.glog", "--strict", "--device", device).Expect(0);
        InProcess.RunIn(scratch.Root, "replay", "here.glog", "--strict", "--device", device, "--scalar", "double").Expect(1);
    }

    [Test]
    public void Verify_reports_every_file_in_junit_and_checks_on_past_a_bad_one()
    {
        using var scratch = new ScratchFolder();
        InProcess.Run("verify", scratch.Root).Expect(2);
        File.Copy(Small, scratch.PathOf("good.glog"));
        InProcess.Run("verify", scratch.Root, "--update").Expect(0);
        File.Copy(Small, scratch.PathOf("new <1>.glog"));
        File.Copy(scratch.PathOf("good.golden"), scratch.PathOf("lost.golden"));
        scratch.Write("broken.glog", "not a recording");

        InProcess.Run("verify", scratch.Root, "--junit", scratch.PathOf("results.xml")).Expect(1);

        IEnumerable<string> cases = XDocument.Load(scratch.PathOf("results.xml")).Descendants("testcase")
            .Select(check => $"{check.Attribute("name").Value} {check.Elements().First().Name}");
        Assert.That(cases,
            Is.EqualTo(new[] { "broken.glog error", "good.glog system-out", "lost.golden failure", "new <1>.glog failure" }));
    }

    [Test]
    public void A_mismatch_prints_a_command_that_accepts_it()
    {
        using var scratch = new ScratchFolder();
        ToolResult Replay(params string[] more) =>
            InProcess.RunIn(scratch.Root, ["replay", "a.glog", "--golden", "a.golden", .. more]);
        File.Copy(Small, scratch.PathOf("a.glog"));
        Replay("--update").Expect(0);
        Replay("--scalar", "fixed", "--outcome").Expect(0);

        ToolResult mismatch = Replay("--scalar=fixed").Expect(1);

        Assert.That(mismatch.Output, Does.Contain("This is rounding"));
        InProcess.RunIn(scratch.Root, mismatch.Error.Split("To accept it: guidance ")[1].Split('\n')[0].Trim().Split(' '))
            .Expect(0);
        Replay("--scalar", "fixed").Expect(0);
    }

    [Test]
    public void A_damaged_recording_is_refused_until_it_is_salvaged([Values("log", "replay")] string command)
    {
        using var scratch = new ScratchFolder();
        byte[] file = File.ReadAllBytes(Small);
        file[^2000] ^= 1;
        File.WriteAllBytes(scratch.PathOf("a.glog"), file);

        Assert.That(InProcess.RunIn(scratch.Root, command, "a.glog").Expect(2).Error, Does.Contain("--salvage"));
        JsonElement json = InProcess.RunIn(scratch.Root, command, "a.glog", "--salvage", "--json").Expect(0).Json;
        Assert.That(json.GetProperty("cycles").GetInt32(), Is.InRange(SmallCycles - 1, SmallCycles));
        Assert.That(json.GetProperty("losses").GetArrayLength(), Is.EqualTo(1));
    }

    [Test]
    public void Log_summarises_and_exports_but_never_over_its_input()
    {
        using var scratch = new ScratchFolder();
        File.Copy(Small, scratch.PathOf("a.glog"));
        Assert.That(InProcess.Run("log", Small).Expect(0).Output,
            Does.Contain($"{SmallCycles} in double").And.Contain("burn armed: injection"));
        InProcess.RunIn(scratch.Root, "log", "a.glog", "--csv", "a.csv", "--jsonl", "a.jsonl", "--kind", "sensors").Expect(0);
        Assert.That(File.ReadAllLines(scratch.PathOf("a.csv")), Has.Length.EqualTo(1 + SmallCycles));
        Assert.That(File.ReadAllLines(scratch.PathOf("a.jsonl")), Has.Length.EqualTo(SmallCycles));
        InProcess.RunIn(scratch.Root, "log", "a.glog", "--csv", "a.glog").Expect(2);
        Assert.That(File.ReadAllBytes(scratch.PathOf("a.glog")), Is.EqualTo(File.ReadAllBytes(Small)));
    }
}
