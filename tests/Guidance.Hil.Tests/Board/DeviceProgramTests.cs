using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Device.Lines;
using Guidance.Device.Recordings;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Hil.Flights;
using Guidance.Hil.Lines;
using TelemetrySim.Flights;

namespace Guidance.Hil.Tests.Board;

[Platform("Linux", Reason = "Needs a pseudo-terminal.")]
internal sealed class DeviceProgramTests
{
    [Test]
    public void A_recorded_mission_allocates_nothing_and_sigterm_closes_the_recording([Values] ScalarKind scalar)
    {
        using var scratch = new ScratchFolder();
        var session = new FlightSession(new(MissionFile.Load("apollo8"), Ephemeris.BuiltIn) { Scalar = scalar });
        using ProgramLink link = Recording(scratch);

        FlightResult result = WiredFlight.Fly(session, link).Result;

        Assert.That((result.Outcome, result.AllocatedBytes), Is.EqualTo((FlightOutcome.Complete, 0)));
        using var reader = RecordingReader.Open(scratch.PathOf("flight.glog"));
        int replies = 0;
        while (reader.TryRead(out Direction direction, out _))
            replies += direction == Direction.Output ? 1 : 0;
        Assert.That(replies, Is.GreaterThan(result.Cycles));
        Assert.That(reader.Cut, Is.Null);
    }

    [Test]
    public void A_second_program_may_not_record_to_the_same_file()
    {
        using var scratch = new ScratchFolder();
        byte[] hello =
            new FrameEncoder().Encode(new Hello(Core.Messages.Protocol.Version, default)).ToArray();
        using ProgramLink first = Recording(scratch);
        new Lockstep(first).Exchange(hello);

        using ProgramLink second = Recording(scratch);
        Assert.That(() => new Lockstep(second).Exchange(hello),
            Throws.TypeOf<LinkException>().With.Message.Contains("exit code 2")
                .And.Message.Contains("another program is recording"));
    }

    private static ProgramLink Recording(ScratchFolder scratch) =>
        new(DeviceCommand.BesideTheTool().With("--record", scratch.PathOf("flight.glog"))) { Timeout = TimeSpan.FromMinutes(2) };
}
