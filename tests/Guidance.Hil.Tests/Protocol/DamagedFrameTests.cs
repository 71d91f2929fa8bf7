using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using TelemetrySim.Flights;

namespace Guidance.Hil.Tests.Protocol;

public class DamagedFrameTests
{
    private const int Million = 1_000_000;

    [Test]
    public void A_million_damaged_frames_are_all_refused_and_cost_the_flight_nothing()
    {
        var random = new Random(1968);
        var computer = new GuidanceComputer();

        // A measurement has no answer, so only a decoder shows whether a damaged one would be taken.
        var witness = new FrameDecoder();
        var session = new FlightSession(Bench.ToPerilune);
        var sent = new List<byte[]>();
        int perRequest = Million / Bench.DesktopFlight.Cycles + 1, damaged = 0, accepted = 0;
        while (!session.IsOver)
        {
            byte[] request = session.NextRequest();
            byte[][] frames = FramesIn(request);
            sent.AddRange(frames);
            for (int copy = 0; copy < perRequest; copy++, damaged++)
            {
                // Half are copies of a frame that the computer is waiting for; the rest of any earlier one, hello included.
                byte[] original = copy % 2 == 0 ? frames[random.Next(frames.Length)] : sent[random.Next(sent.Count)];
                ReadOnlySpan<byte> bad = Damage(original, random), again = bad;
                accepted += computer.TryStep(ref bad, out _) || witness.TryRead(ref again, out _) ? 1 : 0;
            }

            ReadOnlySpan<byte> sound = request;
            Assert.That(computer.TryStep(ref sound, out ReadOnlySpan<byte> reply), Is.True, "a sound frame was lost");
            session.Receive(reply);
        }

        FlightResult flight = session.Finish();
        Assert.That(damaged, Is.GreaterThanOrEqualTo(Million));
        Assert.That(accepted, Is.Zero);
        Assert.That(flight.Navigation, Is.EqualTo(Bench.DesktopFlight.Navigation));
        Assert.That(flight.Events.Where(report => report.IsAlarm).Select(report => report.Code).Distinct(),
            Is.EqualTo(new[] { EventCode.FrameDamaged }));
    }

    private static byte[][] FramesIn(byte[] request)
    {
        List<byte[]> frames = [];
        foreach (Range piece in request.AsSpan().Split((byte)0))
            frames.Add([0, .. request[piece], 0]);
        return [.. frames.Where(frame => frame.Length > 2)];
    }

    /// <summary>Always harms what lies between the delimiters, and may take the closing one too.</summary>
    private static byte[] Damage(byte[] frame, Random random)
    {
        byte[] body = frame[1..^1];
        int at = random.Next(1, body.Length), end = Math.Min(body.Length, at + random.Next(1, 40));
        byte[] harmed = random.Next(8) switch
        {
            0 => Flip(body, 1, random),
            1 => Flip(body, random.Next(2, 9), random),
            2 => [.. body[..at], .. Noise(end - at, random), .. body[end..]],
            3 => [.. body[..at], .. body[end..]],
            4 => [.. body[..at], .. Noise(random.Next(1, 9), random), .. body[at..]],
            5 => [.. body[..at], 0, .. body[at..]],
            6 => [.. body[..end], .. body[at..]],
            _ => [.. body[..at], .. Enumerable.Repeat(body[at], random.Next(1, 1500)), .. body[at..]],
        };

        // Harm can undo itself, or push the whole frame up against a new delimiter.
        byte[] delimited = [0, .. harmed, 0];
        return delimited.AsSpan().IndexOf(frame) >= 0 ? Damage(frame, random) : delimited[..^random.Next(2)];
    }

    private static byte[] Flip(byte[] bytes, int count, Random random)
    {
        for (int flip = 0; flip < count; flip++)
            bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));
        return bytes;
    }

    private static byte[] Noise(int length, Random random)
    {
        byte[] noise = new byte[length];
        random.NextBytes(noise);
        return noise;
    }
}
