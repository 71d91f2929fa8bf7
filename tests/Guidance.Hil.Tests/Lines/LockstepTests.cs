using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Device.Lines;
using Guidance.Ground.Commands;
using Guidance.Hil.Flights;
using TelemetrySim.Flights;

namespace Guidance.Hil.Tests.Lines;

public class LockstepTests
{
    [Test]
    public void A_slow_start_leaves_the_digest_alone() =>
        AssertSameFlight(new() { Delay = writes => TimeSpan.FromSeconds(writes == 1 ? 8 : 0) });

    [Test]
    public void A_boot_console_before_the_hello_leaves_the_digest_alone() =>
        AssertSameFlight(new((writes, reply) => writes < 5 ? "raspberrypi login: "u8.ToArray() : reply));

    [Test]
    public void Stalls_leave_the_digest_alone()
    {
        WiredFlight flight = AssertSameFlight(new() { Delay = writes => TimeSpan.FromSeconds(writes % 9 == 0 ? 3 : 0) });
        Assert.That(flight.Resends, Is.Positive);
    }

    [Test]
    public void A_device_that_talks_without_end_and_never_answers_is_given_up()
    {
        using var link = new TrickLink((_, _) => []) { Babble = [.. new FrameEncoder().Encode(new StepReport())] };

        Assert.That(() => WiredFlight.Fly(new(Bench.ToPerilune), link), Throws.Exception.With.Message.Contains("did not answer"));
    }

    [Test]
    public void Lost_replies_leave_the_digest_alone() => AssertSameFlight(new((writes, reply) => writes % 3 == 0 ? [] : reply));

    [Test]
    public void Damaged_replies_leave_the_digest_alone()
    {
        var random = new Random(1);
        AssertSameFlight(new((writes, reply) =>
        {
            if (writes % 3 == 0 && reply.Length > 0)
                reply[random.Next(1, reply.Length - 1)] ^= 0x10;
            return reply;
        }));
    }

    [Test]
    public void Lost_replies_leave_a_flight_and_its_commands_alone()
    {
        FlightSetup setup = Bench.ToPerilune with
        {
            Commands = [.. Enumerable.Range(0, 6).Select(
                each => GroundCommand.Of(default, "inhibit", new InhibitCommand(0, each % 2 == 0)))],
        };
        using var link = new TrickLink((writes, reply) => writes % 3 == 0 ? [] : reply);
        WiredFlight flight = WiredFlight.Fly(new(setup), link);

        Assert.That(flight.Resends, Is.Positive);
        Assert.That((flight.Result.Outcome, flight.Result.Digest), Is.EqualTo(
            (FlightOutcome.Complete, InProcessFlight.Fly(setup).Digest)));
    }

    [Test]
    public void A_device_that_dies_in_flight_leaves_the_flight_so_far()
    {
        WiredFlight flight = Fly(new((writes, reply) => writes > 60 ? [] : reply));

        Assert.That(flight.Failure.Message, Does.Contain("did not answer the frame at"));
        Assert.That(flight.Result.Outcome, Is.EqualTo(FlightOutcome.Abandoned));
        Assert.That(flight.Result.Cycles, Is.Positive);
    }

    [Test]
    public void Gibberish_points_to_the_baud_rate() =>
        Assert.That(() => Fly(new((_, _) => [0xF8, 0x80, 0x00])), Throws.TypeOf<LinkException>().With.Message.Contains("baud"));

    [Test]
    public void A_loopback_is_called_an_echo()
    {
        using var link = new TrickLink((_, reply) => reply[..(reply.AsSpan(1).IndexOf((byte)0) + 2)]) { EchoesHost = true };
        Assert.That(() => Fly(link), Throws.TypeOf<LinkException>().With.Message.Contains("TX wired to its own RX"));
    }

    private static WiredFlight AssertSameFlight(TrickLink link)
    {
        WiredFlight flight = Fly(link);
        Assert.That(flight.Result.Digest, Is.EqualTo(Bench.DesktopFlight.Digest));
        return flight;
    }

    private static WiredFlight Fly(TrickLink link)
    {
        using (link)
            return WiredFlight.Fly(new(Bench.ToPerilune), link);
    }
}
