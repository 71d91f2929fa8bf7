using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Planning;

namespace TelemetrySim.Tests.Plans;

/// <summary>Plans that no built-in mission has. Heights are read from the true trajectory, or worked out by vis-viva.</summary>
[Parallelizable(ParallelScope.All)]
public class StepFlightTests
{
    private const double EarthGm = 398_600.4415, EarthKm = 6_378.137;

    [Test]
    public void A_slow_burn_whose_first_guess_is_too_long_is_flown_at_the_first_apogee()
    {
        FlightResult flight = Written.Fly("""
            vehicle = { mass = "1200 kg", thrust = "8 N", isp = "320 s" }
            step = [{ at = "apogee", goal = { perigee_altitude = "190 km" } }]
            [start]
            epoch = "2028-03-14T12:00:00Z"
            perigee_altitude = "199 km"
            apogee_altitude = "660 km"
            inclination = "20 deg"
            """).Ends(FlightOutcome.Complete);

        Assert.That(flight.Burns[0].Ignition.SecondsSince(flight.Setup.Upload.Epoch), Is.LessThan(3_000));
    }

    [Test]
    public void Three_raises_reach_their_apogees([Values] ScalarKind scalar)
    {
        // A last step keeps the flight going until the third apogee has passed.
        string text = Written.Text("three-raises") + Written.Tables("step", "at = '40 h'; end = true");
        FlightResult flight = InProcessFlight.Fly(Written.Setup(text) with { Scalar = scalar }).Ends(FlightOutcome.Complete);

        double[] wantedKm = [41_762, 71_351, 127_603];
        Assert.That(flight.Burns.Select(burn => burn.Name), Is.EqualTo(new[] { "raise 1", "raise 2", "raise 3" }));
        for (int raise = 0; raise < 3; raise++)
        {
            double highestKm = flight.Trajectory.SelectMany(states => states)
                .Where(state => raise == 2 || state.Epoch < flight.Burns[raise + 1].Ignition).Max(
                state => state.PositionKm.Length);
            Assert.That(highestKm - EarthKm, Is.EqualTo(wantedKm[raise]).Within(0.1).Percent);
            Assert.That(flight.Burns[raise].ApsisAltitudeKm, Is.EqualTo(highestKm - EarthKm).Within(10));
        }

        Assert.That(flight.Alarms(), Is.Empty);
    }

    [Test]
    public void A_capture_is_lowered_in_two_burns([Values] ScalarKind scalar)
    {
        string text = Written.Text("lowering") + Written.Tables("step", "at = '4 h'; end = true");
        FlightResult flight = InProcessFlight.Fly(Written.Setup(text) with { Scalar = scalar }).Ends(FlightOutcome.Complete);

        double[] heightsKm =
        [
            .. flight.Trajectory.SelectMany(segment => segment).Where(state => state.Epoch > flight.Burns[^1].Cutoff)
                .Select(state => (state.PositionKm - Ephemeris.BuiltIn.MoonPositionKm(state.Epoch)).Length - 1_737.4),
        ];
        Assert.That(flight.LunarOrbits[0].ApoluneKm, Is.EqualTo(5_000).Within(10));
        Assert.That(heightsKm.Max(), Is.EqualTo(1_000).Within(3));
        Assert.That(heightsKm.Min(), Is.EqualTo(60).Within(2));
        Assert.That(flight.Alarms(), Is.Empty);
    }

    [Test]
    public void A_Hohmann_transfer_costs_what_the_closed_form_says()
    {
        FlightResult flight = Fly("at = '30 min'; goal = { apogee_altitude = '20000 km' }", "at = 'apogee'; goal = 'circular'");

        double low = EarthKm + 300, high = EarthKm + 20_000;
        double up = Math.Sqrt(EarthGm / low) * (Math.Sqrt(2 * high / (low + high)) - 1);
        double round = Math.Sqrt(EarthGm / high) * (1 - Math.Sqrt(2 * low / (low + high)));
        Assert.That(flight.Burns.Select(burn => burn.DeltaVMS / 1000), Is.EqualTo(new[] { up, round }).Within(1).Percent);
        Assert.That(flight.Burns[0].Ignition.SecondsSince(flight.Setup.Mission.Epoch), Is.EqualTo(1_800).Within(0.01));
    }

    [TestCase("at = 'apogee'; goal = { apogee_altitude = '420 km' }", 420)]
    [TestCase("at = 'apogee'; goal = { perigee_altitude = '200 km' }", 200)]
    [TestCase("at = 'perigee'; orbits = 3; goal = { apogee_altitude = '1000 km' }", 1_000)]
    [TestCase("window = ['1 h', '3 h']; goal = { apogee_altitude = '5000 km' }", 5_000)]
    [TestCase("window = ['20 min', '25 min']; goal = { apogee_altitude = '5000 km' }", 5_000)]
    [TestCase("window = ['2 h']; goal = { perigee_altitude = '180 km' }", 180)]
    [TestCase("at = '2028-03-14T13:00:00Z'; goal = { apogee_altitude = '150000 km' }", 150_000)]
    public void An_apsis_is_moved_from_a_circular_orbit_by_any_trigger(string step, double wantedKm) =>
        Assert.That(Fly(step).Burns.Single().ApsisAltitudeKm, Is.EqualTo(wantedKm).Within(Math.Max(6, wantedKm / 500)));

    [Test]
    public void A_given_delta_v_out_of_the_plane_turns_the_orbit_by_its_share_of_the_speed()
    {
        FlightResult flight = Fly("at = '20 min'; goal = { delta_v_normal = '100 m/s' }");

        (StateVector before, StateVector after) = (flight.Trajectory[0][^1], flight.Trajectory[^1][0]);
        double turn =
            before.PositionKm.Cross(before.VelocityKmS).Unit.Cross(after.PositionKm.Cross(after.VelocityKmS).Unit).Length;
        Assert.That(flight.Burns.Single().DeltaVMS, Is.EqualTo(100).Within(0.3));
        Assert.That(turn, Is.EqualTo(0.1 / before.VelocityKmS.Length).Within(2).Percent);
    }

    [Test]
    public void Drops_lighten_the_craft_as_the_rocket_equation_has_it()
    {
        FlightResult flight = Fly(
            "at = '10 min'; drop = '300 kg'", "at = '15 min'; drop = '200 kg'", "at = '30 min'; goal = { delta_v = '500 m/s' }",
            "at = 'apogee'; drop = 'stage'; vehicle = { mass = '400 kg', thrust = '500 N', isp = '300 s' }",
            "at = 'perigee'; goal = { delta_v = '-100 m/s' }");

        static double Seconds(double massKg, double deltaV, double thrustN, double ispS) =>
            massKg * (1 - Math.Exp(-deltaV / (ispS * 9.80665))) * ispS * 9.80665 / thrustN;
        Assert.That(
            flight.Burns.Select(burn => burn.DurationS),
            Is.EqualTo(new[] { Seconds(1_500, 500, 12_000, 420), Seconds(400, 100, 500, 300) }).Within(3).Percent);
        Assert.That(flight.Events.Count(report => report.Code is EventCode.MassDropped or EventCode.Separation), Is.EqualTo(3));
        Assert.That(flight.Alarms(), Is.Empty);
    }

    [Test]
    public void An_injection_of_an_hour_and_a_half_passes_its_check([Values] ScalarKind scalar)
    {
        FlightResult flight = InProcessFlight.Fly(Written.Setup(Written.Text("long-injection")) with { Scalar = scalar });
        Assert.That(flight.Ends(FlightOutcome.Complete).Burns[0].DurationS, Is.GreaterThan(5_000));
        Assert.That(flight.PeriluneErrorKm, Is.Zero.Within(2));
    }

    [Test]
    public void A_drop_needs_no_dry_mass_to_be_given() => Assert.That(
        Fly("at = '10 min'; drop = '300 kg'").PropellantLeftKg, Is.EqualTo(2_000 - 300 - 20).Within(10));

    [Test]
    public void A_raise_is_followed_by_an_injection_and_a_correction()
    {
        FlightResult flight = Fly(
            "at = '55 min'; goal = { apogee_altitude = '20000 km' }",
            "at = 'perigee'; goal = { perilune_altitude = '300 km', arrival = '102 h' }", "at = '8 h'; goal = 'same'");
        Assert.That(flight.Perilune.AltitudeKm, Is.EqualTo(300).Within(10));
    }

    [Test]
    public void An_entry_goal_brings_a_craft_down_from_a_high_orbit()
    {
        FlightResult flight = Fly(
            "at = '30 min'; goal = { apogee_altitude = '40000 km' }", "at = '5 h'; goal = { flight_path_angle = '-5 deg' }",
            "at = '1 h'; before = 'arrival'; goal = 'same'");
        Assert.That(flight.Entry.FlightPathAngleDeg, Is.EqualTo(-5).Within(0.05));
    }

    [TestCase("1000 m/s", FlightOutcome.Complete)]
    [TestCase("1 m/s", FlightOutcome.Aborted)]
    public void A_lowering_that_is_not_flown_is_left_to_trims_or_given_up(string largestTrim, FlightOutcome outcome)
    {
        string text = Written.Text("lowering").Replace("name = \"lower apolune\"", "name = 'low'\nengine = 'main'");
        FlightSetup setup = Written.Setup($"{text}\n[rules]\nlargest_trim = '{largestTrim}'");
        InProcessFlight.Fly(setup with { Faults = [new NoIgnition(Manoeuvre.OrbitChange)] }).Ends(outcome);
    }

    [Test]
    public void Eight_stations_and_more_are_all_heard([Values(1, 8, 16)] int count)
    {
        string stations = Written.Tables("navigation.stations",
            [.. Enumerable.Range(0, count).Select(
                each => $"latitude = '{(each % 2 == 0 ? 30 : -30)} deg'; longitude = '{each * 360 / count} deg'")]);
        FlightSetup setup = Written.Setup(BuiltInMissions.Text("apollo8-free-return") + stations);
        var wild =
            new WildSensor(Sensor.Range, new(new(Duration.FromSeconds(86_400)), Duration.FromSeconds(86_400)), 5e4, Share: 0.2);
        FlightResult flight =
            InProcessFlight.Fly(setup with { Faults = [wild with { Station = count - 1 }] }).Ends(FlightOutcome.Complete);

        Assert.That(
            flight.Events.Where(report => report.Code == EventCode.MeasurementRejected).Select(report => report.Detail),
            Is.Not.Empty.And.All.EqualTo((int)SensorIds.Station(count - 1)));
    }

    [Test]
    public void A_mission_written_out_as_steps_flies_to_the_same_digest(
        [Values("apollo8", "apollo8-free-return", "artemis2", "probe2028", "lowering")] string name)
    {
        string mission = name == "lowering" ? Written.Text(name) : name;
        string steps = StepsWriter.Toml(Written.Mission(mission));
        Assert.That(steps, Does.Contain("[[step]]").And.Not.Contain("[target]"));
        Assert.That(Written.Fly(steps).Digest, Is.EqualTo(Written.Fly(mission).Ends(FlightOutcome.Complete).Digest));
    }

    [Test]
    public void The_rehearsal_foretells_the_large_burns([Values("apollo8", "artemis2", "probe2028")] string mission)
    {
        // The rehearsal knows no dispersion, and a vent that raises the parking orbit moves the injection by metres a second.
        FlightSetup setup = Written.Setup(mission);
        setup = setup with { Mission = setup.Mission with { Dispersions = setup.Mission.Dispersions with { BoilOffMS2 = 0 } } };
        (PlanRehearsal plan, FlightResult flight) = (PlanRehearsal.Run(setup), InProcessFlight.Fly(setup));
        Assert.That(plan.Steps.Select(step => step.Fate), Is.All.AnyOf(StepFate.Done, StepFate.Negligible));
        foreach (Burn burn in flight.Burns.Where(burn => burn.DeltaVMS > 30))
        {
            Assert.That(plan.Steps[burn.Step.Value].DeltaVMS, Is.EqualTo(burn.DeltaVMS).Within(1.5), burn.Name);
            Assert.That(plan.Steps[burn.Step.Value].Epoch.Value.SecondsSince(burn.Ignition), Is.Zero.Within(60), burn.Name);
        }

        Assert.That(plan.PropellantLeftKg, Is.EqualTo(flight.PropellantLeftKg).Within(3).Percent);
    }

    private static FlightResult Fly(params string[] steps) =>
        Written.Fly(Written.Parked + Written.Tables("step", steps)).Ends(FlightOutcome.Complete);
}
