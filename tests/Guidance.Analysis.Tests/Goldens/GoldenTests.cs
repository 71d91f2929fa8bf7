using System.Text;
using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Core.Messages;
using Guidance.Ground;

namespace Guidance.Analysis.Tests.Goldens;

public sealed class GoldenTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private static Flown Short => Flown.Flyby.FirstCycles(130);

    private string Path => scratch.PathOf("flight.golden");

    public void Dispose() => scratch.Dispose();

    [SetUp]
    public void Start_with_no_golden() => File.Delete(Path);

    [Test]
    public void A_missing_golden_fails_until_it_is_written()
    {
        Replay replay = Short.Replay();
        Assert.That(Check(replay).Verdict, Is.EqualTo(GoldenVerdict.Missing));
        Assert.That(File.Exists(Path), Is.False);
        new GoldenFile(Path).Update(replay);
        Assert.That(Check(replay).Verdict, Is.EqualTo(GoldenVerdict.Matched));
    }

    [Test]
    public void One_bit_of_a_measurement_in_mid_flight_is_located_to_its_cycle(
        [Values(4, 20, 31)] int bit, [Values] bool everyCycle)
    {
        int cycle = Flown.Flyby.Result.Cycles * 3 / 4 / 100 * 100 + 37;
        new GoldenFile(Path).Update(new(Flown.Flyby.Recording, default, Flown.Flyby.Recording.Recorded), everyCycle);

        Mismatch mismatch = Check(FlipFix(Flown.Flyby, cycle, bit).Replay()).Mismatch;

        Assert.That(mismatch.Cycle, Is.EqualTo(cycle));
        Assert.That(mismatch.TimeS, Is.EqualTo(Flown.Flyby.Result.Navigation[cycle - 1].Time.Seconds).Within(1e-9));
        Assert.That(
            $"{mismatch}", Does.Match(@"phase translunar_coast\n  status\.\S+: expected -?[\d.]+ k?m(/s)?, got -?[\d.]+ k?m"));
    }

    [Test]
    public void The_small_golden_says_what_the_full_one_says()
    {
        Replay changed = FlipFix(Short, 57, bit: 30).Replay();
        new GoldenFile(Path).Update(Short.Replay());
        (long smallSize, string smallStory) = (new FileInfo(Path).Length, Check(changed).Message);
        new GoldenFile(Path).Update(Short.Replay(), everyCycle: true);

        Assert.That(smallStory, Is.EqualTo(Check(changed).Message).And.Contain("cycle 57").And.Contain("final position: "));
        Assert.That(smallSize, Is.LessThan(new FileInfo(Path).Length / 3));
    }

    [Test]
    public void A_golden_that_the_recording_does_not_bear_out_keeps_its_own_values()
    {
        new GoldenFile(Path).Update(FlipFix(Short, 40, bit: 30).Replay());
        Mismatch mismatch = Check(FlipFix(FlipFix(Short, 40, bit: 30), 57, bit: 30).Replay()).Mismatch;
        Assert.That((mismatch.Cycle, mismatch.Notes.Count), Is.EqualTo((57, 0)));
        Assert.That(mismatch.Differences.Select(difference => difference.Field), Does.Contain("status.position.x"));
    }

    [Test]
    public void Another_recording_is_still_located_to_its_cycle()
    {
        new GoldenFile(Path).Update(Short.Replay());
        Replay changed = FlipFix(Short, 57, bit: 30).Replay();
        var unwitnessed = new Replay(new("other.glog", changed.Recording.Input, new([])), default, changed.Output);

        Mismatch mismatch = Check(unwitnessed).Mismatch;

        Assert.That(mismatch.Cycle, Is.EqualTo(57));
        Assert.That(mismatch.Notes, Has.Some.Contain("values above are of cycle"));
    }

    [TestCase(120, 121)]
    [TestCase(140, 131)]
    public void A_shorter_or_longer_flight_fails_where_one_of_them_ends(int cycles, int expected)
    {
        new GoldenFile(Path).Update(Short.Replay());
        Mismatch mismatch = Check(Flown.Flyby.FirstCycles(cycles).Replay()).Mismatch;
        Assert.That(
            (mismatch.Cycle, mismatch.Differences[0]), Is.EqualTo((expected, new Difference("cycles", "130", $"{cycles}"))));
    }

    [Test]
    public void A_change_to_the_last_digit_of_any_kind_of_row_fails(
        [Values("status", "event", "trial", "solution", "ack", "marks", "digest")] string kind)
    {
        Replay replay = Short.Replay();
        new GoldenFile(Path).Update(replay);
        string[] lines = File.ReadAllLines(Path);
        int at = Array.FindIndex(lines, line => !line.StartsWith('#') && line.Split(' ').Take(2).Contains(kind));
        int digit = lines[at].AsSpan().LastIndexOfAnyInRange('0', '9');
        lines[at] = lines[at].Remove(digit, 1).Insert(digit, $"{(char)(lines[at][digit] ^ 1)}");
        File.WriteAllLines(Path, lines);

        Assert.That(Check(replay).Verdict, Is.EqualTo(GoldenVerdict.Differs));
    }

    [Test]
    public void Tolerances_pass_a_small_change_but_not_a_large_one_and_outlive_an_update()
    {
        string[] loose =
        [
            "lengths=1km", "position=1mm", "speeds = 1 mm/s", "times=1ms", "angles=1e-6rad", "direction=1e-6", "mass=0.1kg",
            "accelerations=1e-6m/s2", "trial=any",
        ];
        new GoldenFile(Path, Array.ConvertAll(loose, Tolerance.Parse)).Update(Short.Replay());
        new GoldenFile(Path).Update(Short.Replay());

        Assert.That(Check(FlipFix(Short, 57, bit: 12).Replay()).Message, Does.Contain("within lengths=1km, position=1mm"));
        Assert.That(
            Check(FlipFix(Short, 57, bit: 26).Replay()).Message, Does.Contain("cycle 57").And.Contain("beyond position=1mm"));
    }

    [TestCase("positon=1m", "did you mean position?")]
    [TestCase("position=1", "takes a length")]
    [TestCase("position=1s", "takes a length")]
    [TestCase("position=-1m", "not a tolerance")]
    [TestCase("position=1,5m", "not a tolerance")]
    [TestCase("phase=1", "only 'any'")]
    public void A_tolerance_that_cannot_apply_is_refused(string text, string cause) =>
        Assert.That(() => Tolerance.Parse(text), Throws.TypeOf<InputException>().With.Message.Contain(cause));

    [Test]
    public void It_survives_other_line_ends_and_encodings([Values("utf-8", "utf-16")] string encoding)
    {
        Replay replay = Short.Replay();
        new GoldenFile(Path).Update(replay);
        File.WriteAllText(Path, File.ReadAllText(Path).Replace("\n", " \r\n"), Encoding.GetEncoding(encoding));
        Assert.That(Check(replay).Verdict, Is.EqualTo(GoldenVerdict.Matched));
    }

    [TestCase("golden 2", "golden 4", ":1: the golden is in format version 4")]
    [TestCase("cycles 130", "cycles 131", "cut off or edited")]
    [TestCase("\n100 status", "\n<<<<<<< HEAD\n100 status", "'<<<<<<< HEAD' is not a line")]
    [TestCase("\n100 status", "\n101 status", "where cycle 100 should be")]
    [TestCase("\n100 status ", "\n100 status x", "not a plain decimal number")]
    public void A_broken_golden_is_an_error_with_its_line(string old, string broken, string cause)
    {
        Replay replay = Short.Replay();
        new GoldenFile(Path).Update(replay);
        File.WriteAllText(Path, File.ReadAllText(Path).Replace(old, broken));
        Assert.That(
            () => Check(replay), Throws.TypeOf<InputException>().With.Message.Contain(cause).And.Property("Line").Not.Null);
    }

    [Test]
    public void An_update_never_overwrites_another_kind_of_file()
    {
        File.WriteAllText(Path, "name = \"mine\"\n");
        Assert.That(() => new GoldenFile(Path).Update(Short.Replay()), Throws.TypeOf<InputException>());
        Assert.That(File.ReadAllText(Path), Is.EqualTo("name = \"mine\"\n"));
    }

    [Test]
    public void The_other_scalar_fails_and_is_named_as_the_cause()
    {
        new GoldenFile(Path).Update(Short.Replay());
        Assert.That(Check(Short.Replay(ScalarKind.Fixed64)).Message,
            Does.Contain("made with --scalar double").And.Contain("injection delta_v: "));
    }

    private static Flown FlipFix(Flown flight, int cycle, int bit) => flight.WithFix(
        cycle, fix => fix with { Position = fix.Position.Value with { X = new(fix.Position.Value.X.Bits ^ (1L << bit)) } });

    private GoldenResult Check(Replay replay) => new GoldenFile(Path).Check(replay);
}
