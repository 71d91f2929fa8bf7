using Guidance.Analysis.Replays;
using Guidance.Core.Messages;
using Guidance.Ground;

namespace Guidance.Analysis.Tests.Replays;

public sealed class SalvageTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private static Flown Short => Flown.Flyby.FirstCycles(60);

    private byte[] Whole => File.ReadAllBytes(Short.Save(scratch.PathOf("whole.glog")));

    public void Dispose() => scratch.Dispose();

    [Test]
    public void One_bad_bit_anywhere_costs_at_most_its_own_cycle_and_is_reported()
    {
        byte[] whole = Whole;
        StatusReport[] sound = [.. Short.Recording.Recorded.Statuses];
        var random = new Random(1);
        int[] places =
            [.. Enumerable.Range(0, 16), .. Enumerable.Range(0, 150).Select(_ => random.Next(whole.Length)), whole.Length - 1];
        foreach (int place in places)
        {
            byte[] file = [.. whole];
            file[place] ^= (byte)(1 << random.Next(8));

            Recording saved = Salvage(file);

            Assert.That(saved.Losses, Is.Not.Empty, $"byte {place}");
            Assert.That(saved.Recorded.Statuses.Count(sound.Contains),
                Is.EqualTo(saved.Recorded.Statuses.Count).And.InRange(59, 60), $"byte {place}");
        }
    }

    [Test]
    public void A_ruined_stretch_costs_exactly_the_cycles_that_it_touches([Values(0x00, 0xFF)] byte fill)
    {
        // The whole flight, which is longer than the salvage's window.
        byte[] file = File.ReadAllBytes(Flown.Flyby.Save(scratch.PathOf("long.glog")));
        int ReplyAt(int cycle) => file.AsSpan().IndexOf(Flown.Flyby.Replies[Flown.Flyby.ExchangeOf(cycle)]);
        (int from, int to) = (ReplyAt(300) + 9, ReplyAt(1100) - 5);
        file.AsSpan(from..to).Fill(fill);

        Recording saved = Salvage(file);

        StatusReport[] all = [.. Flown.Flyby.Recording.Recorded.Statuses];
        Assert.That(saved.Recorded.Statuses.SequenceEqual([.. all[..299], .. all[1099..]]));
        Assert.That(saved.Losses, Is.EqualTo(
            [new RecordingLoss(from - 14, to - from + 14, 299, all[298].Time.Seconds, all[1099].Time.Seconds)]));
        Assert.That(new Player().Play(saved).Departure, Is.Null);
    }

    [Test]
    public void A_tail_of_erased_flash_is_refused_by_naming_the_option_and_then_salvaged([Values(0, 9)] int bytesLost)
    {
        Recording saved = Salvage([.. Whole[..^bytesLost], .. Enumerable.Repeat((byte)0xFF, 4096)]);

        Assert.That(() => RecordingFile.Read(saved.Name), Throws.TypeOf<InputException>().With.Message.Contains("--salvage"));
        Assert.That(saved.Recorded.Digest, Is.EqualTo(Short.Recording.Recorded.Digest));
        Assert.That(saved.Warnings[0], Does.StartWith("Lost 4096 bytes").And.EndWith("no cycle follows."));
    }

    [Test]
    public void A_sound_file_loses_nothing() => Assert.That(Salvage(Whole).Warnings, Is.Empty);

    [Test]
    public void A_file_of_another_kind_is_refused([Values(0, 5, 5000)] int length) =>
        Assert.Throws<InputException>(() => Salvage([.. Enumerable.Repeat((byte)'I', length)]));

    private Recording Salvage(byte[] file)
    {
        File.WriteAllBytes(scratch.PathOf("damaged.glog"), file);
        return RecordingFile.Salvage(scratch.PathOf("damaged.glog"));
    }
}
