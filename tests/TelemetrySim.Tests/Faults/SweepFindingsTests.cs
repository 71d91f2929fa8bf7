using Guidance.Core.Messages;
using Guidance.Core.Units;
using TelemetrySim.Campaigns;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Faults;

/// <summary>Kinds of fault that a sweep once lost a craft to, and that are too long or too particular for a scenario.</summary>
public class SweepFindingsTests
{
    [TestCase(63, 120)]
    [TestCase(117, 430)]
    public void A_small_engine_that_is_far_off_its_thrust_still_reaches_each_orbit(int percent, int fromH) => Assert.That(
        Fly("chandrayaan3", new WeakEngine(percent / 100.0, AtHour(fromH))).Ends(FlightOutcome.Complete).Alarms(),
        Is.EquivalentTo(new[] { EventCode.ThrustOffNominal }));

    [Test]
    public void A_long_capture_on_too_strong_an_engine_is_stopped_above_the_mountains()
    {
        string mission = File.ReadAllText(TestPaths.InRepository("tests/missions/loi-impact.toml"));
        FlightResult flight = Fly(mission, new WeakEngine(1.2, AtHour(81)));

        Assert.That(flight.LunarOrbits.Min(orbit => orbit.PeriluneKm), Is.InRange(20, 26));
        Assert.That(FlightFates.Of(flight), Is.EqualTo(FlightFate.Arrived));
    }

    [Test]
    public void A_capture_with_no_way_back_is_taken_up_after_a_long_silence()
    {
        var window = new FaultWindow(new(Duration.FromSeconds(813), Manoeuvre.LunarOrbitInsertion), Duration.FromSeconds(3_000));
        Assert.That(
            FlightFates.Of(Fly("chandrayaan3", new LineFault(LineFaultKind.DroppedFrames, window))),
            Is.AnyOf(FlightFate.Completed, FlightFate.Arrived));
    }

    [Test]
    public void An_abort_on_thrusters_does_not_put_its_burn_off_until_it_is_too_late()
    {
        string mission = File.ReadAllText(TestPaths.InRepository("tests/missions/tei.toml"));
        Assert.That(FlightFates.Of(Fly(mission, new NoIgnition(Manoeuvre.LunarOrbitInsertion))), Is.EqualTo(FlightFate.CameHome));
    }

    [TestCase(Sensor.PositionFix)]
    [TestCase(Sensor.VelocityFix)]
    public void Either_half_of_a_fix_is_enough_to_reach_the_Moon(Sensor stuck)
    {
        string mission = File.ReadAllText(TestPaths.InRepository("tests/missions/plane-costly.toml"));
        FlightResult flight = Fly(mission, new StuckSensor(stuck, new(AtHour(1))));
        Assert.That(flight.Ends(FlightOutcome.Complete).PeriluneErrorKm, Is.Zero.Within(2));
    }

    [Test]
    public void An_engine_found_dead_at_a_powered_flyby_leaves_a_way_home_of_weeks()
    {
        FlightResult flight = Fly("artemis1", new WeakEngine(0, AtHour(100)));

        Assert.That(flight.Ends(FlightOutcome.Aborted).EntryAngleErrorDeg, Is.Zero.Within(0.1));
        Assert.That(flight.Entry.Epoch.SecondsSince(flight.MainEngineLoss.Craft.Epoch), Is.GreaterThan(9 * 86_400));
    }

    [Test]
    public void A_wild_station_is_never_taken_for_a_biased_one([Range(0, 2)] int station) => Assert.That(
        Fly("apollo11", new WildSensor(Sensor.Range, default, 64_100, 0.3) { Station = station })
            .Ends(FlightOutcome.Complete).Events.Select(report => report.Code),
        Has.None.AnyOf(EventCode.StationVotedOut, EventCode.FilterDiverged));

    [Test]
    public void An_injection_that_is_cut_near_its_end_is_made_up([Values(302, 305, 308, 312)] int atS)
    {
        var window = new FaultWindow(new(Duration.FromSeconds(atS), Manoeuvre.Injection), Duration.FromSeconds(180));
        FlightResult flight = Fly("apollo8", new LineFault(LineFaultKind.DroppedFrames, window));

        Assert.That(flight.Ends(FlightOutcome.Complete).Alarms(), Does.Not.Contain(EventCode.NoSolution));
    }

    [Test]
    public void A_dead_engine_far_from_the_Moon_excuses_nothing_and_one_at_a_polar_pass_does()
    {
        FlightResult early = Fly("probe2028", new NoIgnition(Manoeuvre.OutboundCorrection));
        FlightResult late = Fly("probe2028", new NoIgnition(Manoeuvre.LunarOrbitInsertion));

        Assert.That(FlightFates.Of(late), Is.EqualTo(FlightFate.Forbidden));
        Assert.That(FlightFates.Of(late with { MainEngineLoss = early.MainEngineLoss }), Is.EqualTo(FlightFate.Lost));
        Assert.That(
            FlightFates.Of(late with { MainEngineLoss = late.MainEngineLoss with { ThrustersDeltaVMS = 1_500 } }),
            Is.EqualTo(FlightFate.Lost));
    }

    [Test]
    public void A_capsule_reports_the_propellant_that_its_service_module_took() =>
        Assert.That(Written.Fly("apollo8-full").PropellantLeftKg, Is.EqualTo(2_900).Within(300));

    private static Moment AtHour(int hours) => new(Duration.FromSeconds(3_600 * hours));

    private static FlightResult Fly(string mission, Fault fault) =>
        InProcessFlight.Fly(Written.Setup(mission) with { Faults = [fault] });
}
