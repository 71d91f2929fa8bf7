using Guidance.Core.Messages;
using Guidance.Core.Units;
using TelemetrySim.Campaigns;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Faults;

[Parallelizable(ParallelScope.All)]
public class LostPacketTests
{
    private static readonly FlightSetup Launcher = Written.Setup("small-launcher"), Apollo = Written.Setup("apollo8-full");
    private static readonly Lazy<FlightResult> Sound = new(() => InProcessFlight.Fly(Apollo));

    [TestCase(MessageKind.LauncherReadback, 0.5, null, ScalarKind.Float64)]
    [TestCase(MessageKind.LauncherReadback, 160, null, ScalarKind.Fixed64)]
    [TestCase(MessageKind.LauncherReadback, 100, 200, ScalarKind.Float64)]
    [TestCase(MessageKind.LauncherReadback, 460, null, ScalarKind.Float64)]
    [TestCase(MessageKind.AscentCommand, 30, null, ScalarKind.Float64)]
    public void A_launcher_that_is_not_heard_or_does_not_hear_reaches_orbit(
        MessageKind kind, double atS, double? lastsS, ScalarKind scalar)
    {
        FlightResult flight = Fly(Launcher with { Scalar = scalar }, kind, atS, lastsS);

        Assert.That(FlightFates.Of(flight), Is.AnyOf(FlightFate.Completed, FlightFate.Arrived), flight.Reason);
        Assert.That(flight.OrbitInsertion.PerigeeAltitudeKm, Is.GreaterThan(160));
        Assert.That(flight.Alarms().Contains(EventCode.ReadbackLost), Is.EqualTo(kind == MessageKind.LauncherReadback));
        Assert.That(flight.AllocatedBytes, Is.Zero);
    }

    [Test]
    public void The_mass_in_orbit_is_reckoned_through_three_stages_with_no_readback()
    {
        var session = new FlightSession(Apollo with { Faults = [Lost(MessageKind.LauncherReadback, 10)] });
        double? massKg = null;
        session.StatusReceived += status => massKg ??= status.Phase == Phase.ParkingOrbit ? status.Mass.Si : null;
        FlightResult flight = InProcessFlight.Fly(session);

        Assert.That(massKg, Is.EqualTo(flight.OrbitInsertion.MassKg).Within(1).Percent);
        Assert.That(FlightFates.Of(flight), Is.AnyOf(FlightFate.Completed, FlightFate.CameHome));
    }

    [Test]
    public void Thrust_that_is_more_than_square_to_the_path_is_not_taken_for_drag()
    {
        FlightSetup setup = Dogleg("-52 deg", "97 deg", "85 deg") with { Faults = [Lost(MessageKind.LauncherReadback, 300)] };
        FlightResult flight = InProcessFlight.Fly(setup);

        Assert.That(
            flight.Events.Last(report => report.Code == EventCode.StageDropped).Time.Seconds,
            Is.GreaterThan(flight.StageCutoffs[^1].Time.Seconds));
    }

    [Test]
    public void The_stored_climb_keeps_the_plane_of_a_dogleg()
    {
        FlightResult flight = Fly(Dogleg("16 deg", "0 deg", "107 deg"), MessageKind.AscentCommand, 100);

        Assert.That(flight.OrbitInsertion.InclinationDeg, Is.EqualTo(107).Within(0.1));
    }

    [Test]
    public void A_launcher_that_has_never_been_heard_stays_on_its_pad()
    {
        FlightResult flight = Fly(Launcher, MessageKind.LauncherReadback, 0).Ends(FlightOutcome.Safe);

        Assert.That(flight.Alarms(), Is.EquivalentTo([EventCode.ReadbackLost, EventCode.IgnitionMissed]));
        Assert.That(flight.StageCutoffs, Is.Empty);
    }

    [TestCase(MessageKind.EngineReadback, 0)]
    [TestCase(MessageKind.CapsuleReadback, 0.5)]
    public void A_lost_readback_is_named_by_an_alarm_and_the_mission_is_flown(MessageKind kind, double share)
    {
        var (first, last) = Sound.Value.Traffic[kind];
        FlightResult flight = Fly(Apollo, kind, first.Seconds + share * (last - first).Seconds).Ends(FlightOutcome.Complete);

        Assert.That(
            flight.Events.Where(report => report.IsAlarm).Select(report => (report.Code, (MessageKind)report.Detail)).Distinct(),
            Is.EqualTo([(EventCode.ReadbackLost, kind)]));
        Assert.That(flight.Events.Select(report => report.Code), Has.Some.EqualTo(EventCode.DroguesOut));
    }

    [TestCase(MessageKind.PlanReport)]
    [TestCase(MessageKind.StepReport)]
    [TestCase(MessageKind.EventReport)]
    [TestCase(MessageKind.CheckpointReport)]
    public void The_world_flies_the_same_burns_without_any_one_report(MessageKind kind)
    {
        FlightResult flight = Fly(Apollo, kind, 0).Ends(FlightOutcome.Complete);

        Assert.That(flight.StepsDropped, Is.EqualTo(Sound.Value.StepsDropped).And.Not.Empty);
        Assert.That(flight.PropellantLeftKg, Is.EqualTo(Sound.Value.PropellantLeftKg).Within(1));
    }

    [Test]
    public void Sightings_take_over_from_tracking_that_does_not_reach_the_computer()
    {
        FlightResult flight = Fly(Apollo, MessageKind.StationTracking, 0);

        Assert.That(FlightFates.Of(flight), Is.AnyOf(FlightFate.Completed, FlightFate.CameHome), flight.Reason);
        Assert.That(flight.Navigation.Max(sample => sample.PositionErrorM.Length), Is.LessThan(100e3));
    }

    [Test]
    public void Lost_answers_hold_no_command_back()
    {
        string[] commands = [.. Enumerable.Repeat("at = '3 h'; do = 'enable'", 6), "at = '20 h'; do = 'abort'"];
        FlightResult flight = Fly(Written.Setup("apollo8", commands), MessageKind.Acknowledgement, 0);

        Assert.That(flight.Commands.Select(command => command.Verdict), Is.All.Null);
        flight.Ends(FlightOutcome.Aborted);
    }

    [Test]
    public void A_host_that_gets_no_annexes_still_keeps_a_recent_checkpoint()
    {
        var cut = new LineFault(LineFaultKind.PowerCut, new(new(Bench.Seconds(40 * 3_600)), Bench.Seconds(5)));
        FlightResult flight = InProcessFlight.Fly(Written.Setup("apollo8") with
        {
            Faults = [Lost(MessageKind.CheckpointAnnexReport, 3_600), cut with { Loses = DiskLoss.Everything }],
        });

        flight.Ends(FlightOutcome.Complete);
        Assert.That(flight.Events.Single(report => report.Code == EventCode.Restored).Detail, Is.LessThan(2 * 3_600));
    }

    [Test]
    public void Every_kind_that_the_flight_carries_is_drawn_and_only_a_dead_line_must_end()
    {
        LineFault[] drawn =
        [
            .. Enumerable.Range(1, 2_000).SelectMany(seed => new FaultDraw(Sound.Value, (ulong)seed).AddTo(Apollo).Faults)
                .OfType<LineFault>().Where(fault => fault.Kind == LineFaultKind.LostPackets),
        ];
        MessageKind[] lifelines = [MessageKind.CycleFrame, MessageKind.StatusReport];
        MessageKind[] others =
        [
            MessageKind.StationTracking, MessageKind.Sighting, MessageKind.CapsuleReadback, MessageKind.EngineReadback,
            MessageKind.LauncherReadback, MessageKind.EventReport, MessageKind.TrialReport, MessageKind.SolutionReport,
            MessageKind.PlanReport, MessageKind.StepReport, MessageKind.AscentCommand, MessageKind.EntryReport,
            MessageKind.FootprintReport, MessageKind.CheckpointReport, MessageKind.CheckpointAnnexReport,
        ];

        Assert.That(drawn.Select(fault => fault.Packet).Distinct(), Is.EquivalentTo(Sound.Value.Traffic.Keys));
        Assert.That(
            drawn.Where(fault => !(fault.Window.Length?.Seconds <= 3_600)).Select(fault => fault.Packet).Distinct(),
            Is.SupersetOf(others).And.EquivalentTo(Sound.Value.Traffic.Keys.Except(lifelines)));
    }

    private static FlightSetup Dogleg(string latitude, string azimuth, string inclination) => Written.Setup($$"""
        start.epoch = "2028-05-19T12:00:00Z"
        vehicle = { mass = "1700 kg", dry_mass = "1150 kg", thrust = "12 kN", isp = "320 s" }
        [launch]
        latitude = "{{latitude}}"
        longitude = "180 deg"
        azimuth = "{{azimuth}}"
        area = "20 m2"
        orbit = { perigee_altitude = "260 km", inclination = "{{inclination}}" }
        stage = [
          { mass = "310 t", propellant = "286 t", engines = 2, thrust = "2300 kN", sea_level_thrust = "2110 kN", isp = "335 s" },
          { mass = "34 t", propellant = "30 t", engines = 2, thrust = "130 kN", isp = "450 s" },
        ]
        """);

    private static LineFault Lost(MessageKind kind, double atS, double? lastsS = null) =>
        new(LineFaultKind.LostPackets, new(new(Bench.Seconds(atS)), lastsS is { } length ? Duration.FromSeconds(length) : null))
        {
            Packet = kind,
        };

    private static FlightResult Fly(FlightSetup setup, MessageKind kind, double atS, double? lastsS = null) =>
        InProcessFlight.Fly(setup with { Faults = [Lost(kind, atS, lastsS)] });
}
