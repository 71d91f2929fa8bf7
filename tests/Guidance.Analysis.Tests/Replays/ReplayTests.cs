using Guidance.Analysis.Replays;
using Guidance.Core.Messages;
using Guidance.Device.Recordings;
using Guidance.Ground;

namespace Guidance.Analysis.Tests.Replays;

public class ReplayTests
{
    private static Flown Short => Flown.Flyby.FirstCycles(60);

    [Test]
    public void A_replay_gives_the_digest_of_the_flight()
    {
        Replay replay = Flown.Flyby.Replay();
        Assert.That((replay.Output.Digest, replay.Output.Statuses.Count),
            Is.EqualTo((Flown.Flyby.Result.Digest, Flown.Flyby.Result.Cycles)));
        Assert.That(replay.Departure, Is.Null);
    }

    [Test]
    public void Repeated_hellos_frames_and_line_noise_before_the_flight_leave_the_digest_alone()
    {
        byte[][] requests = [[7, 7, 7], .. Short.Requests.SelectMany(request => new[] { request, request })];
        Replay replay = (Short with { Requests = requests }).Replay();
        Assert.That(replay.Output.Digest, Is.EqualTo(Short.Recording.Recorded.Digest));
    }

    [Test]
    public void A_recording_cut_anywhere_replays_up_to_the_cut([Values(1, 9, 150, 300, 400, 5000)] int bytesLost)
    {
        using var scratch = new ScratchFolder();
        string path = Short.Save(scratch.PathOf("cut.glog"));
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^bytesLost]);

        Replay replay = new Player().Play(RecordingFile.Read(path));

        Assert.That(replay.Recording.Warnings, Has.One.Contain("cut short"));
        Assert.That(replay.Output.Statuses, Has.Count.InRange(40, 60));
        Assert.That(replay.Departure, Is.Null);
    }

    [Test]
    public void A_flipped_bit_in_the_file_is_located_to_its_cycle([Values] bool inReply)
    {
        using var scratch = new ScratchFolder();
        string path = Short.Save(scratch.PathOf("flipped.glog"));
        byte[] file = File.ReadAllBytes(path);
        file[file.AsSpan().IndexOf((inReply ? Short.Replies : Short.Requests)[Short.ExchangeOf(42)]) + 30] ^= 4;
        File.WriteAllBytes(path, file);

        Assert.That(() => RecordingFile.Read(path),
            Throws.TypeOf<InputException>().With.Message.Contain("damaged").And.Message.Contain("cycle 42,"));
    }

    [Test]
    public void A_replay_in_the_other_scalar_departs_and_its_own_recording_replays_exactly()
    {
        using var scratch = new ScratchFolder();
        using (var recorder = new RecordingWriter(File.Create(scratch.PathOf("fixed.glog"))))
            Assert.That(
                new Player { Scalar = ScalarKind.Fixed64, Recorder = recorder }.Play(Short.Recording).Departure, Is.Not.Null);

        Replay again = new Player().Play(RecordingFile.Read(scratch.PathOf("fixed.glog")));
        Assert.That(
            (again.Scalar, again.Output.Statuses.Count, again.Departure is null), Is.EqualTo((ScalarKind.Fixed64, 60, true)));
    }

    [Test]
    public void A_paced_replay_takes_mission_time_over_the_rate()
    {
        var clock = new ImpatientClock();
        Replay replay = new Player { Rate = 10, Clock = clock }.Play(Short.Recording);
        Assert.That(
            clock.GetElapsedTime(0).TotalSeconds, Is.EqualTo(replay.Output.Statuses[^1].Time.Seconds / 10).Within(0.002));
    }

    /// <summary>Jumps to the end of every wait.</summary>
    private sealed class ImpatientClock : TimeProvider
    {
        private long ticks;

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => ticks;

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            ticks += dueTime.Ticks;
            return System.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
