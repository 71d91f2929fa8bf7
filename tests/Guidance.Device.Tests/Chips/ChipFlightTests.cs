using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Device.Chips;
using Guidance.Device.Flying;
using Guidance.Device.Recordings;
using Guidance.Device.Tests.Chips.Simulated;
using Guidance.Ground;
using TelemetrySim.Flights;
using static Guidance.Device.Tests.DesktopFlight;

namespace Guidance.Device.Tests.Chips;

/// <summary>The real drivers over simulated registers, in closed loop with the simulator.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ChipFlightTests : IDisposable
{
    private static readonly Vector3d BenchGravityMS2 = new(0, 0, 9.80665);

    private readonly SimulatedBoard board = new();

    public void Dispose() => board.Dispose();

    [Test]
    public void A_mission_with_every_chip_raises_no_alarm_and_replays_from_its_recording()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.PathOf("flight.glog");
        var felt = new List<Vector3d>();
        using (var avionics = new Avionics(board.Setup with { RecordingPath = path }))
        {
            byte[] replies = Fly(avionics, Phase.Complete, session =>
            {
                felt.Add(board.Mpu.SpecificForceMS2);
                Assert.That(board.IsEngineOn || !session.Simulator.IsBurning || session.Status?.Command is null);
            });
            Assert.That(Messages<StatusReport>(replies)[^1].Phase, Is.EqualTo(Phase.Complete));
            Assert.That(Alarms(replies), Is.Empty);
            Assert.That(ReplayedDigest(path), Is.EqualTo(avionics.Digest));
        }

        // One count at 8 g is 2.4 mm/s², and the driver's g is 0.004% high.
        var read = Messages<BoardInput>(Recorded(path, Direction.Input))
            .Select(input => input.SpecificForceBoardAxes.Value).ToList();
        Assert.That(read.Select(force => force.X.Si), Is.EqualTo(felt.Select(force => force.X)).Within(0.002));
        Assert.That(read.Select(force => force.Z.Si), Is.All.EqualTo(9.80665).Within(0.002));
        Assert.That(read.Max(force => force.X.Si), Is.GreaterThan(14), "the injection ends near 1.5 g");
    }

    [Test]
    public void An_accelerometer_that_feels_no_thrust_is_noticed()
    {
        using var avionics = new Avionics(board.Setup);
        Assert.That(Alarms(avionics.Play(..)), Does.Contain(EventCode.AccelerometersDisagree));
    }

    [TestCase("absent accelerometer", EventCode.BoardAccelerometerFault)]
    [TestCase("other chip at its address", EventCode.BoardAccelerometerFault)]
    [TestCase("absent display", EventCode.DisplayFault)]
    [TestCase("absent GPIO", EventCode.GpioFault)]
    public void A_missing_chip_raises_its_alarm_once_and_the_injection_is_flown(string trouble, EventCode alarm)
    {
        board.Mpu.IsPresent = trouble != "absent accelerometer";
        board.Mpu.Identity = (byte)(trouble == "other chip at its address" ? 0x70 : 0x68);
        board.Lcd.IsPresent = trouble != "absent display";
        board.Gpio.IsPresent = trouble != "absent GPIO";
        using var avionics = new Avionics(board.Setup with { Chips = board.Setup.Chips with { ArmPin = null } });

        byte[] replies = Fly(avionics, Phase.TranslunarCoast, _ => board.Clock.Now = TimeSpan.Zero);

        Assert.That(Alarms(replies), Is.EqualTo(new[] { alarm }));
        Assert.That(Messages<StatusReport>(replies)[^1].Position, Is.EqualTo(Messages<StatusReport>(Replies[^1])[0].Position));
        Assert.That(board.Log, Has.Count.EqualTo(1));
    }

    [Test]
    public void Chips_that_fail_in_flight_raise_their_alarms_and_are_taken_back_when_they_recover()
    {
        using var avionics = new Avionics(board.Setup);
        avionics.Play(..InOrbit);
        board.Mpu.IsPresent = board.Lcd.IsPresent = false;
        board.Clock.Now += TimeSpan.FromSeconds(1);
        byte[] first = avionics.Play(InOrbit..(InOrbit + 1));
        board.Clock.Now += Panel.RetryInterval;
        Assert.That(Alarms([.. first, .. avionics.Play((InOrbit + 1)..(InOrbit + 3))]),
            Is.EquivalentTo(new[] { EventCode.BoardAccelerometerFault, EventCode.DisplayFault }));

        board.Mpu.IsPresent = board.Lcd.IsPresent = true;
        board.Clock.Now += Panel.RetryInterval;
        avionics.Tick();
        Assert.That(board.Log, Has.Count.EqualTo(4).And.Exactly(2).Contains("works again"));
        Assert.That(board.Lcd.Rows[0], Is.EqualTo("PARKING ORBIT   "));
    }

    [TestCase(true, TestName = "An_open_arm_switch_inhibits_the_burn")]
    [TestCase(false, TestName = "An_arm_switch_that_cannot_be_read_inhibits_the_burn")]
    public void Inhibited(bool hasGpio)
    {
        (board.Gpio.IsPresent, board.Gpio.IsGrounded[SimulatedBoard.ArmPin]) = (hasGpio, !hasGpio);
        using var avionics = new Avionics(board.PinsOnly);

        byte[] replies = Fly(avionics, Phase.TranslunarCoast, session =>
        {
            Assert.That(board.IsEngineOn || session.Simulator.IsBurning, Is.False);
            if (session.Time > Duration.FromSeconds(3 * 3600))
                session.Abandon("the ignition has passed");
        });

        Assert.That(Alarms(replies), Does.Contain(EventCode.BurnInhibited));
    }

    [Test]
    public void Nothing_is_allocated_in_flight_with_every_chip_and_the_recorder()
    {
        using var scratch = new ScratchFolder();
        Action<ReadOnlySpan<byte>> send = _ => { };
        long Allocated(string name)
        {
            using var avionics = new Avionics(board.Setup with { RecordingPath = scratch.PathOf(name) });
            long before = GC.GetAllocatedBytesForCurrentThread();
            foreach (byte[] request in Requests)
            {
                board.Clock.Now += TimeSpan.FromMilliseconds(100);
                avionics.Receive(request, send);
                avionics.Tick();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated("compiling.glog");
        Assert.That(Allocated("flight.glog"), Is.Zero);
    }

    /// <param name="afterCycle">Called after each sensor frame has been answered.</param>
    private byte[] Fly(Avionics avionics, Phase until, Action<FlightSession> afterCycle)
    {
        FlightSession session = NewSession();
        var replies = new List<byte>();
        while (!session.IsOver && session.Status?.Phase != until)
        {
            byte[] request = session.NextRequest();
            board.Mpu.SpecificForceMS2 = session.Simulator.SpecificForceBoardAxesMS2 + BenchGravityMS2;
            board.Clock.Now += TimeSpan.FromMilliseconds(100);
            byte[] reply = avionics.Answer(request);
            session.Receive(reply);
            replies.AddRange(reply);
            if (session.Status is not null)
                afterCycle(session);
        }

        return [.. replies];
    }
}
