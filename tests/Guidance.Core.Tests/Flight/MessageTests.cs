using System.Buffers.Binary;
using System.IO.Hashing;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
using Guidance.Ground.Plans;
using TelemetrySim.Flights;

namespace Guidance.Core.Tests.Flight;

public class MessageTests
{
    private static readonly Upload Apollo8 = GroundStation.Apollo8;

    [Test]
    public void Each_kind_has_one_length_and_a_count_of_its_own()
    {
        var packets = new List<(MessageKind Kind, int Sequence, int Length)>();
        void Keep(ReadOnlySpan<byte> bytes)
        {
            for (var decoder = new FrameDecoder(); decoder.TryRead(ref bytes, out Packet packet);)
                packets.Add((packet.Kind, packet.Sequence, packet.Payload.Length));
        }

        InProcessFlight.Fly(new FlightSession(new(BuiltInMissions.Load("apollo8"), Ephemeris.BuiltIn)), Keep, Keep);
        Assert.That(packets.DistinctBy(packet => packet.Kind).Count(), Is.GreaterThan(12));
        foreach (var kind in packets.GroupBy(packet => packet.Kind))
        {
            int declared = MessageCatalogue.All.Single(type => type.Kind == kind.Key).Fields.Sum(field => field.Bytes);
            Assert.That(kind.Select(packet => packet.Length), Is.All.EqualTo(declared), $"{kind.Key}");
            Assert.That(kind.Select(packet => packet.Sequence), Is.EqualTo(Enumerable.Range(0, kind.Count())), $"{kind.Key}");
        }
    }

    [Test]
    public void Every_kind_and_goal_is_registered_once()
    {
        MessageKind[] unused = [MessageKind.MissionLoad, MessageKind.SensorFrame, MessageKind.Foreign];
        Assert.That(MessageCatalogue.All.Select(type => type.Kind), Is.EqualTo(Enum.GetValues<MessageKind>().Except(unused)));
        Assert.That(GoalCatalogue.All.ToArray().Select(goal => goal.Kind), Is.EqualTo(Enum.GetValues<GoalKind>()));
        Assert.That(FlightRules.Table.ToArray().Select(rule => rule.Rule), Is.EqualTo(Enum.GetValues<FlightRule>()));
    }

    [TestCase(0x1000 + 50, false)]
    [TestCase(0x1000 + 700, false)]
    [TestCase(90, false)]
    [TestCase(0x1000 + 30, true)]
    [TestCase(0x1000 + (int)MessageKind.SensorFrame, true)]
    public void An_unknown_kind_is_counted_and_skipped(int identification, bool isAnswered)
    {
        byte[] packet = [(byte)(identification >> 8), (byte)identification, 0xC0, 1, 0, 5, 7, 7, 0, 0, 0, 0], frame =
            new byte[20];
        BinaryPrimitives.WriteUInt32BigEndian(packet.AsSpan(^4), Crc32.HashToUInt32(packet.AsSpan(..^4)));
        Cobs.Encode(packet, frame);
        var station = GroundStation.Loaded(GroundStation.Mission);
        station.Send(Fix(default));

        Assert.That(station.SendBytes(frame).Length > 0, Is.EqualTo(isAnswered));
        ReadOnlySpan<byte> reply = station.Frame(0);
        PlanReport report = default;
        for (var decoder = new FrameDecoder(); decoder.TryRead(ref reply, out Packet each) && !each.TryRead(out report);)
            continue;
        Assert.That((report.SkippedPackets, station.Status.Filter.Accepted, station.Alarms.Count()), Is.EqualTo((1, 3, 0)));
    }

    [Test]
    public void A_measurement_counts_once_and_only_in_the_frame_of_its_time()
    {
        var computer = new LoadedComputer(Apollo8);
        computer.Send(Fix(default), Fix(default), default(CycleFrame));
        Assert.That(computer.Status.Value.Filter.Accepted, Is.EqualTo(3));
        computer.Send(Fix(default), new CycleFrame(new(100_000), default));
        Assert.That(computer.Status.Value.Filter, Is.EqualTo(default(FilterReport)));
    }

    [Test]
    public void A_command_that_comes_again_acts_once_and_none_overtakes_another()
    {
        var computer = new LoadedComputer(Apollo8);
        (InhibitCommand inhibit, InhibitCommand enable) = (new(0, true), new(1, false));
        IReadOnlyList<object> said = computer.Send(enable, inhibit, enable, inhibit, default(CycleFrame));

        Assert.That(said.OfType<Acknowledgement>().Select(answer => (answer.Index, answer.Verdict)),
            Is.EqualTo(new[] { (1, Verdict.OutOfOrder), (0, Verdict.Accepted), (1, Verdict.Accepted), (0, Verdict.Accepted) }));
        Assert.That(said.OfType<PlanReport>().Single().BurnsInhibited, Is.False);
    }

    [Test]
    public void A_refused_load_names_the_field_and_its_range()
    {
        FlightPlan plan = Apollo8.Plan;
        StartState underground = plan.Load.Start with { Position = Quantity3<Length>.FromSi(6_578, 0, 0) };
        Vehicle overweight = plan.Vehicles[0] with { DryMass = Quantity<Mass>.FromSi(2e5) };
        PlanStep tooLow = plan.Steps[0] with { Goal = plan.Steps[0].Goal.With(0, Quantity<Length>.FromSi(-1).Bits) };
        string Refusal(FlightPlan bad) =>
            Assert.Throws<InputException>(() => _ = new LoadedComputer(Apollo8 with { Plan = bad })).Message;

        Assert.That(Refusal(plan with { Load = plan.Load with { Start = underground } }),
            Does.EndWith("FlightLoad: Start.Position must be from 6000 km to 1700000 km"));
        Assert.That(Refusal(plan with { Vehicles = [overweight] }),
            Does.EndWith("Vehicle.DryMass must be from 0.000001 kg to 126780 kg"));
        Assert.That(Refusal(plan with { Steps = [tooLow] }),
            Does.EndWith("PlanStep: perilune_altitude must be from 0 km to 50000 km"));
        Assert.That(Refusal(plan with { Load = plan.Load with { SkySegments = 0 } }), Does.Contain("SkySegments must be"));
    }

    [Test]
    public void A_broken_invariant_stops_a_test_and_in_flight_raises_one_alarm_that_names_the_place()
    {
        Assert.That(() => new Downlink(new()).Assert(false), Throws.InvalidOperationException);

        var (downlink, said) = (new Downlink(new()) { AssertionsThrow = false }, new List<object>());
        downlink.BeginFlight();
        downlink.Assert(false, "/any/where/Pilot.cs", 12);
        downlink.Assert(false, "/any/where/Pilot.cs", 12);
        ReadOnlySpan<byte> reply = downlink.Reply;
        for (var decoder = new FrameDecoder(); decoder.TryRead(ref reply, out Packet packet);)
            said.Add(MessageCatalogue.Read(packet));
        Assert.That(said, Is.EqualTo(new object[] { new EventReport(default, EventCode.AssertionFailed, 12), new AssertionReport(
            Label.Of("Pilot.cs"), 12) }));
    }

    /// <summary>Whatever table the limits let through, the sequencer must neither throw, nor hang, nor allocate.</summary>
    [Test]
    public void Senseless_plans_and_commands_are_flown_or_refused([Values] ScalarKind scalar)
    {
        var (random, computer, flown) = (new Random(11), new MeteredComputer(), 0);
        for (int plan = 0; plan < 60; plan++)
        {
            var encoder = new FrameEncoder();
            Send(Apollo8.Messages(scalar)
                .Select(part => part is PlanStep step && step.Index < 20 ? Scramble(step, random) : part));
            for (ushort cycle = 0; cycle < 40; cycle++)
            {
                object command = random.Next(4) switch
                {
                    0 => new SkipCommand(cycle, (byte)random.Next(40)),
                    1 => new RetargetCommand(cycle, (byte)random.Next(4), AnyGoal(random)),
                    2 when cycle > 30 => new AbortCommand(cycle),
                    _ => new RuleCommand(cycle, new((FlightRule)random.Next(40), (long)Math.Pow(10, random.Next(12)))),
                };
                Send([command, new CycleFrame(Duration.FromSeconds(cycle * cycle * 5), default)]);
            }

            void Send(IEnumerable<object> messages)
            {
                for (ReadOnlySpan<byte> input = encoder.EncodeAll(messages); !input.IsEmpty;)
                    flown += computer.Step(ref input).Length > 150 ? 1 : 0;
            }
        }

        Assert.That(flown, Is.GreaterThan(1_500), "most of the plans were taken");
        Assert.That(computer.AllocatedBytes, Is.Zero);
    }

    private static StateFix Fix(Duration time) =>
        new(time, Apollo8.Plan.Load.Start.Position, null, Quantity<Length>.FromSi(100), default);

    private static GoalValues AnyGoal(Random random) =>
        new GoalValues((GoalKind)random.Next(GoalCatalogue.All.Length)).With(0, random.NextInt64(1L << 46));

    private static PlanStep Scramble(PlanStep step, Random random)
    {
        TEnum Any<TEnum>() where TEnum : struct, Enum => random.GetItems(Enum.GetValues<TEnum>(), 1)[0];
        Duration offset = Duration.FromSeconds(random.Next(3_000));
        GoalValues goal = AnyGoal(random);
        return step with
        {
            Action = (StepAction)random.Next(1, 5),
            Trigger = new(Any<TriggerKind>(), (byte)random.Next(step.Index + 1), offset, offset + offset, (byte)random.Next(3)),
            PhaseBefore = random.GetItems(
                [Phase.ParkingOrbit, Phase.TranslunarCoast, Phase.LunarOrbit, Phase.ReturnCoast, Phase.Cruise], 1)[0],
            GoalStep = random.Next(2) == 0 ? step.Index : (byte)random.Next(step.Index + 1),
            Goal = goal.Kind switch
            {
                GoalKind.LunarPass => goal.With(2, 1),
                GoalKind.Circular or GoalKind.Entry => new(goal.Kind),
                GoalKind.Impact => goal.With(1, 0).With(2, random.NextInt64(1L << 38)).With(3, 0),
                GoalKind.Waypoint => Enumerable.Range(1, random.Next(2) == 0 ? 2 : 5).Aggregate(
                    goal.With(6, random.NextInt64(1L << 34)), (all, slot) => all.With(slot, random.NextInt64(1L << 48))),
                _ => goal,
            },
            OnFailure = new(Any<SuccessTest>(), Any<Retry>(), Any<Fallback>()),
            AbortStep = (byte)random.Next(step.Index + 1, 25),
            DroppedMass = Quantity<Mass>.FromSi(random.Next(200_000)),
        };
    }
}
