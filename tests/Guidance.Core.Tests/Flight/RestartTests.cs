using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Commands;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace Guidance.Core.Tests.Flight;

/// <summary>The whole computer, taken up from its checkpoints and greeted afresh, in flights that have faults.</summary>
[Parallelizable(ParallelScope.All)]
public class RestartTests
{
    private static readonly Moment Circularising = new(default, Manoeuvre.Circularisation);

    private static readonly Dictionary<string, Lazy<Flown>> Flights = new()
    {
        ["an engine out, and an entry"] = Flight("apollo8-full", "", new EngineOut(Duration.FromSeconds(200))),
        ["a low perigee"] = Flight("small-launcher", "", new EngineOut(Duration.FromSeconds(384))),
        ["a timed burn and a trim"] = Flight(
            "probe2028", "", new StuckSensor(Sensor.Accelerometer, new(Circularising)), new WeakEngine(1.03, Circularising)),
        ["three burns home"] = Flight(TestPaths.InRepository("tests/missions/tei.toml"), ""),
        ["retries, Safe and a resumption"] = Flight(
            "apollo8",
            """
            command = [
                { at = "85 h", do = "inhibit" }, { at = "85 h", do = "set_rule", rule = "retries", value = 1 },
                { at = "120 h", do = "enable" }, { at = "120 h", do = "resume" },
            ]
            """),
        ["a dead engine"] = Flight("apollo8", "", new NoIgnition(Manoeuvre.LunarOrbitInsertion)),
    };

    private static IEnumerable<string> Names => Flights.Keys;

    [TestCaseSource(nameof(Names))]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void A_flight_ends_the_same_way_after_many_restarts(string name)
    {
        FlightResult unbroken = Flights[name].Value.Result;
        var (session, computer) = (new FlightSession(unbroken.Setup), new MeteredComputer());
        var (dice, seen) = (new Random(5), new HashSet<object>());
        Duration restartedAt = default;
        bool isDue = false;

        // At the first checkpoint of each kind, and at random among the rest. Each restart widens the filter's sigmas, so those
        // are kept far enough apart for tracking to narrow them again.
        session.ReportReceived += report => isDue |= report is CheckpointAnnexReport { Annex: var annex }
            && (seen.Add((annex.Sequence, annex.Firing?.HasStopped, annex.Entry?.Stage))
                || ((session.Time - restartedAt).Seconds > 600 && dice.Next(6) == 0));
        while (!session.IsOver)
        {
            session.Receive(Answer(computer, session.NextRequest()));
            if (!isDue)
                continue;
            computer.Suffer(new(LineFaultKind.PowerCut), Recall.Checkpoint);
            restartedAt = session.Time;
            isDue = false;
        }

        FlightResult broken = session.Finish();
        Assert.That(broken.Events.Count(report => report.Code == EventCode.Restored), Is.AtLeast(5));
        Assert.That(broken.Outcome, Is.EqualTo(unbroken.Outcome), broken.Reason);
        Assert.That(PlannedBurns(broken), Is.EqualTo(PlannedBurns(unbroken)));
        Assert.That(DeltaVMS(broken), Is.EqualTo(DeltaVMS(unbroken)).Within(1).Percent);
        Assert.That(computer.AllocatedBytes, Is.Zero);
    }

    [Test]
    public void The_restart_input_does_not_grow_with_each_restart()
    {
        byte[] first = Flights["a dead engine"].Value.Images[0], second = Restarted(first).RestartInput().ToArray();

        Assert.That(Restarted(second).RestartInput().Length, Is.EqualTo(first.Length));
    }

    [Test]
    public void An_annex_with_an_unknown_phase_or_manoeuvre_is_refused([Values] bool isPhase)
    {
        List<object> load = Messages(Flights["a dead engine"].Value.Images[0]);
        CheckpointAnnex annex = ((CheckpointAnnexLoad)load[^2]).Annex;
        SequenceMemory odd = isPhase
            ? annex.Sequence with { Phase = (Phase)200 }
            : annex.Sequence with { Extra = new((Manoeuvre)200, new(GoalKind.Circular), TriggerKind.Apogee) };
        load[^2] = new CheckpointAnnexLoad(annex with { Sequence = odd });

        Assert.That(Restarted(new FrameEncoder().EncodeAll(load)).CheckpointTime, Is.Null);
    }

    [TestCaseSource(nameof(Names))]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void Nothing_of_an_earlier_flight_outlives_a_hello(string name)
    {
        Flown later = Flights[name].Value;
        var (computer, dice) = (new GuidanceComputer(), new Random(5));
        foreach (Lazy<Flown> earlier in Flights.Values)
        {
            Feed(computer, earlier.Value.Input.AsSpan(0, dice.Next(earlier.Value.Input.Length)));
            Feed(computer, [0, .. later.Input]);
            Assert.That(computer.Digest, Is.EqualTo(later.Result.Digest));
        }
    }

    /// <summary>The limits let much through, so the flight code itself must stand it.</summary>
    [TestCaseSource(nameof(Names))]
    public void No_checkpoint_or_annex_of_nonsense_makes_it_throw_hang_or_allocate(string name)
    {
        var (computer, dice, flown) = (new MeteredComputer(), new Random(5), 0);
        List<byte[]> images = Flights[name].Value.Images;
        for (int round = 0; round < 300; round++)
        {
            List<object> load = Messages(images[dice.Next(images.Count)]);
            Checkpoint sound = ((CheckpointLoad)load[^1]).Checkpoint;
            load[0] = new Hello(Protocol.Version, (ScalarKind)dice.Next(2));
            var encoder = new FrameEncoder();
            Answer(computer, [.. encoder.EncodeAll(load[..^2]), .. load[^2..].SelectMany(part => Garbled(part, dice))]);
            for (int frame = 1; frame <= 6; frame++)
            {
                var number = (ushort)(sound.CommandsTaken + frame - 1);
                object command = dice.Next(4) switch
                {
                    0 => new ResumeCommand(number),
                    1 => new AbortCommand(number),
                    _ => new SkipCommand(number, (byte)dice.Next(64)),
                };
                var cycle = new CycleFrame(sound.Time + Duration.FromSeconds(Math.Pow(4, frame) / 8), sound.Navigation.Counts);
                flown += Messages(Answer(computer, encoder.EncodeAll(command, cycle)))
                    .Count(report => report is EventReport { Code: EventCode.Restored });
            }
        }

        Assert.That(flown, Is.GreaterThan(60), "many of them were taken");
        Assert.That(computer.AllocatedBytes, Is.Zero);
    }

    private static byte[] Garbled(object message, Random dice) => SafetyTests.Garbled(message, dice, bytes: dice.Next(8));

    private static double DeltaVMS(FlightResult flight) => flight.Burns.Sum(burn => burn.DeltaVMS);

    private static Manoeuvre[] PlannedBurns(FlightResult flight) =>
        [.. flight.Burns.Select(burn => burn.Manoeuvre)
            .Where(burn => burn is not (Manoeuvre.OutboundCorrection or Manoeuvre.ReturnCorrection or Manoeuvre.OrbitTrim))];

    private static Lazy<Flown> Flight(string missionName, string commands, params Fault[] faults) => new(() =>
    {
        Mission mission = MissionFile.Load(missionName);
        var session = new FlightSession(new(mission, Ephemeris.BuiltIn)
        {
            Faults = faults,
            Commands = commands == "" ? [] : CommandFile.Parse(commands, "commands.toml", mission),
        });
        var (computer, input, images) = (new GuidanceComputer(), new List<byte>(), new List<byte[]>());
        session.ReportReceived +=
            report => images.AddRange(report is CheckpointReport ? [computer.RestartInput().ToArray()] : []);
        while (!session.IsOver)
        {
            ReadOnlySpan<byte> request = session.NextRequest();
            input.AddRange(request);
            while (computer.TryStep(ref request, out ReadOnlySpan<byte> reply))
                session.Receive(reply);
        }

        return new(session.Finish(), [.. input], images);
    });

    private static GuidanceComputer Restarted(byte[] image)
    {
        var computer = new GuidanceComputer();
        Feed(computer, image);
        return computer;
    }

    private static void Feed(GuidanceComputer computer, ReadOnlySpan<byte> input)
    {
        while (!input.IsEmpty)
            computer.TryStep(ref input, out _);
    }

    private static byte[] Answer(MeteredComputer computer, ReadOnlySpan<byte> input)
    {
        var replies = new List<byte>();
        while (!input.IsEmpty)
            replies.AddRange(computer.Step(ref input));
        return [.. replies];
    }

    private static List<object> Messages(ReadOnlySpan<byte> bytes)
    {
        var messages = new List<object>();
        for (var decoder = new FrameDecoder(); decoder.TryRead(ref bytes, out Packet packet);)
            messages.Add(MessageCatalogue.Read(packet));
        return messages;
    }

    /// <param name="Result">Of the flight with no restart.</param>
    /// <param name="Input">All that the computer was sent.</param>
    /// <param name="Images">Its restart input at each checkpoint.</param>
    private sealed record Flown(FlightResult Result, byte[] Input, List<byte[]> Images);
}
