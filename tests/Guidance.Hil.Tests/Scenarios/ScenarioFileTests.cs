using Guidance.Cli.Scenarios;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace Guidance.Hil.Tests.Scenarios;

public class ScenarioFileTests
{
    private const string Sound = """
        mission = "apollo8"
        [[fault]]
        kind = "wild_sensor"
        sensor = "range"
        size = "2 nmi"
        burn = "lunar_orbit_insertion"
        at = "-2 min"
        share = "25 %"
        [expect]
        outcome = "complete"
        alarms = ["MeasurementRejected"]
        """;

    [Test]
    public void A_wrong_version_is_refused_whichever_the_file_names([Values(1, 2, 999)] int version)
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("s.toml", $"""
            mission = "apollo8"
            [[fault]]
            kind = "wrong_version"
            version = {version}
            [expect]
            outcome = "refused"
            alarms = []
            """);

        Assert.That(InProcessFlight.Fly(ScenarioFile.Load(path).Setup).Reason, Does.Contain("speaks protocol version 2, not"));
    }

    [Test]
    public void A_fault_is_read_in_SI_units()
    {
        var window = new FaultWindow(new(Duration.FromSeconds(-120), Manoeuvre.LunarOrbitInsertion));
        Assert.That(Load(Sound).Setup.Faults, Is.EqualTo(new[] { new WildSensor(Sensor.Range, window, 3704, 0.25) }));
    }

    [TestCase("mission =", "mision =", 1, "did you mean 'mission'")]
    [TestCase("apollo8", "apollo9", 1, "a file beside this one")]
    [TestCase("[[fault]]", "[fault]", 2, "[[fault]]")]
    [TestCase("wild_sensor", "gremlins", 3, "bit_flips")]
    [TestCase("wild_sensor", "biased_sensor", 8, "unknown key 'share'")]
    [TestCase("2 nmi", "2 m/s", 5, "a length")]
    [TestCase("\"-2 min\"", "120", 7, "no unit")]
    [TestCase("burn = \"lunar_orbit_insertion\"", "", 7, "from 0 s")]
    [TestCase("25 %", "125 %", 8, "to 100 %")]
    [TestCase("MeasurementRejected", "Cutoff", 11, "FrameDamaged")]
    [TestCase("alarms =", "may_raise =", 9, "'alarms' is missing")]
    public void A_mistake_names_its_line(string good, string bad, int line, string hint)
    {
        var error = Assert.Throws<InputException>(() => Load(Sound.Replace(good, bad, StringComparison.Ordinal)));
        Assert.That(error.Cause, Does.Contain(hint));
        Assert.That(error.Line, Is.EqualTo(line));
    }

    internal static Scenario Load(string text)
    {
        using var folder = new ScratchFolder();
        return ScenarioFile.Load(folder.Write("scenario.toml", text));
    }
}
