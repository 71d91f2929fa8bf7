using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using TelemetrySim.Campaigns;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Tests.Missions;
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

        Assert.That(flight.LunarOrbits.Min(orbit => orbit.PeriluneKm), Is.InRange(20, 35));
        Assert.That(FlightFates.Of(flight), Is.EqualTo(FlightFate.Arrived));
    }

    [TestCase(0.0, "An accelerometer that is known to be dead")]
    [TestCase(0.05, "One that goes wrong in the burn")]
    [TestCase(-0.05, "The same, the other way")]
    public void A_slow_capture_into_a_low_circle_keeps_a_margin_for_its_doubt(double biasMS2, string _)
    {
        Fault fault = biasMS2 == 0
            ? new StuckSensor(Sensor.Accelerometer, new(AtHour(13)))
            : new BiasedSensor(Sensor.Accelerometer, new(new(Duration.FromSeconds(300), Manoeuvre.LunarOrbitInsertion)), biasMS2);
        FlightResult flight = Fly(AsUser.Text("low-and-slow"), fault);

        Assert.That(FlightFates.Of(flight), Is.AnyOf(FlightFate.Completed, FlightFate.Arrived));
        Assert.That(flight.Lowest.PeriluneKm, Is.GreaterThan(20));
    }

    [Test]
    public void A_capture_that_is_cut_half_way_is_finished_from_the_loose_orbit()
    {
        var window = new FaultWindow(new(Duration.FromSeconds(250), Manoeuvre.LunarOrbitInsertion), Duration.FromSeconds(900));
        Fly(AsUser.Text("high-circle"), new LineFault(LineFaultKind.DroppedFrames, window)).Ends(FlightOutcome.Complete);
    }

    [TestCase("sighted-return", 60, 0.001)]
    [TestCase("low-and-slow", 128, -0.001)]
    public void A_biased_sextant_is_voted_out_and_no_station(string mission, int fromH, double radians)
    {
        FlightResult flight = Fly(AsUser.Text(mission), new BiasedSensor(Sensor.Sighting, new(AtHour(fromH)), radians));

        Assert.That(
            flight.Ends(FlightOutcome.Complete).Events.Select(report => report.Code),
            Does.Contain(EventCode.SextantVotedOut).And.Not.Contain(EventCode.StationVotedOut));
    }

    [Test]
    public void A_sextant_that_was_voted_out_stays_out_after_a_restart()
    {
        Fault[] faults =
        [
            new BiasedSensor(Sensor.Sighting, new(AtHour(128)), -0.001),
            new LineFault(LineFaultKind.PowerCut, new(AtHour(140), Duration.FromSeconds(60))),
        ];
        FlightResult flight = InProcessFlight.Fly(Written.Setup(AsUser.Text("low-and-slow")) with { Faults = faults });

        Assert.That(
            flight.Events.Select(report => report.Code).Where(code => code is EventCode.SextantVotedOut or EventCode.Restored),
            Is.EqualTo([EventCode.SextantVotedOut, EventCode.Restored]));
    }

    [Test]
    public void A_perilune_is_raised_even_if_the_only_engine_left_must_overshoot() =>
        Assert.That(FaultedMission.Fly(515192, ScalarKind.Fixed64).Outcome, Is.EqualTo(FlightOutcome.Complete));

    [Test]
    public void A_trim_that_steering_cuts_short_is_no_dead_engine() =>
        Assert.That(InProcessFlight.Fly(Written.Setup("apollo8-full") with { Seed = 100699 }).Alarms(), Is.Empty);

    [Test]
    public void Sound_tracking_of_a_low_lunar_orbit_is_never_refused() => Assert.That(
        AsUser.Fly(AsUser.Text("low-and-slow").With("navigation.sensors = ['tracking']")).Alarms(),
        Is.SubsetOf([EventCode.TrackingLost]));

    [Test]
    public void A_craft_whose_engine_dies_in_lunar_orbit_comes_home_on_its_thrusters()
    {
        FlightResult flight = Fly("apollo8", new NoIgnition(Manoeuvre.TransEarthInjection));

        Assert.That(flight.Ends(FlightOutcome.Aborted).EntryAngleErrorDeg, Is.Zero.Within(0.1));
        Assert.That(flight.Burns.Count(burn => burn.Manoeuvre == Manoeuvre.DepartureRaise), Is.GreaterThan(1));
    }

    [TestCase("100 km", "at = '10 min'; goal = { apolune_altitude = '500 km' }", "apolune")]
    [TestCase("2000 km", "at = '10 min'; goal = { perilune_altitude = '100 km' }", "perilune")]
    public void Thrusters_finish_a_lunar_orbit_in_as_many_parts_as_it_takes(string height, string transfer, string apsis)
    {
        string mission = $"""
            [start]
            epoch = '2028-03-14T12:00:00Z'
            perilune_altitude = '{height}'
            inclination = '90 deg'
            [vehicle]
            mass = '500 kg'
            dry_mass = '300 kg'
            thrust = '1 kN'
            isp = '310 s'
            [navigation]
            sensors = ['fixes']

            """ + Written.Tables("step", transfer, $"at = '{apsis}'; goal = 'circular'");

        Fly(mission, new NoIgnition(Manoeuvre.Circularisation)).Ends(FlightOutcome.Complete);
    }

    [Test]
    public void Thrusters_do_not_spiral_through_the_steps_of_a_craft_that_is_safe_in_Earth_orbit()
    {
        FlightResult flight = Fly(new UserPlan(1266).Text, new WeakEngine(0, AtHour(19)));

        Assert.That(FlightFates.Of(flight), Is.EqualTo(FlightFate.Waiting));
        Assert.That(flight.Burns.Max(burn => burn.DurationS), Is.LessThan(3_600));
    }

    [Test]
    public void A_launch_that_ends_in_the_wrong_orbit_is_trimmed_before_it_is_complete() => Fly(
        new UserLaunch(39).Text, new StuckSensor(Sensor.Accelerometer, new(new(Duration.FromSeconds(170)))))
        .Ends(FlightOutcome.Complete);

    [Test]
    public void A_circle_about_the_Earth_that_was_cut_short_is_finished_or_given_up([Values] bool isInhibited)
    {
        string mission = Written.Parked
            + Written.Tables("step", "at = '1 h'; goal = { apogee_altitude = '2000 km' }", "at = 'apogee'; goal = 'circular'");
        FlightResult sound = Written.Fly(mission);
        double cutS = sound.Burns[1].Cutoff.SecondsSince(sound.Setup.Upload.Epoch) - 2;
        Fault[] timedAndWeak = [new StuckSensor(Sensor.Accelerometer, new(AtHour(2))), new WeakEngine(0.9, AtHour(2))];
        FlightSetup setup = isInhibited
            ? Written.Setup(mission, FormattableString.Invariant($"at = '{cutS:0} s'; do = 'inhibit'"))
            : Written.Setup(mission) with { Faults = timedAndWeak };

        Assert.That(InProcessFlight.Fly(setup).Outcome, Is.EqualTo(isInhibited ? FlightOutcome.Safe : FlightOutcome.Complete));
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

    [TestCase(500458UL, FlightFate.CameHome, Description = "A departure is not prepared for an engine that is dead")]
    [TestCase(505727UL, FlightFate.Completed, Description = "Thrusters would make the circle one that hits the Moon")]
    [TestCase(505684UL, FlightFate.CameHome, Description = "After a flyby the way home is a burn of over a day")]
    [TestCase(507361UL, FlightFate.CameHome, Description = "The capture would leave nothing to come home on")]
    [TestCase(507272UL, FlightFate.Completed, Description = "The last trim is of an orbit that is nearly a circle")]
    [TestCase(151644UL, FlightFate.Completed, Description = "A weak capture at 16 km is not steered into the mountains")]
    [TestCase(507415UL, FlightFate.Completed, Description = "Lost readbacks put the firing in the wrong interval")]
    [TestCase(504475UL, FlightFate.Completed, Description = "A wild range rate passes a wide gate")]
    [TestCase(503590UL, FlightFate.Completed, Description = "A long burn misses an apogee before the last step")]
    [TestCase(504646UL, FlightFate.Completed, Description = "A restart forgets the last seconds of the ascent")]
    [TestCase(165445UL, FlightFate.Completed, Description = "The error at insertion is within the filter's doubt")]
    [TestCase(508395UL, FlightFate.Waiting, Description = "A sound launcher finds no steering to its orbit")]
    [TestCase(165747UL, FlightFate.Waiting, Description = "Thrusters lift an orbit that would not last a revolution")]
    [TestCase(170846UL, FlightFate.Waiting, Description = "A launcher that is cut off early leaves a path into the air")]
    [TestCase(170645UL, FlightFate.Waiting, Description = "The first frame after insertion is also the last")]
    [TestCase(171433UL, FlightFate.Completed, Description = "The perilune of a trim wanders, and is always too near")]
    [TestCase(171653UL, FlightFate.Completed, Description = "An injection dips under entry interface, and is no entry")]
    [TestCase(172184UL, FlightFate.Completed, Description = "Wild counts are about as large as a puff")]
    [TestCase(192441UL, FlightFate.Arrived, Description = "A capture is missed, and the next step makes it good")]
    [TestCase(205691UL, FlightFate.Waiting, Description = "The engine is dead in an orbit that grazes the air")]
    [TestCase(221341UL, FlightFate.Completed, Description = "A trim would wait for a perilune in the mountains")]
    [TestCase(222393UL, FlightFate.Completed, Description = "A raise fails to light, just before the apolune")]
    [TestCase(1000984UL, FlightFate.Completed, Description = "The disk is lost before the first checkpoint")]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void A_drawn_flight_that_was_once_lost_is_not(ulong seed, FlightFate fate) =>
        Assert.That(FlightFates.Of(FaultedMission.Fly(seed)), Is.EqualTo(fate));

    /// <summary>Apollo left its circle at 110 km with 1,000 m/s, and the slowest way home takes about 800.</summary>
    [TestCase(700, ExpectedResult = FlightFate.Forbidden)]
    [TestCase(900, ExpectedResult = FlightFate.Lost)]
    public FlightFate A_craft_stranded_in_lunar_orbit_is_excused_only_if_its_tanks_held_too_little(double leftMS)
    {
        FlightResult sound = Written.Fly("apollo8");
        StateVector inOrbit = sound.Burns.Single(burn => burn.Manoeuvre == Manoeuvre.Circularisation).After;
        return FlightFates.Of(Stranded(sound) with { MainEngineLoss = new(inOrbit, 0.1, leftMS) });
    }

    [TestCase(0.1, ExpectedResult = FlightFate.Lost)]
    [TestCase(0, ExpectedResult = FlightFate.Forbidden)]
    public FlightFate A_dead_engine_far_from_the_Moon_excuses_only_a_craft_with_no_thrusters(double thrustersMS2)
    {
        FlightResult sound = Written.Fly("apollo8");
        return FlightFates.Of(Stranded(sound) with { MainEngineLoss = new(sound.Burns[0].After, thrustersMS2, 10) });
    }

    [Test]
    public void A_capsule_reports_the_propellant_that_its_service_module_took() =>
        Assert.That(Written.Fly("apollo8-full").PropellantLeftKg, Is.EqualTo(2_900).Within(300));

    private static FlightResult Stranded(FlightResult flight) => flight with { Outcome = FlightOutcome.Safe, Entry = null };

    private static Moment AtHour(int hours) => new(Duration.FromSeconds(3_600 * hours));

    private static FlightResult Fly(string mission, Fault fault) =>
        InProcessFlight.Fly(Written.Setup(mission) with { Faults = [fault] });
}
