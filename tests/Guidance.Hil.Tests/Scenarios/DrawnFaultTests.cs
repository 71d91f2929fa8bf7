using Guidance.Cli.Scenarios;
using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Hil.Lines;
using TelemetrySim.Campaigns;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace Guidance.Hil.Tests.Scenarios;

public class DrawnFaultTests
{
    private static readonly FlightSetup Sound =
        new(BuiltInMissions.Load("artemis2"), Ephemeris.BuiltIn);

    private static readonly Campaign Single = new(Sound, runs: 1, faults: 1);

    private static IEnumerable<FlightSetup> Draws => Enumerable.Range(1, 600).Select(seed => Single.SetupOf((ulong)seed));

    [Test]
    public void Every_kind_is_drawn()
    {
        Fault[] faults = [.. Draws.SelectMany(setup => setup.Faults)];
        Assert.That(
            faults.Select(fault => fault.GetType()).Distinct().Append(typeof(EngineOut)),
            Is.EquivalentTo(typeof(Fault).Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(Fault)) && !type.IsAbstract)),
            "all but the one that needs a launcher");
        Assert.That(
            faults.OfType<LineFault>().Select(fault => fault.Kind).Distinct(), Is.EquivalentTo(Enum.GetValues<LineFaultKind>()));
        Assert.That(Draws.SelectMany(setup => setup.Commands).Select(command => command.Verb), Does.Contain("abort"));
    }

    [Test]
    public void Half_begin_within_a_minute_of_a_burn_or_event()
    {
        FlightResult sound = InProcessFlight.Fly(Sound);
        double[] busyS = [.. sound.Events.Select(report => report.Time.Seconds)];
        Moment[] starts = [.. Draws.SelectMany(setup => setup.Faults).OfType<SensorFault>().Select(fault => fault.Window.Start)];

        double near = starts.Count(start =>
            start.FromIgnitionOf != Manoeuvre.None || busyS.Any(time => Math.Abs(time - start.Offset.Seconds) <= 62));

        Assert.That(near / starts.Length, Is.EqualTo(0.5).Within(0.1));
    }

    [Test]
    public void A_scenario_file_says_exactly_what_was_drawn()
    {
        foreach (FlightSetup drawn in Draws.Take(120))
        {
            FlightSetup read = Written(drawn).Setup;
            Assert.That(read.Faults, Is.EqualTo(drawn.Faults));
            Assert.That(read.Commands.Select(each => (each.At, each.Verb)),
                Is.EqualTo(drawn.Commands.Select(each => (each.At, each.Verb))));
        }
    }

    [Test]
    public void The_harness_flies_it_as_the_campaign_did()
    {
        var twice = new Campaign(Sound with { Seed = 9 }, runs: 1, faults: 2);
        FlightSetup drawn = Enumerable.Range(0, 200).Select(back => twice.SetupOf(ulong.MaxValue - (ulong)back))
            .First(setup => setup.Faults is [LineFault { Share: < 1 }, SensorFault]);
        using var link = new InProcessLink();

        Assert.That(Harness.Fly(Written(drawn), link, []).Result.Navigation, Is.EqualTo(InProcessFlight.Fly(drawn).Navigation));
    }

    private static Scenario Written(FlightSetup setup) =>
        ScenarioFileTests.Load(ScenarioWriter.Text(setup, "artemis2", "a \"drawn\"\nfault \\", FlightOutcome.Complete));
}
