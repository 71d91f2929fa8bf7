using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Commands;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace TelemetrySim.Tests.Plans;

[Parallelizable(ParallelScope.All)]
public class GroundCommandTests
{
    private static readonly Lazy<FlightResult> Plain = new(() => Written.Fly("apollo8"));

    [Test]
    public void A_retarget_at_31_hours_arrives_within_3_km([Values] ScalarKind scalar)
    {
        FlightSetup setup = Written.Setup("apollo8", "at = '31 h'; do = 'retarget'; perilune_altitude = '260 km'");
        FlightResult flight = InProcessFlight.Fly(setup with { Scalar = scalar }).Ends(FlightOutcome.Complete);
        Assert.That(flight.Perilune.AltitudeKm, Is.EqualTo(260).Within(3));
        Assert.That(flight.Alarms(), Is.Empty);
    }

    [TestCase("apollo8", "0 h")]
    [TestCase("apollo8", "2.6 h")]
    [TestCase("apollo8", "46.95 h")]
    [TestCase("apollo8", "62 h")]
    [TestCase("apollo8-free-return", "1 h")]
    [TestCase("apollo8-free-return", "31 h")]
    [TestCase("probe2028", "31 h")]
    public void So_does_one_at_any_time_that_leaves_a_burn(string mission, string at)
    {
        FlightResult flight =
            Taken(mission, $"at = '{at}'; do = 'retarget'; perilune_altitude = '200 km'").Ends(FlightOutcome.Complete);
        Assert.That(flight.Perilune.AltitudeKm, Is.EqualTo(200).Within(3));
    }

    [Test]
    public void A_pass_that_is_raised_above_the_apolune_ends_in_a_circle_there() => Assert.That(
        Taken("apollo8", "at = '31 h'; do = 'retarget'; perilune_altitude = '900 km'").Ends(FlightOutcome.Complete)
            .LunarOrbits[^1],
        Has.Property("PeriluneKm").InRange(880, 910).And.Property("ApoluneKm").InRange(880, 910));

    [Test]
    public void The_arrival_the_orbit_and_the_entry_can_each_be_changed()
    {
        FlightResult flight = Taken(
            "apollo8", "at = '5 h'; do = 'retarget'; arrival = '1968-12-24T11:30:00Z'",
            "at = '20 h'; do = 'retarget'; apolune_altitude = '500 km'",
            "at = '110 h'; do = 'retarget'; flight_path_angle = '-7.2 deg'")
            .Ends(FlightOutcome.Complete);
        Assert.That($"{flight.Perilune.Epoch}", Does.Match("T11:3[01]"), "braking puts perilune a minute later");
        Assert.That(flight.LunarOrbits[0].ApoluneKm, Is.EqualTo(500).Within(5));
        Assert.That(flight.Entry.FlightPathAngleDeg, Is.EqualTo(-7.2).Within(0.03));
    }

    [TestCase("at = '2.67 h'; do = 'retarget'; perilune_altitude = '200 km'", Verdict.EngineLit, "an engine is lit")]
    [TestCase("at = '67 h'; do = 'retarget'; perilune_altitude = '200 km'", Verdict.TooLate, "too late")]
    [TestCase("at = '31 h'; do = 'retarget'; arrival = '30 h'", Verdict.OutOfRange, "arrival must be from")]
    [TestCase("at = '0 h'; do = 'skip'; step = 'injection'", Verdict.StepNeeded, "cannot be flown without")]
    [TestCase("at = '31 h'; do = 'skip'; step = 'outbound correction 1'", Verdict.TooLate, "too late")]
    [TestCase("at = '69 h'; do = 'skip'", Verdict.EngineLit, "an engine is lit")]
    [TestCase("at = '146.2 h'; do = 'abort'", Verdict.TooLate, "too late")]
    [TestCase("at = '100 h'; do = 'resume'", Verdict.NotSafe, "nothing to resume")]
    [TestCase("at = '31 h'; do = 'set_state'; position = ['6100 km', '0 m', '0 m']; velocity = ['0 m/s', '9 km/s', '0 m/s']",
        Verdict.Underground, "inside the Earth")]
    [TestCase(
        "at = '31 h'; do = 'set_state'; epoch = '20 h'; "
        + "position = ['2e5 km', '0 m', '0 m']; velocity = ['1 km/s', '0 m/s', '0 m/s']",
        Verdict.OutOfRange, "Time must be from")]
    public void A_refused_command_says_why_and_changes_nothing(string command, Verdict verdict, string reason)
    {
        FlightResult flight = Written.Fly("apollo8", command);
        Assert.That(flight.Commands.Single().Verdict, Is.EqualTo(verdict));
        Assert.That(flight.Commands.Single().Reason, Does.Contain(reason));
        Assert.That(flight.Navigation, Is.EqualTo(Plain.Value.Navigation));
        Assert.That(flight.Events, Is.EqualTo(Plain.Value.Events));
    }

    [TestCase("circularisation", "lunar orbit insertion")]
    [TestCase("outbound correction 1", "injection")]
    public void A_skipped_burn_is_not_flown(string step, string before)
    {
        FlightResult flight = Taken("apollo8", $"at = '1 h'; do = 'skip'; step = '{step}'").Ends(FlightOutcome.Complete);
        Assert.That(flight.Burns.Select(burn => flight.Plan.Names[burn.Step.Value]), Does.Contain(before).And.Not.Contain(step));
    }

    [Test]
    public void A_skipped_separation_leaves_the_stage_on()
    {
        FlightResult flight =
            Taken("apollo8-free-return", "at = '2.9 h'; do = 'skip'; step = 'separation'").Ends(FlightOutcome.Complete);
        Assert.That(flight.Events.Select(report => report.Code), Has.No.Member(EventCode.Separation));
        Assert.That(flight.Alarms(), Is.Empty, "the truth has the same engine as the computer");
    }

    [Test]
    public void A_skipped_insertion_comes_home_instead() =>
        Assert.That(Taken("apollo8", "at = '50 h'; do = 'skip'; step = 'lunar orbit insertion'").Ends(FlightOutcome.Aborted)
            .LunarOrbits, Is.Empty);

    [Test]
    public void No_engine_fires_while_burns_are_inhibited()
    {
        FlightResult flight =
            Taken("apollo8", "at = '5 h'; do = 'inhibit'", "at = '40 h'; do = 'enable'").Ends(FlightOutcome.Complete);
        double Hours(Burn burn) => burn.Ignition.SecondsSince(flight.Setup.Mission.Epoch) / 3600;
        Assert.That(Plain.Value.Burns.Select(Hours), Has.Some.InRange(5, 40));
        Assert.That(flight.Burns.Select(Hours), Has.None.InRange(5, 40));
        Assert.That(flight.Alarms(), Does.Contain(EventCode.BurnInhibited));
    }

    [Test]
    public void An_abort_comes_home_from_each_part_of_the_flight(
        [Values("2.67 h", "3 h", "31 h", "67.5 h", "68.9 h", "69 h", "71 h", "80 h", "100 h")] string at)
    {
        FlightResult flight = Taken("apollo8", $"at = '{at}'; do = 'abort'").Ends(FlightOutcome.Aborted);
        Assert.That(flight.Entry.FlightPathAngleDeg, Is.EqualTo(-6.5).Within(0.05));
        Assert.That(flight.Entry.Epoch, Is.LessThan(Plain.Value.Entry.Epoch));
    }

    [Test]
    public void So_does_one_of_a_plan_that_was_to_stay_at_the_Moon([Values("30 h", "100 h")] string at) =>
        Taken(Written.Text("lowering").Replace(", inclination = \"90 deg\"", ""), $"at = '{at}'; do = 'abort'").Ends(
            FlightOutcome.Aborted);

    [Test]
    public void So_does_one_of_a_flyby() => Taken("artemis2", "at = '30 h'; do = 'abort'").Ends(FlightOutcome.Aborted);

    [Test]
    public void An_abort_before_injection_stays_in_Earth_orbit() =>
        Assert.That(Taken("apollo8", "at = '1 h'; do = 'abort'").Ends(FlightOutcome.Safe).Burns, Is.Empty);

    [Test]
    public void A_station_that_is_ignored_does_no_harm_and_is_heard_again_when_restored()
    {
        var biased =
            new BiasedSensor(Sensor.Range, new(new(Duration.FromSeconds(36_000)), Duration.FromSeconds(111 * 3600)), 500e3);
        FlightSetup setup =
            Written.Setup("apollo8", "at = '9 h'; do = 'ignore'; station = 1", "at = '110 h'; do = 'restore'; station = 1");
        FlightResult flight =
            InProcessFlight.Fly(setup with { Faults = [biased with { Station = 1 }] }).Ends(FlightOutcome.Complete);
        Assert.That(flight.Events.Where(report => report.Code == EventCode.MeasurementRejected).Select(
            report => report.Time.Seconds / 3600), Is.Not.Empty.And.All.AtLeast(110));
    }

    [Test]
    public void With_the_accelerometer_ignored_a_correction_is_flown_by_the_clock()
    {
        FlightSetup setup = Written.Setup(
            "apollo8", "at = '9 h'; do = 'ignore'; sensor = 'accelerometer'",
            "at = '13 h'; do = 'restore'; sensor = 'accelerometer'");
        var stuck = new StuckSensor(Sensor.Accelerometer, new(new(Duration.FromSeconds(36_000)), Duration.FromSeconds(7_200)));
        FlightResult flight = InProcessFlight.Fly(setup with { Faults = [stuck] }).Ends(FlightOutcome.Complete);
        Assert.That(flight.Burns[1].DeltaVMS, Is.EqualTo(Plain.Value.Burns[1].DeltaVMS).Within(5).Percent);
        Assert.That(flight.Alarms(), Is.Empty);
    }

    [Test]
    public void A_state_from_the_ground_replaces_the_estimate()
    {
        StateVector truth = Plain.Value.Trajectory.SelectMany(states => states).First(
            state => state.Epoch.SecondsSince(Plain.Value.Setup.Mission.Epoch) > 30 * 3600);
        (Vector3d r, Vector3d v) = (truth.PositionKm + new Vector3d(50, 0, 0), truth.VelocityKmS);
        FlightResult flight = Taken(
            "apollo8", "at = '29 h'; do = 'ignore'; sensor = 'tracking'", "at = '32 h'; do = 'restore'; sensor = 'tracking'",
            "at = '29 h'; do = 'ignore'; sensor = 'sightings'",
            FormattableString.Invariant($"at = '30.2 h'; do = 'set_state'; epoch = '{truth.Epoch}'; position_error = '50 km'; ")
            + FormattableString.Invariant(
                $"position = ['{r.X} km', '{r.Y} km', '{r.Z} km']; velocity = ['{v.X} km/s', '{v.Y} km/s', '{v.Z} km/s']"))
            .Ends(FlightOutcome.Complete);
        Assert.That(
            flight.Navigation.First(sample => sample.Time.Seconds > 31 * 3600).PositionErrorM.X, Is.EqualTo(50_000).Within(500));
        Assert.That(flight.PeriluneErrorKm, Is.Zero.Within(1));
    }

    [Test]
    public void A_flight_rule_acts_from_its_command_on()
    {
        FlightResult flight = Taken("apollo8", "at = '80 h'; do = 'set_rule'; rule = 'thrust_alarm'; value = '0.2 %'");
        Assert.That(
            flight.Events.Where(report => report.IsAlarm).Select(report => (report.Code, report.Time.Seconds > 80 * 3600)),
            Is.Not.Empty.And.All.EqualTo((EventCode.ThrustOffNominal, true)));
    }

    [Test]
    public void A_command_can_be_given_in_flight()
    {
        var session = new FlightSession(Written.Setup("apollo8"));
        session.EventReceived += report =>
        {
            if (report.Code == EventCode.Separation)
                session.Send(GroundCommand.Of(report.Time, "abort", default(AbortCommand)));
        };
        Assert.That(InProcessFlight.Fly(session).Ends(FlightOutcome.Aborted).LunarOrbits, Is.Empty);
    }

    private static FlightResult Taken(string mission, params string[] commands)
    {
        FlightResult flight = Written.Fly(mission, commands);
        Assert.That(
            flight.Commands.Select(result => result.Verdict), Is.All.EqualTo(Verdict.Accepted), flight.Commands[0].Reason);
        return flight;
    }
}
