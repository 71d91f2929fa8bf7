using Guidance.Core.Flight;
using Guidance.Core.Messages;
using Guidance.Device.Flying;
using Guidance.Device.Recordings;
using Guidance.Device.Tests.Chips.Simulated;
using static Guidance.Device.Tests.DesktopFlight;

namespace Guidance.Device.Tests.Flying;

internal sealed class AvionicsTests
{
    [Test]
    public void A_bare_board_answers_as_the_core_does_and_records_every_byte_however_they_arrive(
        [Values(1, 7, 4096)] int pieceLength)
    {
        using var scratch = new ScratchFolder();
        var random = new Random(pieceLength);
        byte[] Noise() => random.Next(20) switch
        {
            0 => random.GetItems<byte>([0, 1, 255], random.Next(40)),
            1 => random.GetItems<byte>([7], random.Next(5000)),
            _ => [],
        };
        byte[] input = [.. Requests[..MidBurn].SelectMany(request => Noise().Concat(request)), 0, 9, 9];
        var expected = new List<byte>();
        var core = new GuidanceComputer();
        for (ReadOnlySpan<byte> unread = input; core.TryStep(ref unread, out ReadOnlySpan<byte> reply);)
            expected.AddRange(reply);

        using (var avionics = new Avionics(new() { RecordingPath = scratch.PathOf("flight.glog") }))
            Assert.That(input.Chunk(pieceLength).SelectMany(avionics.Answer).ToArray().SequenceEqual(expected));

        Assert.That(Recorded(scratch.PathOf("flight.glog"), Direction.Input).SequenceEqual(input));
        Assert.That(Recorded(scratch.PathOf("flight.glog"), Direction.Output).SequenceEqual(expected));
    }

    [Test]
    public void Board_inputs_never_split_a_frame_that_arrives_in_pieces()
    {
        using var board = new SimulatedBoard();
        using var avionics = new Avionics(board.Setup);
        byte[] replies = [.. Requests[..InOrbit].SelectMany(request => request).Chunk(11).SelectMany(avionics.Answer)];
        Assert.That(replies, Is.EqualTo(Replies[..InOrbit].SelectMany(reply => reply)));
    }

    [Test]
    public void A_frame_is_in_the_file_before_its_reply_leaves()
    {
        using var scratch = new ScratchFolder();
        using var avionics = new Avionics(new() { RecordingPath = scratch.PathOf("flight.glog") });
        avionics.Play(..InOrbit);
        byte[] onDisk = [];
        avionics.Receive(Requests[InOrbit], _ => onDisk = Recorded(scratch.PathOf("flight.glog"), Direction.Input));
        Assert.That(onDisk, Is.EqualTo(Requests[..(InOrbit + 1)].SelectMany(request => request)));
    }

    [Test]
    public void What_went_wrong_in_one_flight_does_not_reach_the_next([Values(0, 1, 2)] int framesAfterwards)
    {
        using var avionics = new Avionics();
        avionics.Play(..InOrbit);
        avionics.LineLost();
        byte[] replies = avionics.Play(InOrbit..(InOrbit + framesAfterwards));
        Assert.That(Alarms(replies).Contains(EventCode.LinkReopened), Is.EqualTo(framesAfterwards > 0));

        avionics.Play(..);
        Assert.That(avionics.Digest, Is.EqualTo(Digest));
    }
}
