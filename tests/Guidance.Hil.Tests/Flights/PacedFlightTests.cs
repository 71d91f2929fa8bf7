using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Commands;
using Guidance.Hil.Flights;
using Guidance.Hil.Tests.Lines;
using TelemetrySim.Flights;

namespace Guidance.Hil.Tests.Flights;

public class PacedFlightTests
{
    [Test]
    public void Echoes_of_the_hosts_frames_are_ignored()
    {
        using var link = new TrickLink { EchoesHost = true };
        WiredFlight flight = WiredFlight.Fly(new(Bench.ToPerilune), link, rate: 10_000);

        Assert.That((link.Echoes, flight.Result.Digest), Is.EqualTo((true, Bench.DesktopFlight.Digest)));
    }

    [Test]
    public void A_device_that_keeps_up_at_115200_baud_flies_the_lockstep_flight_in_real_time()
    {
        using var link = new TrickLink { Delay = _ => TimeSpan.FromMilliseconds(5) };
        var session = new FlightSession(Bench.ToPerilune);
        WiredFlight flight = WiredFlight.Fly(session, link, rate: 1);

        Assert.That(flight.Pace.MissedDeadlines, Is.Zero);
        Assert.That(flight.Result.Digest, Is.EqualTo(Bench.DesktopFlight.Digest));
        Assert.That(link.Clock.GetElapsedTime(0).TotalSeconds, Is.EqualTo(session.Time.Seconds).Within(1));
        Assert.That(flight.Line.BusiestCycleShare, Is.InRange(0.1, 1));
    }

    [Test]
    public void Latency_is_the_time_of_the_bits_plus_the_time_of_the_device()
    {
        using var link = new TrickLink { Delay = _ => TimeSpan.FromMilliseconds(5) };
        var tap = new CycleLengths();
        WiredFlight flight = WiredFlight.Fly(new(Bench.ToPerilune), link, rate: 1000, tap);

        double[] expectedMs = [.. tap.Lengths.TakeLast(flight.Pace.Frames).Select(bytes => 5 + bytes * 10 / 115.2).Order()];
        double medianMs = expectedMs[(expectedMs.Length - 1) / 2];
        Assert.That(flight.Pace.MedianLatency.TotalMilliseconds, Is.EqualTo(medianMs).Within(0.01));
        Assert.That(flight.Pace.WorstLatency.TotalMilliseconds, Is.EqualTo(expectedMs[^1]).Within(0.01));
    }

    [Test]
    public void A_paced_flight_with_commands_is_the_desktop_flight()
    {
        FlightSetup setup = Bench.ToPerilune with
        {
            Commands = [GroundCommand.Of(Duration.FromSeconds(20_000), "skip", new SkipCommand(0, Step: 2))],
        };
        using var link = new TrickLink();
        FlightResult paced = WiredFlight.Fly(new(setup), link, rate: 1000).Result;

        Assert.That(paced.Commands[0].Verdict, Is.EqualTo(Verdict.Accepted));
        Assert.That(paced.Digest, Is.EqualTo(InProcessFlight.Fly(setup).Digest));
    }

    [Test]
    public void The_world_does_not_wait_for_a_stalled_device()
    {
        var session = new FlightSession(Bench.ToPerilune);
        Duration? stalledAt = null;
        TimeSpan StallOnceInTheBurn(int writes)
        {
            if (session.Simulator.IsBurning)
                stalledAt ??= session.Time;
            return TimeSpan.FromSeconds(stalledAt == session.Time ? 1.25 : 0);
        }

        using var link = new TrickLink { Delay = StallOnceInTheBurn };
        WiredFlight flight = WiredFlight.Fly(session, link, rate: 1000);

        Assert.That(flight.Pace.MissedDeadlines, Is.InRange(2, 3));
        Assert.That(flight.Pace.WorstLatency.TotalSeconds, Is.InRange(1.25, 1.3));
        Assert.That(flight.Result.Outcome, Is.EqualTo(FlightOutcome.Complete), flight.Result.Reason);
    }

    [TestCase(0.18, 0)]
    [TestCase(0.9, 0)]
    [TestCase(4, 4)]
    public void A_late_reply_at_the_end_of_a_coast_delays_the_burn_by_no_more_than_its_lateness(double lateS, double mostS)
    {
        var session = new FlightSession(Bench.ToPerilune);
        Duration? stalledAt = null;
        TimeSpan StallAtIgnition(int writes)
        {
            if (session.Status?.NextIgnitionAt - session.Time <= Duration.FromSeconds(1))
                stalledAt ??= session.Time;
            return TimeSpan.FromSeconds(stalledAt == session.Time ? lateS : 0);
        }

        using var link = new TrickLink { Delay = StallAtIgnition };
        WiredFlight flight = WiredFlight.Fly(session, link, rate: 10_000);

        Assert.That(flight.Pace.WorstLatency.TotalSeconds, Is.AtLeast(lateS));
        Assert.That(flight.Result.Burns[0].Ignition.SecondsSince(Bench.DesktopFlight.Burns[0].Ignition), Is.InRange(0, mostS));
        Assert.That(flight.Result.Outcome, Is.EqualTo(FlightOutcome.Complete), flight.Result.Reason);
    }

    [Test]
    public void A_device_that_falls_silent_ends_the_flight()
    {
        using var link = new TrickLink((writes, reply) => writes > 60 ? [] : reply);
        Assert.That(WiredFlight.Fly(new(Bench.ToPerilune), link, rate: 100).Failure.Message, Does.Contain("did not answer"));
    }

    private sealed class CycleLengths : ILineTap
    {
        private bool isAnswered = true;

        public List<int> Lengths { get; } = [];

        /// <summary>A cycle's input is several frames.</summary>
        public void Sent(ReadOnlySpan<byte> bytes)
        {
            if (isAnswered)
                Lengths.Add(0);
            Lengths[^1] += bytes.Length;
            isAnswered = false;
        }

        public void Received(ReadOnlySpan<byte> bytes)
        {
            Lengths[^1] += bytes.Length;
            isAnswered = true;
        }
    }
}
