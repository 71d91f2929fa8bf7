using Guidance.Core.Messages;
using Guidance.Device.Chips;
using Guidance.Device.Flying;
using Guidance.Device.Lines;
using Guidance.Device.Tests.Chips.Simulated;
using static Guidance.Device.Tests.DesktopFlight;

namespace Guidance.Device.Tests.Flying;

/// <summary>Each test begins in the middle of the injection, with the loop on a line in this process.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class EnginePinTests : IDisposable
{
    private SimulatedBoard board;
    private Avionics avionics;
    private QueuedLine line, spare;
    private DeviceLoop loop;

    [SetUp]
    public void FlyToMidBurn()
    {
        (board, spare) = (new(), null);
        avionics = new(board.PinsOnly);
        line = new(board.Clock);
        loop = new(avionics, line, () => spare, board.Clock, board.Log.Add);
        Exchange(line, Requests[..MidBurn]);
        Assert.That(board.IsEngineOn);
    }

    public void Dispose()
    {
        foreach (IDisposable part in new IDisposable[] { loop, avionics, board })
            part.Dispose();
    }

    [Test]
    public void It_follows_the_command_to_cutoff()
    {
        foreach (int index in Enumerable.Range(MidBurn, Requests.Count - MidBurn))
        {
            StatusReport status = Messages<StatusReport>(Exchange(line, [Requests[index]]))[0];
            Assert.That(board.IsEngineOn, Is.EqualTo(status.Command?.CutoffAt > status.Time));
        }

        Assert.That(board.IsEngineOn, Is.False);
        Assert.That(avionics.Digest, Is.EqualTo(Digest));
    }

    [TestCase("silence")]
    [TestCase("noise")]
    [TestCase("the same frame")]
    public void It_drops_after_two_seconds_with_no_new_frame(string traffic)
    {
        TimeSpan lastFrameAt = board.Clock.Now;
        while (board.IsEngineOn && board.Clock.Now - lastFrameAt < 2 * Panel.EngineTimeout)
        {
            if (traffic != "silence")
                Exchange(line, [traffic == "noise" ? [1, 2, 3, 0] : Requests[MidBurn - 1]]);
            loop.Turn(default);
        }

        Assert.That((board.Clock.Now - lastFrameAt).TotalSeconds, Is.InRange(2, 2.05));
        Exchange(line, [Requests[MidBurn]]);
        Assert.That(board.IsEngineOn);
    }

    [Test]
    public void It_drops_at_once_on_an_unplug_and_the_burn_resumes_on_the_new_line()
    {
        line.IsUnplugged = true;
        loop.Turn(default);
        Assert.That((board.IsEngineOn, line.IsClosed), Is.EqualTo((false, true)));

        loop.Turn(default);
        spare = new(board.Clock);
        loop.Turn(default);
        Assert.That(Alarms(Exchange(spare, Requests[MidBurn..(MidBurn + 20)])), Is.EqualTo(new[] { EventCode.LinkReopened }));
        Assert.That(board.IsEngineOn);
    }

    [Test]
    public void It_drops_when_the_arm_switch_opens_without_waiting_for_a_frame()
    {
        board.Gpio.IsGrounded[SimulatedBoard.ArmPin] = false;
        loop.Turn(default);
        Assert.That(board.IsEngineOn, Is.False);
    }

    [Test]
    public void It_drops_when_the_switch_can_no_longer_be_read()
    {
        board.Gpio.IsPresent = false;
        loop.Turn(default);
        Assert.That(board.IsEngineOn, Is.False);
    }

    [Test]
    public void It_drops_at_a_hello()
    {
        Exchange(line, Requests[..1]);
        Assert.That(board.IsEngineOn, Is.False);
    }

    [Test]
    public void It_drops_on_exit()
    {
        avionics.Dispose();
        Assert.That(board.IsEngineOn, Is.False);
    }

    [Test]
    public void It_is_lowered_by_the_program_that_follows_a_killed_one()
    {
        using var next = new Avionics(board.PinsOnly);
        Assert.That(board.IsEngineOn, Is.False);
    }

    [Test]
    public void An_idle_loop_wakes_twice_a_second_and_the_heartbeat_goes_on()
    {
        board.Clock.Now += TimeSpan.FromMinutes(1);
        TimeSpan start = board.Clock.Now;
        var levels = new List<bool>();
        while (board.Clock.Now - start < TimeSpan.FromSeconds(5))
        {
            loop.Turn(default);
            levels.Add(board.Gpio.IsDrivenHigh[SimulatedBoard.HeartbeatPin]);
        }

        Assert.That(levels, Has.Count.EqualTo(10));
        Assert.That(levels.Zip(levels.Skip(1), (before, after) => before != after), Is.All.True);
    }

    private byte[] Exchange(QueuedLine over, List<byte[]> requests)
    {
        over.Written.Clear();
        foreach (byte[] request in requests)
        {
            over.Next = request;
            loop.Turn(default);
        }

        return [.. over.Written];
    }

    private sealed class QueuedLine(ManualClock clock) : IByteLine
    {
        public byte[] Next { get; set; } = [];

        public List<byte> Written { get; } = [];

        public bool IsUnplugged { get; set; }

        public bool IsClosed { get; private set; }

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            (byte[] bytes, Next) = (IsUnplugged ? throw new LinkException("Unplugged.") : Next, []);
            if (bytes.Length == 0)
                clock.Now += timeout;
            bytes.CopyTo(buffer);
            return bytes.Length;
        }

        public void Write(ReadOnlySpan<byte> bytes) => Written.AddRange(bytes);

        public void Dispose() => IsClosed = true;
    }
}
