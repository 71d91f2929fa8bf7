using System.Buffers.Binary;
using System.IO.Hashing;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;

namespace Guidance.Core.Tests.Flight;

[TestFixture(ScalarKind.Float64)]
[TestFixture(ScalarKind.Fixed64)]
public class SafetyTests(ScalarKind scalar)
{
    private static Mission Apollo8 => GroundStation.Mission;

    [Test]
    public void An_engine_that_gives_no_thrust_is_shut_down_and_no_command_outlives_two_seconds()
    {
        var station = GroundStation.Loaded(Apollo8, scalar).RunUntil(ground => ground.Status.Phase == Phase.Safe);
        var firing = station.Statuses.Where(status => status.Command is not null).ToList();
        Assert.That(station.Alarms, Does.Contain(EventCode.NoIgnition));
        Assert.That((firing[^1].Time - firing[0].Time).Seconds, Is.InRange(1, 4));
        Assert.That(firing.Max(status => (status.Command.Value.CutoffAt - status.Time).Seconds), Is.LessThanOrEqualTo(2));
    }

    [Test]
    public void An_open_arm_switch_lets_no_engine_fire()
    {
        var station = GroundStation.Loaded(Apollo8, scalar);
        station.Send(new BoardInput(Safed: true, BoardFaults.None, null));
        station.RunUntil(ground => ground.Status.Phase == Phase.Safe);
        Assert.That(station.Statuses.Select(status => status.Command), Has.All.Null);
        Assert.That(station.Alarms, Does.Contain(EventCode.BurnInhibited).And.Contain(EventCode.IgnitionMissed));
    }

    [Test]
    public void Each_board_fault_raises_its_alarm_even_if_it_has_cleared_by_the_next_frame()
    {
        var station = GroundStation.Loaded(Apollo8, scalar);
        station.Send(new BoardInput(false, BoardFaults.Display | BoardFaults.Restarted, null));
        station.Send(default(BoardInput));
        station.Frame(0);
        Assert.That(station.Alarms, Is.EqualTo(new[] { EventCode.DisplayFault, EventCode.Restarted }));
    }

    [Test]
    public void Running_out_of_sky_ends_safely()
    {
        var station = GroundStation.Loaded(Apollo8, scalar);
        station.Frame(0);
        station.Frame(GroundStation.Apollo8.Plan.Load.SkyEnd.Seconds + 1);
        Assert.That((station.Status.Phase, station.Status.Alarm), Is.EqualTo((Phase.Safe, EventCode.SkyExpired)));
    }

    [Test]
    public void A_load_with_no_steps_that_has_gone_safe_takes_no_orders_about_a_plan()
    {
        var station = GroundStation.Loaded(Apollo8, scalar);
        Upload upload = GroundStation.Apollo8;
        station.Send(new Hello(Protocol.Version, scalar), upload.Plan.Load with { Steps = 0 });
        station.Send(upload.Messages(scalar).Where(part => part is SkySegment or VehicleLoad or StationLoad));
        station.Frame(upload.Plan.Load.SkyEnd.Seconds + 1);
        station.Send(new ResumeCommand(0), new AbortCommand(1), new SkipCommand(2, 0));

        Assert.That(station.Status.Phase, Is.EqualTo(Phase.Safe));
        Assert.That(station.Answers[^3..].Select(answer => answer.Verdict), Is.All.EqualTo(Verdict.TooLate));
    }

    [Test]
    public void A_first_status_holds_nothing_of_the_filter_s_last_flight()
    {
        var station = GroundStation.Loaded(Apollo8, scalar);
        MeasurementNoise noise = Apollo8.Navigation.MeasurementNoise;
        station.Send(new StateFix(default, Apollo8.Start.Estimate.Position, null, noise.FixPosition, default));
        station.Frame(0);
        station.Send(GroundStation.Apollo8.Messages(scalar));
        station.Frame(GroundStation.Apollo8.Plan.Load.SkyEnd.Seconds + 1);

        Assert.That(station.Statuses.Select(status => status.Filter.Accepted), Is.EqualTo([3, 0]));
    }

    [Test]
    public void An_overflow_raises_its_alarm_and_arms_nothing()
    {
        // An exhaust speed of a micrometre a second passes the load's limits, but no burn with it can be computed.
        Engine absurd = Apollo8.FirstVehicle.Main with { ExhaustSpeed = Quantity<Speed>.FromSi(1e-6) };
        var station = GroundStation.Loaded(Apollo8 with { FirstVehicle = Apollo8.FirstVehicle with { Main = absurd } }, scalar);
        station.RunUntil(ground => ground.Status.Phase == Phase.Safe);
        Assert.That(station.Alarms, scalar == ScalarKind.Fixed64 ? Does.Contain(EventCode.ArithmeticFault) : Is.Not.Empty);
        Assert.That(station.Events.Select(report => report.Code), Has.None.EqualTo(EventCode.BurnArmed));
    }

    /// <summary>Nonsense with a good CRC gets past the link, so the flight code itself must stand it.</summary>
    [Test]
    public void Sound_packets_of_nonsense_never_throw_hang_or_go_unanswered()
    {
        var random = new Random(11);
        StartState start = Apollo8.Start.Estimate;
        MeasurementNoise noise = Apollo8.Navigation.MeasurementNoise;
        int flown = 0;
        for (int flight = 0; flight < 100; flight++)
        {
            var station = new GroundStation();
            station.Send(new Hello(Protocol.Version, scalar));
            foreach (object part in GroundStation.Apollo8.Messages(scalar).Skip(1))
                Assert.That(station.SendBytes(Garbled(part, random, bytes: random.Next(30) == 0 ? 1 : 0)), Is.Not.Empty);
            for (int frame = 0; frame < 60; frame++)
            {
                Duration time = station.Statuses.Count == 0 ? default : station.Status.NextFrameAt;
                object[] cycle =
                [
                    new StateFix(time, start.Position, start.Velocity, noise.FixPosition, noise.FixVelocity),
                    new StationTracking(time, 0, new Quantity<Length>(), new Quantity<Speed>(), noise.Range, noise.RangeRate),
                    new Sighting(time, SensorId.EarthSighting, default, noise.Sighting), new CycleFrame(time, default),
                ];
                IEnumerable<byte> sent = cycle[(random.Next(2) == 0 ? 0 : ^1)..]
                    .SelectMany(message => Garbled(message, random, bytes: random.Next(8) == 0 ? 2 : 0));
                Assert.That(station.SendBytes([.. sent]), Is.Not.Empty);
            }

            flown += station.Statuses.Count;
        }

        Assert.That(flown, Is.GreaterThan(1_000), "many of the loads were taken");
    }

    internal static byte[] Garbled(object message, Random random, int bytes)
    {
        byte[] packet = new FrameEncoder().EncodeAll(message)[1..^1], frame = new byte[FrameEncoder.MaxFrameLength];
        int covered = Cobs.DecodeInPlace(packet) - Packet.CrcLength;
        for (int change = 0; change < bytes; change++)
            packet[random.Next(Packet.HeaderLength, covered)] = (byte)random.Next(256);
        BinaryPrimitives.WriteUInt32BigEndian(packet.AsSpan(covered), Crc32.HashToUInt32(packet.AsSpan(0, covered)));
        return frame[..(Cobs.Encode(packet.AsSpan(0, covered + Packet.CrcLength), frame) + 1)];
    }
}
