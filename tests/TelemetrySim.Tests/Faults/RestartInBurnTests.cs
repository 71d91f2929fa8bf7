using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Packets;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Faults;

[Parallelizable(ParallelScope.All)]
public class RestartInBurnTests
{
    private static readonly FlightSetup Setup = new(Bench.Apollo8.UntilPerilune(), Ephemeris.BuiltIn);

    [Test]
    public void A_restart_that_hears_no_readback_at_first_burns_no_more_than_a_sound_flight(
        [Values(Recall.Everything, Recall.Checkpoint, Recall.Nothing)] Recall recall, [Values(4, 100_000)] double unreadS)
    {
        var moment = new Moment(Bench.Seconds(108), Manoeuvre.Injection);
        LineFault[] faults =
        [
            new(LineFaultKind.PowerCut, new(moment, Bench.Seconds(3))),
            new(LineFaultKind.LostPackets, new(moment, Bench.Seconds(unreadS))) { Packet = MessageKind.EngineReadback },
        ];
        var board = new Board(new(Setup), recall);
        for (var line = new FaultyLine(board, faults); !board.Session.IsOver;)
            line.Step();
        FlightResult flight = board.Session.Finish();

        Assert.That(flight.Outcome, Is.EqualTo(FlightOutcome.Complete), flight.Reason);
        Assert.That(
            flight.Burns.Where(burn => burn.Manoeuvre == Manoeuvre.Injection).Sum(burn => burn.DeltaVMS),
            Is.EqualTo(InProcessFlight.Fly(Setup).Burns[0].DeltaVMS).Within(10));
        Assert.That(flight.Alarms(), Has.None.EqualTo(EventCode.MeasurementRejected));

        Duration cutAt = board.Session.Simulator.TimeOf(moment).Value;
        double backAfterS = (flight.Navigation.First(sample => sample.Time > cutAt).Time - cutAt).Seconds;
        Assert.That(backAfterS, Is.InRange(Math.Min(unreadS, 8), 15));
    }

    [Test]
    public void A_held_frame_gets_the_same_answer_again_until_a_readback_comes_with_it()
    {
        var board = new Board(new(Setup), Recall.Checkpoint);
        while (!board.Session.Simulator.IsBurning)
            board.Step();
        board.Break(new(LineFaultKind.PowerCut));
        byte[] whole = board.Session.NextRequest();
        byte[] alone = new FrameEncoder().EncodeAll(new CycleFrame(board.Session.Time, default));

        byte[] answer = board.Exchange(alone);
        Assert.That(board.Exchange(alone), Is.EqualTo(answer));
        board.Session.Receive(answer);
        Assert.That((board.Session.AwaitsReply, board.Session.IsFlown), Is.EqualTo((false, false)));

        board.Session.Receive(board.Exchange(whole));
        Assert.That(board.Session.IsFlown);
    }

    /// <summary>One whose recording loses its last 15 cycles when the power fails, if it keeps that much.</summary>
    private sealed class Board(FlightSession session, Recall recall) : IFlightLine
    {
        private readonly List<byte[]> recording = [];
        private MeteredComputer computer = new();

        public FlightSession Session => session;

        public void Step() => session.Receive(Exchange(session.NextRequest()));

        public byte[] Exchange(ReadOnlySpan<byte> bytes)
        {
            if (!bytes.IsEmpty)
                recording.Add([.. bytes]);
            List<byte> replies = [];
            while (!bytes.IsEmpty)
                replies.AddRange(computer.Step(ref bytes));
            return [.. replies];
        }

        public void NoteCycle(int bytes)
        {
        }

        public void Break(LineFault outage)
        {
            if (recall == Recall.Everything)
            {
                computer = new();
                foreach (byte[] input in recording[..^15])
                    Exchange(input);
            }

            computer.Suffer(outage, recall);
        }
    }
}
