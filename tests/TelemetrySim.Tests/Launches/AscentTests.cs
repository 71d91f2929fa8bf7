using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Design;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Tests.Missions;
using TelemetrySim.Tests.Plans;
using TelemetrySim.Truth;
using static TelemetrySim.Tests.Launches.AscentFaultTests;

namespace TelemetrySim.Tests.Launches;

public class AscentTests
{
    private static readonly string SaturnV = AscentOf("apollo8-full"), Small = AscentOf("small-launcher");

    private static readonly Lazy<FlightResult> Apollo8 = new(() => Written.Fly("apollo8-full"));

    [TestCase(1, 153.82, 65.75, 2712.65)]
    [TestCase(2, 524.04, 191.54, 6821.15)]
    [TestCase(3, 684.98, 191.36, 7791.43)]
    public void Apollo_8_stages_where_the_real_one_did(int stage, double seconds, double heightKm, double speedMS)
    {
        StageCutoff cutoff = Apollo8.Value.StageCutoffs[stage - 1];
        Assert.That(cutoff.Time.Seconds, Is.EqualTo(seconds).Within(10));
        Assert.That(cutoff.HeightKm, Is.EqualTo(heightKm).Within(4));
        Assert.That(cutoff.SpeedMS, Is.EqualTo(speedMS).Within(60));
    }

    [Test]
    public void Apollo_8_flies_from_the_pad_to_nearer_its_target_than_the_real_one()
    {
        FlightResult flight = Apollo8.Value.Ends(FlightOutcome.Complete);
        Assert.That(flight.Alarms(), Is.Empty);
        Assert.That(flight.InAir[0].Max(sample => sample.DynamicPressurePa), Is.EqualTo(37_200).Within(10).Percent);
        Assert.That(flight.OrbitInsertion!.MassKg, Is.EqualTo(128_021).Within(2).Percent);
        Assert.That(flight.Splashdown!.MissKm, Is.LessThan(4.1));
        Assert.That(flight.Splashdown.PeakG, Is.EqualTo(6.84).Within(0.5));
        Assert.That(flight.Splashdown.Epoch.SecondsSince(flight.Setup.Mission.Epoch), Is.EqualTo(529_242).Within(1_800));
    }

    [Test]
    public void What_a_stage_gives_above_the_air_is_the_rocket_equation()
    {
        FlightSetup setup = Written.Setup(SaturnV);
        FlightResult flight = InProcessFlight.Fly(setup with { Mission = setup.Mission.WithErrorScale(0) });
        AirSample[] burn = [.. flight.InAir[0].Where(sample => sample.Time.Seconds is > 200 and < 440)];
        double sensedMS = burn.Zip(burn.Skip(1), (a, b) => (a.LoadG + b.LoadG) / 2 * 9.80665 * (b.Time - a.Time).Seconds).Sum();
        Assert.That(sensedMS, Is.EqualTo(424.1 * 9.80665 * Math.Log(burn[0].MassKg / burn[^1].MassKg)).Within(0.5));
    }

    [TestCase(ScalarKind.Float64, "perigee_altitude = \"300 km\"", 300, 300, 28.3)]
    [TestCase(ScalarKind.Fixed64, "perigee_altitude = \"300 km\"", 300, 300, 28.3)]
    [TestCase(ScalarKind.Float64, "apogee_altitude = \"900 km\"\ninclination = \"33 deg\"", 185, 900, 33)]
    public void A_gravity_turn_and_the_closed_loop_reach_the_orbit_asked_for(
        ScalarKind scalar, string orbit, double perigeeKm, double apogeeKm, double inclinationDeg)
    {
        string mission = Small.Replace("perigee_altitude = \"185 km\"", orbit, StringComparison.Ordinal);
        OrbitInsertion reached = InProcessFlight.Fly(Written.Setup(mission) with { Scalar = scalar })
            .Ends(FlightOutcome.Complete).OrbitInsertion!;
        Assert.That(reached.PerigeeAltitudeKm, Is.EqualTo(perigeeKm).Within(5));
        Assert.That(reached.ApogeeAltitudeKm, Is.EqualTo(apogeeKm).Within(5));
        Assert.That(reached.InclinationDeg, Is.EqualTo(inclinationDeg).Within(0.1));
    }

    [TestCase(ScalarKind.Float64, 14, 135, 98, 200)]
    [TestCase(ScalarKind.Fixed64, 14, 135, 98, 200)]
    [TestCase(ScalarKind.Float64, 28.5, 90, 25, 185)]
    [TestCase(ScalarKind.Fixed64, -3, 90, 0, 300)]
    [TestCase(ScalarKind.Float64, 28.5, 90, 28.5, 1_000)]
    [TestCase(ScalarKind.Fixed64, 28.5, 90, 28.5, 1_000)]
    [TestCase(ScalarKind.Float64, 35, 190, 96, 120)]
    public void At_the_usual_rate_of_turn_it_reaches_far_planes_and_the_ends_of_the_range_of_heights(
        ScalarKind scalar, double latitudeDeg, double azimuthDeg, double inclinationDeg, double heightKm)
    {
        FlightResult flight = AsUser.Fly(Light(latitudeDeg, azimuthDeg, inclinationDeg, heightKm), scalar);

        OrbitInsertion reached = flight.Ends(FlightOutcome.Complete).OrbitInsertion!;
        Assert.That(flight.Alarms(), Is.Empty);
        Assert.That(new[] { reached.PerigeeAltitudeKm, reached.ApogeeAltitudeKm }, Is.All.EqualTo(heightKm).Within(6));
        Assert.That(reached.InclinationDeg, Is.EqualTo(inclinationDeg).Within(0.02));
    }

    [Test]
    public void A_plane_that_is_out_of_reach_gives_way_to_a_safe_orbit([Values] ScalarKind scalar)
    {
        FlightResult flight = AsUser.Fly(Light(45, 90, 20, 250), scalar);

        Assert.That(flight.Alarms(), Does.Contain(EventCode.OrbitOutOfReach));
        Assert.That(flight.OrbitInsertion!.PerigeeAltitudeKm, Is.GreaterThan(200));
        Assert.That(flight.OrbitInsertion.InclinationDeg, Is.InRange(21, 43));
    }

    [TestCase(60)]
    [TestCase(260)]
    public void An_engine_out_is_made_up_for_with_a_longer_climb(double seconds)
    {
        FlightResult flight = Fly(new EngineOut(Bench.Seconds(seconds))).Ends(FlightOutcome.Complete);
        Assert.That(flight.Alarms(), Is.EqualTo(new[] { EventCode.EngineOut }));
        Assert.That(flight.OrbitInsertion!.Time.Seconds, Is.GreaterThan(700));
    }

    [Test]
    public void A_launcher_that_loses_its_last_engine_says_so_and_is_not_called_safe() => Assert.That(
        Fly(new EngineOut(Bench.Seconds(600))).Ends(FlightOutcome.Missed).Alarms(),
        Is.EquivalentTo(new[] { EventCode.EngineOut, EventCode.OrbitOutOfReach }));

    [TestCase(LineFaultKind.PowerCut, 148)]
    [TestCase(LineFaultKind.PowerCut, 675)]
    [TestCase(LineFaultKind.DroppedFrames, 520)]
    public void The_climb_outlives_a_silent_computer(LineFaultKind kind, double seconds) => Assert.That(
        Fly(new LineFault(kind, new(new(Bench.Seconds(seconds)), Bench.Seconds(15)))).Outcome,
        Is.EqualTo(FlightOutcome.Complete));

    [Test]
    public void With_no_accelerometer_the_climb_still_clears_the_air()
    {
        FlightResult flight = Fly(new StuckSensor(Sensor.Accelerometer, new(new(Duration.FromSeconds(30)))));
        Assert.That(flight.OrbitInsertion!.PerigeeAltitudeKm, Is.GreaterThan(130));
    }

    [Test]
    public void An_abort_on_the_pad_calls_the_launch_off_and_one_on_the_way_up_waits_for_orbit()
    {
        Assert.That(Written.Fly(SaturnV, "at = \"0 s\"; do = \"abort\"").Ends(FlightOutcome.Safe).StageCutoffs, Is.Empty);
        Assert.That(Written.Fly(SaturnV, "at = \"90 s\"; do = \"abort\"").Ends(FlightOutcome.Safe).OrbitInsertion, Is.Not.Null);
    }

    [Test]
    public void The_ground_refuses_a_payload_that_cannot_reach_orbit()
    {
        string heavy = SaturnV.Replace("dry_mass = \"54331 kg\"", "dry_mass = \"150000 kg\"", StringComparison.Ordinal);
        Assert.That(PlanRehearsal.Run(Written.Setup(heavy)).Failure?.Problem, Does.Contain("short of the orbit"));
    }

    [Test]
    public void A_design_from_another_pad_flies_from_it()
    {
        Mission launcher = DesignValues.Launcher("small");
        var request = new DesignRequest(new(5.24, -52.77), Epoch.Parse("2028-03-01T00:00:00Z"))
        {
            Kind = MissionKind.Flyby,
            Vehicles = launcher,
            Launcher = launcher,
        };
        TriedLaunch chosen = new MissionDesigner(Ephemeris.BuiltIn).Design(request).Chosen!;

        AirSample pad = Written.Fly(chosen.Toml).Ends(FlightOutcome.Complete).InAir[0][0];
        Assert.That(new[] { pad.LatitudeDeg, pad.LongitudeDeg }, Is.EqualTo(new[] { 5.24, -52.77 }).Within(0.001));
    }

    [Test]
    public void A_launch_written_out_as_steps_is_the_same_load()
    {
        Mission mission = Written.Mission("apollo8-full"), written = Written.Mission(StepsWriter.Toml(mission));
        Assert.That(written.Compile().Parts, Is.EqualTo(mission.Compile().Parts));
        Assert.That(written.Flown, Is.EqualTo(mission.Flown));
    }

    [TestCase("\"2136727 kg\"", "\"3136727 kg\"", "the stack weighs")]
    [TestCase("engines = 5", "engines = 4", "does not take the stack above the air")]
    [TestCase("engines = 5", "engines = 0", "must be at least 1")]
    [TestCase("\"1961179 kg\"", "\"2961179 kg\"", "less than the stage's mass")]
    [TestCase("[\"16 s\", \"1 deg\"]", "[\"6 s\", \"1 deg\"]", "in order of time")]
    [TestCase("[\"16 s\", \"1 deg\"]", "\"16 s\"", "pairs of a time and an angle")]
    [TestCase("\"72.124 deg\"", "\"270 deg\"", "which \"72 deg\" suits")]
    [TestCase("[launch] ", "altitude = \"1 km\"\n[launch] ", "only the epoch")]
    [TestCase("closed_loop", "kick = \"2 deg\"\nclosed_loop", "cannot be given together with tilt")]
    public void A_launch_that_makes_no_sense_is_refused_with_its_line(string was, string now, string problem)
    {
        var error = Assert.Throws<InputException>(() => Written.Mission(SaturnV.Replace(was, now, StringComparison.Ordinal)));
        Assert.That(error.Message, Does.Contain(problem).And.Match(@"m\.toml\D+\d+"));
    }

    /// <summary>The small launcher under a light vehicle.</summary>
    private static string Light(double latitudeDeg, double azimuthDeg, double inclinationDeg, double heightKm) => Small.With(
        $"launch.latitude = '{latitudeDeg} deg'", $"launch.azimuth = '{azimuthDeg} deg'", "launch.turn_rate",
        $"launch.orbit.inclination = '{inclinationDeg} deg'", $"launch.orbit.perigee_altitude = '{heightKm} km'",
        "vehicle.mass = '120 kg'", "vehicle.dry_mass = '70 kg'", "vehicle.thrust = '1 kN'");

    private static FlightResult Fly(Fault fault) => InProcessFlight.Fly(Written.Setup(SaturnV) with { Faults = [fault] });
}
