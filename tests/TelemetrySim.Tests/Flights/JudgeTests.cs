using Guidance.Core.Messages;
using TelemetrySim.Campaigns;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Flights.Judging;
using TelemetrySim.Tests.Missions;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Flights;

/// <summary>One sound flight, held against plans that ask for a little more or less than it did.</summary>
public class JudgeTests
{
    /// <summary>It is captured into 100 by 1,000 km, and ends in a circular polar orbit.</summary>
    private static readonly Lazy<FlightResult> Probe = new(() => Written.Fly("probe2028"));

    [TestCase("target.perilune_altitude = '108 km'", null)]
    [TestCase("target.perilune_altitude = '118 km'", "perilune")]
    [TestCase("target.perilune_altitude = '127 km'", "perilune altitude")]
    [TestCase("target.inclination = '90.9 deg'", null)]
    [TestCase("target.inclination = '88.9 deg'", "inclination")]
    [TestCase("target.arrival = '2028-03-18T12:00:50Z'", null)]
    [TestCase("target.arrival = '2028-03-18T11:58:50Z'", "time of perilune")]
    [TestCase("injection.earliest = '65 min'", null)]
    [TestCase("injection.earliest = '75 min'", "time of ignition")]
    [TestCase("injection.latest = '45 min'", "time of ignition")]
    [TestCase("lunar_orbit.apolune_altitude = '1008 km'", null)]
    [TestCase("lunar_orbit.apolune_altitude = '1015 km'", "apolune")]
    [TestCase("lunar_orbit.circularise_after = 0", "orbit after later burns")]
    [TestCase("lunar_orbit.stay = '24.05 h'", null)]
    [TestCase("lunar_orbit.stay = '24.2 h'", "time of the end")]
    public void Each_requirement_has_its_tolerance(string asked, string unmet)
    {
        FlightResult judged = Against(asked);

        Assert.That(judged.Requirements.FirstOrDefault(each => !each.Met)?.Name, Is.EqualTo(unmet));
        Assert.That(judged.Outcome, Is.EqualTo(unmet is null ? FlightOutcome.Complete : FlightOutcome.Missed));
    }

    [TestCase("target.arrival = '2028-03-18T11:00:00Z'", FlightFate.Arrived)]
    [TestCase("lunar_orbit.apolune_altitude = '2000 km'", FlightFate.Arrived)]
    [TestCase("target.inclination = '80 deg'", FlightFate.Lost)]
    [TestCase("target.perilune_altitude = '200 km'", FlightFate.Lost)]
    public void A_flight_has_arrived_if_it_missed_only_what_was_on_the_way(string asked, FlightFate fate) =>
        Assert.That(FlightFates.Of(Against(asked)), Is.EqualTo(fate));

    [Test]
    public void An_apsis_that_was_missed_stays_missed_when_a_later_step_moves_the_other()
    {
        static string Steps(int apogeeKm) => Written.Parked + Written.Tables(
            "step", $"at = '20 min'; goal = {{ apogee_altitude = '{apogeeKm} km' }}",
            "at = 'apogee'; goal = { perigee_altitude = '500 km' }");
        FlightResult flight = Written.Fly(Steps(2_000)) with { Plan = Written.Mission(Steps(3_000)).Compile() };

        Assert.That(FlightFates.Of(Judge.Assess(flight, Phase.Complete)), Is.EqualTo(FlightFate.Lost));
    }

    [Test]
    public void A_computer_that_names_no_burn_and_reports_no_event_is_judged_alike()
    {
        FlightResult silent = Probe.Value with
        {
            Burns =
                [.. Probe.Value.Burns.Select(burn => burn with { Step = null, Manoeuvre = Manoeuvre.None, OrbitReached = null })],
            Events = [],
            Solutions = [],
        };

        Assert.That(Judge.Assess(silent, Phase.Complete).Requirements, Is.EqualTo(Probe.Value.Requirements));
    }

    [Test]
    public void An_engine_that_is_left_on_fails_the_flight() => Assert.That(
        Judge.Assess(Probe.Value with { EngineLeftOn = true }, Phase.Complete).Reason,
        Is.EqualTo("the engine at the end was on, not off"));

    [TestCase(Phase.Safe, FlightOutcome.Safe)]
    [TestCase(Phase.LunarOrbit, FlightOutcome.TimedOut)]
    public void A_computer_that_does_not_finish_is_not_complete(Phase last, FlightOutcome outcome) =>
        Assert.That(Judge.Assess(Probe.Value, last).Outcome, Is.EqualTo(outcome));

    [Test]
    public void A_craft_that_is_stranded_on_its_way_out_is_not_said_to_wait()
    {
        FlightSetup setup = Written.Setup(
            AsUser.Text("apollo8").Replace("[spacecraft.thrusters]\nthrust = \"400 lbf\"", "thrusters = false"));
        FlightResult flight = InProcessFlight.Fly(setup with { Faults = [new NoIgnition(Manoeuvre.OutboundCorrection)] });

        Assert.That(
            flight.Ends(FlightOutcome.Safe).Reason, Does.Match(@"left in an orbit of .* by \d{3},\d{3} km about the Earth"));
    }

    [Test]
    public void A_free_return_is_judged_by_coasting_it_home()
    {
        string free = AsUser.Text("apollo8-free-return");
        FlightResult asked = AsUser.Fly(free).Ends(FlightOutcome.Complete);
        string late = $"target.arrival = '{asked.Perilune.Epoch.AddSeconds(3 * 3_600)}'";
        FlightResult flown = AsUser.Fly(free.With("target.free_return", late));

        Assert.That(
            Judge.Assess(flown with { Plan = asked.Plan }, Phase.Complete).Reason,
            Does.Contain("the perigee of the free return was"));
    }

    [Test]
    public void The_load_of_an_entry_is_held_to_the_mission_s_limit()
    {
        FlightResult flight = Written.Fly("apollo8-full").Ends(FlightOutcome.Complete);
        FlightResult hard = Judge.Assess(flight with { Splashdown = flight.Splashdown with { PeakG = 10.1 } }, Phase.Complete);

        Assert.That(hard.Reason, Does.Contain("10.1 g, not at most 10.0 g"));
        Assert.That(FlightFates.Of(hard), Is.EqualTo(FlightFate.Lost));
    }

    private static FlightResult Against(string setting) =>
        Judge.Assess(
            Probe.Value with { Plan = Written.Mission(AsUser.Text("probe2028").With(setting)).Compile() }, Phase.Complete);
}
