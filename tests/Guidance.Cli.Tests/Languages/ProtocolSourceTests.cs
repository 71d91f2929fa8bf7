using System.Globalization;
using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Device.Recordings;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
using TelemetrySim.Flights;

namespace Guidance.Cli.Tests.Languages;

/// <summary>The C header and the Python module, against the core's own codec and computer.</summary>
[TestFixture("c"), TestFixture("python")]
public sealed class ProtocolSourceTests(string language) : IDisposable
{
    private static readonly Lazy<Upload> Load =
        new(() => Upload.For(MissionFile.Load(TestPaths.InRepository("starters/mission.toml")), Ephemeris.BuiltIn));

    private Driver driver;

    public void Dispose() => driver?.Dispose();

    [OneTimeSetUp]
    public void Build()
    {
        Toolchain.Require(language);
        driver = new(language);
    }

    [TestCase(4), TestCase(300, Explicit = true, Category = "OwnCode")]
    public void Every_kind_is_read_converted_and_written_as_the_core_does(int drawn) =>
        AssertEchoed(new FrameEncoder().EncodeAll(new Traffic(seed: 1).Messages(drawn)));

    [TestCase(400), TestCase(50_000, Explicit = true, Category = "OwnCode")]
    public void Spoiled_frames_are_dropped_or_refused_as_the_core_does(int frames)
    {
        var traffic = new Traffic(seed: 2);
        byte[] stream = [.. Enumerable.Range(0, frames).SelectMany(_ => traffic.Spoiled())];

        Assert.That(driver.Run("echo", stream), Is.EqualTo(Transcript.Of(stream)));
    }

    [Test]
    public void A_recorded_flight_comes_back_byte_for_byte()
    {
        using var recording = RecordingReader.Open(TestPaths.InRepository("tests/flights/no-ignition.glog"));
        List<byte> stream = [];
        while (recording.TryRead(out _, out ReadOnlySpan<byte> bytes))
            stream.AddRange(bytes);

        AssertEchoed([.. stream]);
    }

    [TestCase("apollo8-full"), TestCase("small-launcher"), TestCase("ranger7"), Explicit("Long."), Category("OwnCode")]
    public void A_whole_mission_comes_back_byte_for_byte(string mission)
    {
        List<byte> stream = [];
        var session = new FlightSession(new(BuiltInMissions.Load(mission), Ephemeris.BuiltIn));
        InProcessFlight.Fly(session, sent => stream.AddRange(sent), got => stream.AddRange(got));

        AssertEchoed([.. stream]);
    }

    [Test]
    public void An_absent_value_is_sent_as_zeros_and_a_long_name_is_cut() => Assert.That(
        driver.Run("careless").Select(Convert.FromHexString),
        Is.EqualTo(new object[] { default(LaunchLoad), new AssertionReport(Label.Of(new('a', 49)), 0) }.Select(Frame)));

    [Test]
    public void What_does_not_fit_is_refused()
    {
        if (language == "python")
        {
            Assert.That(
                driver.Run("misfits").Select(line => line.Split(" cannot be ")[0]),
                Is.EqualTo("PlanReport.step CycleFrame.counts StatusReport.time".Split(' ')));
            return;
        }

        int fit = 4096 / Frame(default(StatusReport)).Length;
        byte[] frames = new FrameEncoder().EncodeAll(Enumerable.Repeat<object>(default(StatusReport), fit));
        Assert.That(driver.Run("overfill"), Is.EqualTo(new[] { $"{fit} {fit}", Convert.ToHexStringLower(frames) }));
    }

    [Test]
    public void The_Moon_of_a_sky_segment_is_that_of_the_ephemeris()
    {
        string[] lines = driver.Run("moon", new FrameEncoder().EncodeAll(Load.Value.Sky.Cast<object>()));

        Assert.That(lines, Has.Length.EqualTo(4 * Load.Value.Sky.Length));
        foreach (string line in lines)
        {
            double[] row = [.. line.Split(' ').Select(each => double.Parse(each, CultureInfo.InvariantCulture))];
            StateVector moon = Ephemeris.BuiltIn.MoonState(Load.Value.Epoch + Duration.FromSeconds(row[0]));
            Assert.That((new Vector3d(row[1], row[2], row[3]) - moon.PositionKm * 1000).Length, Is.LessThan(1), "m");
            Assert.That((new Vector3d(row[4], row[5], row[6]) - moon.VelocityKmS * 1000).Length, Is.LessThan(1e-3), "m/s");
        }
    }

    [Test]
    public void The_link_answers_a_disorderly_host_as_the_computer_does()
    {
        object[] load = [.. Load.Value.Messages(ScalarKind.Float64)];
        (object hello, var flight, var step) = (load[0], (FlightLoad)load[1], load.OfType<PlanStep>().First());
        var inhibit = new InhibitCommand(0, true);
        byte[] damaged = Frame(Cycle(7)), unknown = Sealed((MessageKind)30, 3), cutShort = Sealed(MessageKind.CycleFrame, 31);
        damaged[9] ^= 4;
        object[] script =
        [
            Cycle(0), flight, damaged, new Hello(3, default), flight, hello, hello,
            step, flight with { Steps = 65 }, flight with { Vehicles = 0 }, flight, flight,
            step with { Index = flight.Steps }, step, step, .. load[2..^1], Cycle(0), inhibit, step, load[^1],
            Cycle(0), Cycle(0), step, Cycle(-1), Cycle(5), inhibit, inhibit, Cycle(5), Cycle(4), Cycle(5),
            damaged, default(StatusReport), unknown, cutShort, Cycle(10), Cycle(10), Cycle(20),
            .. load, Cycle(1),
        ];
        byte[] stream = [.. script.SelectMany(each => each as byte[] ?? Frame(each))];

        Assert.That(LinkReplies(stream).Select(Gist), Is.EqualTo(CoreReplies(stream).Select(Gist)));
    }

    [Test]
    public void The_link_repeats_its_replies_and_gives_flight_code_nothing_twice_or_beyond_the_sky()
    {
        object[] load = [.. Load.Value.Messages(ScalarKind.Float64)];
        CycleFrame beyond = new(Load.Value.Plan.Load.SkyEnd, default);
        object[] script = [.. load, load[^1], Cycle(0), new AbortCommand(0), Cycle(0), beyond, default(StateFix), Cycle(1)];

        byte[][] replies = LinkReplies(new FrameEncoder().EncodeAll(script))[(load.Length - 1)..];

        Assert.That(replies[1], Is.EqualTo(replies[0]), "the last part of the load");
        Assert.That(replies[4], Is.EqualTo(replies[2]), "the first frame");
        Assert.That(Messages(replies[5]), Is.EqualTo([new Acknowledgement(CycleFrame.Kind, 0, Verdict.OutOfRange)]));
        Assert.That(((StatusReport)Messages(replies[6])[0]).Evaluations, Is.EqualTo(load.Length - 1 + 4));
    }

    [Test, Explicit("Long."), Category("OwnCode")]
    public void The_link_answers_every_question_among_nonsense_and_then_flies()
    {
        var traffic = new Traffic(seed: 3);
        byte[] load = new FrameEncoder().EncodeAll(Load.Value.Messages(ScalarKind.Float64));
        byte[] stream =
        [
            .. Enumerable.Range(0, 200).SelectMany(round => load.Take(100 * round).Concat(
                Enumerable.Range(0, 100).SelectMany(_ => traffic.Spoiled()))),
            .. load, .. Frame(Cycle(0)),
        ];

        object[] answers = [.. LinkReplies(stream).Select(reply => Messages(reply)[^1])];

        Assert.That(answers, Has.Length.EqualTo(Transcript.Of(stream)[..^1].Count(
            line => Protocol.IsAnswered(Enum.Parse<MessageKind>(line.Split(' ')[0])))));
        Assert.That(answers[..^1], Has.All.TypeOf<Acknowledgement>().Or.TypeOf<StatusReport>());
        Assert.That(answers[^1], Is.TypeOf<StatusReport>());
    }

    private static CycleFrame Cycle(double seconds) => new(Duration.FromSeconds(seconds), default);

    private static byte[] Frame(object message) => new FrameEncoder().EncodeAll(message);

    private static byte[] Sealed(MessageKind kind, int zeros)
    {
        byte[] packet = new byte[Packet.MaxLength];
        return new FrameEncoder().Frame(packet.AsSpan(0, Packet.Seal(kind, 0, zeros, packet))).ToArray();
    }

    private static List<byte[]> CoreReplies(ReadOnlySpan<byte> stream)
    {
        List<byte[]> replies = [];
        for (var computer = new GuidanceComputer(); computer.TryStep(ref stream, out ReadOnlySpan<byte> reply);)
            replies.Add(reply.ToArray());
        return replies;
    }

    /// <summary>What of a reply does not depend on the flight code.</summary>
    private static string Gist(byte[] reply) => string.Concat(Messages(reply).Select(message => message switch
    {
        // The host takes this verdict with the message's number or with none, and the computer gives either.
        Acknowledgement { Verdict: Verdict.OutOfOrder } early => $"{early.Subject} out of order",
        Acknowledgement or EventReport { Code: EventCode.FrameDamaged or EventCode.FrameStale } => $"{message} ",
        StatusReport status => $"status at {status.Time}",
        _ => "",
    }));

    private static List<object> Messages(byte[] frames)
    {
        List<object> messages = [];
        ReadOnlySpan<byte> rest = frames;
        for (var decoder = new FrameDecoder(); decoder.TryRead(ref rest, out Packet packet);)
            messages.Add(MessageCatalogue.Read(packet));
        return messages;
    }

    private byte[][] LinkReplies(byte[] stream) => [.. driver.Run("link", stream).Select(Convert.FromHexString)];

    /// <summary>That each field is read as the core reads it, and that the frames written are those that were read.</summary>
    private void AssertEchoed(byte[] stream)
    {
        string[] lines = driver.Run("echo", stream);

        Assert.That(lines, Is.EqualTo(Transcript.Of(stream)));
        Assert.That(lines[..^1].SelectMany(line => Convert.FromHexString(line.Split(' ')[^1])).SequenceEqual(stream));
    }
}
