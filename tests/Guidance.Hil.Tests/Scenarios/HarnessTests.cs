using Guidance.Cli.Scenarios;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Hil.Lines;
using Guidance.Hil.Results;

namespace Guidance.Hil.Tests.Scenarios;

public class HarnessTests
{
    private static IEnumerable<string> Shipped => Directory.GetFiles(Folder, "*.toml").Select(Path.GetFileName).Order();

    private static string Folder => TestPaths.InRepository("hil/scenarios");

    [TestCaseSource(nameof(Shipped))]
    public void A_shipped_scenario_ends_as_stated_on_the_desktop(string file)
    {
        Scenario scenario = ScenarioFile.Load(Path.Combine(Folder, file));
        using var link = new InProcessLink();
        var faults = new List<string>();

        faults.AddRange(scenario.Expectation.Departures(Harness.Fly(scenario, link, faults)));

        Assert.That(faults, Is.Empty);
    }

    [TestCase("killed-mid-burn.toml")]
    [TestCase("unplug-mid-burn.toml")]
    [TestCase("power-cut-in-injection.toml")]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void The_device_program_comes_back_as_if_nothing_had_happened(string file)
    {
        Bench.RequirePseudoTerminals();
        CheckResult check = new Harness("host", new()).Run(ScenarioFile.Load(Path.Combine(Folder, file)));
        Assert.That(check.Failure ?? check.Error ?? check.Skipped, Is.Null);
    }

    /// <summary>A new process shows what the runtime allocates on first use, which this one has long since done.</summary>
    [Test]
    public void The_device_program_allocates_nothing_in_a_recovery()
    {
        Bench.RequirePseudoTerminals();
        CheckResult check = new Harness("host", new()).Run(ScenarioFile.Load(Path.Combine(Folder, "injection-cut-early.toml")));
        Assert.That(check.Failure ?? check.Error ?? check.Skipped, Is.Null);
    }

    [Test]
    public void Every_departure_from_the_expectation_is_named()
    {
        Scenario scenario = ScenarioFileTests.Load("""
            mission = "apollo8"
            fault = [{ kind = "no_ignition", burn = "injection" }, { kind = "bit_flips", at = "50 d" }]
            expect = { outcome = "complete", alarms = ["LinkGap"], perilune_within = "2 km" }
            """);

        string failure = new Harness("host", new()).Run(scenario).Failure;

        Assert.That(failure, Does.Contain("bit_flips never struck").And.Contain("the outcome is Safe, not Complete")
            .And.Contain("LinkGap was not raised").And.Contain("NoIgnition was not expected")
            .And.Contain("perilune was not reached"));
    }

    [Test]
    public void A_device_that_differs_from_the_desktop_fails()
    {
        Bench.RequirePseudoTerminals();

        // This one speaks a later protocol: its refusal is as expected, but its bytes are not the desktop's.
        using var folder = new ScratchFolder();
        var refusal = new Acknowledgement(MessageKind.Hello, 77, Verdict.WrongVersion);
        File.WriteAllBytes(folder.PathOf("reply"), new FrameEncoder().Encode(refusal));
        var line = new LineChoice(Command: Bench.Script("cat \"$1\" >$0; exec sleep 600", folder.PathOf("reply")));

        CheckResult check = new Harness("mock", line).Run(ScenarioFile.Load(Path.Combine(Folder, "wrong-version.toml")));

        Assert.That(check.Failure, Does.Match("^the digest is [0-9a-f]{16}; the desktop reference run gives [0-9a-f]{16}$"));
    }

    [Test]
    public void An_outage_that_begins_before_an_ignition_strikes_once_though_the_burn_is_put_off()
    {
        Scenario scenario = ScenarioFileTests.Load("""
            mission = "apollo8"
            end = "perilune"
            fault = [{ kind = "dropped_frames", burn = "outbound_correction", at = "-6 min", lasts = "10 min" }]
            expect = { outcome = "complete", alarms = [] }
            """);
        using var link = new InProcessLink();

        IEnumerable<EventReport> events = Harness.Fly(scenario, link, []).Result.Events;

        Assert.That(events.Count(report => report.Code == EventCode.LinkGap), Is.EqualTo(1));
    }

    [Test]
    public void A_board_is_not_asked_to_be_killed() => Assert.That(
        new Harness("board", new(Port: "unopened")).Run(ScenarioFile.Load(Path.Combine(Folder, "killed-mid-coast.toml"))).Skipped,
        Does.Contain("cannot unplug or kill"));
}
