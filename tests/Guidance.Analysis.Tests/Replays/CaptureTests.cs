using Guidance.Analysis.Outputs;
using Guidance.Analysis.Replays;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Ground;

namespace Guidance.Analysis.Tests.Replays;

[Parallelizable(ParallelScope.All)]
public class CaptureTests
{
    private const int Cycles = 200;

    private static Flown Flight { get; } = Flown.Flyby.FirstCycles(Cycles);

    /// <summary>The frames of both directions, as they crossed the line.</summary>
    private static List<byte[]> Line =>
    [
        .. Flight.Requests.Zip(Flight.Replies, (request, reply) => Frames.In(request).Concat(Frames.In(reply)))
            .SelectMany(frames => frames).Select(frame => (byte[])[0, .. frame.Bytes, 0]),
    ];

    [Test]
    public void Noise_between_frames_and_a_cut_at_each_end_change_nothing([Range(1, 8)] int seed)
    {
        var random = new Random(seed);
        List<byte[]> line = Line;
        for (int burst = 0; burst < 30; burst++)
            line.Insert(random.Next(line.Count), [.. new byte[random.Next(3000)].Select(_ => (byte)random.Next(256))]);

        using Recording capture = Read([Line[^1][random.Next(2, 50)..], .. line, Line[^1][..random.Next(50)]]);

        Assert.That((capture.Losses.Count, capture.Recorded.Digest), Is.EqualTo((0, Flight.Recording.Recorded.Digest)));
        Assert.That(new Player().Play(capture).Output.Digest, Is.EqualTo(capture.Recorded.Digest));
        Assert.That(capture.Warnings, Has.One.Contains("are noise"));
    }

    [Test]
    public void A_frame_that_noise_destroyed_is_a_loss_and_the_replay_is_held_only_up_to_it([Range(1, 12)] int seed)
    {
        var random = new Random(seed);
        List<byte[]> line = Line;
        int[] routine =
            [.. Enumerable.Range(0, line.Count).Where(at => MessageIn(line[at]) is StateFix or CycleFrame or StatusReport)];
        int hit = routine[random.Next(10, routine.Length - 10)];
        line[hit][random.Next(1, line[hit].Length - 1)] ^= 0x10;

        using Recording capture = Read(line);

        Assert.That(capture.Losses.Single().FromByte, Is.EqualTo(line[..hit].Sum(frame => frame.Length) + 1));
        Assert.That(capture.Losses[0].CyclesBefore, Is.EqualTo(line[..hit].Count(frame => MessageIn(frame) is StatusReport)));
        Assert.That(new Player().Play(capture).Departure, Is.Null);
    }

    [Test]
    public void The_input_alone_replays_and_exports_its_cycles()
    {
        using Recording capture = Read(Flight.Requests);
        using var table = new StringWriter();
        using var whole = new StringWriter();
        LogExport.WriteCsv(capture, "sensors", table);
        LogExport.WriteCsv(Flight.Recording, "sensors", whole);

        Assert.That(capture.Recorded, Is.Null);
        Assert.That(new Player().Play(capture).Output.Digest, Is.EqualTo(Flight.Recording.Recorded.Digest));
        Assert.That(table.ToString(), Is.EqualTo(whole.ToString()));
    }

    [Test]
    public void An_output_that_starts_late_is_a_loss_and_a_second_flight_is_told_of()
    {
        using Recording late = Read([.. Flight.Requests, .. Flight.Replies.Skip(Flight.ExchangeOf(50))]);
        using Recording twice = Read([.. Line, .. Line]);

        Assert.That(late.Losses.Single().CyclesBefore, Is.Zero);
        Assert.That(twice.Warnings, Has.One.Contains("2 flights"));
    }

    [Test]
    public void One_direction_after_the_other_is_the_same_flight()
    {
        using Recording capture = Read([.. Flight.Requests, .. Flight.Replies]);

        Assert.That((capture.Recorded.Statuses.Count, new Player().Play(capture).Departure), Is.EqualTo((Cycles, (object)null)));
    }

    [Test]
    public void Without_its_load_it_is_read_and_exported_but_not_replayed([Values] bool hasInput)
    {
        List<byte[]> line = Line;
        int status = line.FindIndex(line.Count / 2, frame => MessageIn(frame) is StatusReport);
        using Recording capture = Read(line[status..].Where(frame => hasInput || Layout.IsOutput(MessageIn(frame))));
        using var table = new StringWriter();
        LogExport.WriteCsv(capture, "sensors", table);

        Assert.That(
            capture.Recorded.Statuses, Is.EqualTo(Flight.Recording.Recorded.Statuses.TakeLast(capture.Recorded.Statuses.Count)));
        Assert.That(table.ToString().Split('\n')[1], hasInput ? Does.StartWith("2,") : Is.Empty);
        Assert.That(capture.Warnings, Has.One.Contains("lacks the load"));
        Assert.That(() => new Player().Play(capture), Throws.TypeOf<InputException>().With.Message.Contains("lacks the load"));
    }

    [Test]
    public void Noise_alone_is_no_capture_and_neither_is_a_recording_that_has_lost_its_start()
    {
        using var folder = new ScratchFolder();
        byte[] noise = new byte[100_000];
        new Random(1).NextBytes(noise);
        File.WriteAllBytes(folder.PathOf("noise"), noise);
        File.WriteAllBytes(folder.PathOf("cut"), File.ReadAllBytes(Flight.Save(folder.PathOf("whole")))[100..]);

        Assert.That((Capture.Is(folder.PathOf("noise")), Capture.Is(folder.PathOf("cut"))), Is.EqualTo((false, false)));
    }

    private static object MessageIn(byte[] frame) => Frames.In(frame).First().Message;

    private static Recording Read(IEnumerable<byte[]> pieces)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("line.bin"), [.. pieces.SelectMany(piece => piece)]);
        Assert.That(RecordingFile.IsRecording(folder.PathOf("line.bin")));
        return RecordingFile.Read(folder.PathOf("line.bin"));
    }
}
