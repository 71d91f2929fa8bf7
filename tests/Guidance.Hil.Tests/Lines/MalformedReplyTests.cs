using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Device.Lines;
using Guidance.Hil.Flights;
using TelemetrySim.Flights;

namespace Guidance.Hil.Tests.Lines;

public class MalformedReplyTests
{
    // The places of a status's fields, from docs/messages.md.
    private const int Phase = 16, Alarm = 17, HasCommand = 163;

    private static IEnumerable<TestCaseData> Faults() => new (MessageKind Kind, Func<byte[], byte[]> Spoil, string Fault)[]
    {
        (MessageKind.StatusReport, bytes => bytes[..36], "StatusReport: it is too short, with 36 bytes for 205"),
        (MessageKind.StatusReport, bytes => [.. bytes, 0], "StatusReport: it is too long, with 206 bytes for 205"),
        (MessageKind.StatusReport, With(Phase, 200), "StatusReport: phase is 200, which is not a code of Phase"),
        (MessageKind.StatusReport, With(HasCommand, 2), "StatusReport: has_engine_command, at byte 163, is 2 and must be 0 or 1"),
        (MessageKind.PlanReport, bytes => bytes[..1], "PlanReport: it is too short, with 1 bytes for 17"),
    }.Select(each => new TestCaseData(each.Kind, each.Spoil, each.Fault).SetArgDisplayNames(each.Fault));

    [TestCaseSource(nameof(Faults))]
    public void It_ends_a_flight_at_once_and_is_named(MessageKind kind, Func<byte[], byte[]> spoil, string fault)
    {
        foreach (double? rate in (double?[])[null, 1e6])
        {
            var session = new FlightSession(Bench.ToPerilune);
            using var link = new TrickLink((_, reply) => session.Status is null ? reply : Spoiled(reply, kind, spoil));

            WiredFlight flight = WiredFlight.Fly(session, link, rate);

            Assert.That(flight.Failure.Message, Is.EqualTo($"The mock sent a malformed {fault}."));
            Assert.That((flight.Result.Reason, flight.Resends), Is.EqualTo(($"the computer sent a malformed {fault}", 0)));
        }
    }

    [Test]
    public void A_malformed_answer_to_the_hello_is_not_silence()
    {
        using var link = new TrickLink((_, reply) => Spoiled(reply, MessageKind.Acknowledgement, bytes => bytes[..3]));

        Assert.That(
            () => WiredFlight.Fly(new(Bench.ToPerilune), link),
            Throws.TypeOf<LinkException>().With.Message.Contain("malformed Acknowledgement: it is too short"));
    }

    [Test]
    public void An_alarm_of_a_later_release_is_one_warning()
    {
        List<string> warnings = [];
        using var link = new TrickLink((_, reply) => Spoiled(reply, MessageKind.StatusReport, With(Alarm, 254)));
        link.Warn = warnings.Add;

        Assert.That(WiredFlight.Fly(new(Bench.ToPerilune), link).Failure, Is.Null);
        Assert.That(warnings, Has.Count.EqualTo(1).And.All.Contain("alarm is 254"));
    }

    [Test]
    public void A_status_for_another_time_is_not_called_mere_silence()
    {
        using var link = new TrickLink((_, reply) => Spoiled(reply, MessageKind.StatusReport, With(7, 1)));

        Assert.That(
            () => WiredFlight.Fly(new(Bench.ToPerilune), link),
            Throws.TypeOf<LinkException>().With.Message.Contain("It last sent a status for"));
    }

    private static Func<byte[], byte[]> With(int at, byte value) => bytes => [.. bytes[..at], value, .. bytes[(at + 1)..]];

    /// <summary>Changes the messages of one kind, and gives each a true length and CRC.</summary>
    private static byte[] Spoiled(ReadOnlySpan<byte> reply, MessageKind kind, Func<byte[], byte[]> spoil)
    {
        (FrameDecoder decoder, FrameEncoder encoder, List<byte> line) = (new(), new(), []);
        while (decoder.TryRead(ref reply, out Packet packet))
        {
            byte[] message = packet.Kind == kind ? spoil(packet.Payload.ToArray()) : packet.Payload.ToArray();
            byte[] bytes = [.. new byte[Packet.HeaderLength], .. message, .. new byte[Packet.CrcLength]];
            Packet.Seal(packet.Kind, packet.Sequence, message.Length, bytes);
            line.AddRange(encoder.Frame(bytes));
        }

        return [.. line];
    }
}
