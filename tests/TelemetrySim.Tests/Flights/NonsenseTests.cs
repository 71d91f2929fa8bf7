using System.Buffers.Binary;
using System.IO.Hashing;
using Guidance.Core.Flight;
using Guidance.Core.Link;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Flights;

/// <summary>Other people's flight code may say anything under a sound CRC. The bench must still judge its flight.</summary>
public class NonsenseTests
{
    private const int HeaderLength = 6, CheckLength = 4, MostFrames = 6_000;

    [Test]
    public void A_flight_of_garbled_reports_comes_to_a_verdict(
        [Values("ranger7", "apollo8-full")] string mission, [Range(1, 4)] int seed)
    {
        var (random, computer, session) = (new Random(seed), new GuidanceComputer(), new FlightSession(Written.Setup(mission)));
        double share = Math.Pow(10, -3 * random.NextDouble());
        for (int frame = 0; frame < MostFrames && !session.IsOver; frame++)
        {
            for (ReadOnlySpan<byte> request = session.NextRequest(); computer.TryStep(ref request, out ReadOnlySpan<byte> reply);)
            {
                foreach (Range each in reply.Split((byte)0))
                {
                    bool isGarbled = session.IsLoaded && random.NextDouble() < share;
                    session.Receive(isGarbled ? Garbled(reply[each], random) : [.. reply[each], 0]);
                }
            }
        }

        FlightResult flight = session.Finish();
        FlightRow row = FlightRow.Of(flight) with { Fate = FlightFates.Of(flight) };
        Assert.That(row.Reason, Is.Not.Empty);
        Assert.That(row.Outcome != FlightOutcome.Complete || flight.Requirements.All(each => each.Met));
        Assert.That(double.IsFinite(row.DeltaVMS + row.PropellantLeftKg));
    }

    private static byte[] Garbled(ReadOnlySpan<byte> frame, Random random)
    {
        if (frame.IsEmpty)
            return [];
        byte[] packet = [.. frame], encoded = new byte[FrameEncoder.MaxFrameLength];
        packet = packet[..Cobs.DecodeInPlace(packet)];
        Span<byte> payload = packet.AsSpan(HeaderLength..^CheckLength), from = payload[random.Next(payload.Length)..];
        Span<byte> run = from[..Math.Min(from.Length, random.Next(1, 25))];
        if (random.Next(2) == 0)
            run.Clear();
        else
            random.NextBytes(run[..Math.Min(run.Length, 3)]);
        BinaryPrimitives.WriteUInt32BigEndian(packet.AsSpan(^CheckLength), Crc32.HashToUInt32(packet.AsSpan(..^CheckLength)));
        return [.. encoded.AsSpan(0, Cobs.Encode(packet, encoded)), 0];
    }
}
