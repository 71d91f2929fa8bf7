using CsCheck;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Ground.Plans;

namespace Guidance.Core.Tests.Link;

public class CodecTests
{
    [TestCase("", "01")]
    [TestCase("00", "0101")]
    [TestCase("11220033", "0311220233")]
    [TestCase("11000000", "0211010101")]
    public void Cobs_follows_its_definition(string packet, string encoded)
    {
        byte[] buffer = new byte[16];
        int length = Cobs.Encode(Convert.FromHexString(packet), buffer);
        Assert.That(Convert.ToHexString(buffer, 0, length), Is.EqualTo(encoded));
    }

    [Test]
    public void Cobs_round_trips_at_every_length_round_a_full_block()
    {
        var random = new Random(1);
        foreach (int zeroOneIn in new[] { 2, 300, int.MaxValue })
        {
            for (int length = 0; length < 800; length++)
            {
                byte[] packet = [.. Enumerable.Range(0,
                    length).Select(_ => random.Next(zeroOneIn) == 0 ? default : (byte)random.Next(1, 256))];
                byte[] buffer = new byte[length + 1 + length / 254];
                Span<byte> encoded = buffer.AsSpan(0, Cobs.Encode(packet, buffer));
                Assert.That(encoded.Contains((byte)0), Is.False);
                Assert.That(encoded[..Cobs.DecodeInPlace(encoded)].SequenceEqual(packet), $"length {length}");
            }
        }
    }

    [Test]
    public void A_hello_is_the_frame_that_the_protocol_page_shows()
    {
        byte[] frame = new FrameEncoder().Encode(new Hello(Protocol.Version, ScalarKind.Float64)).ToArray();
        string hex = string.Join(' ', frame.Select(value => $"{value:x2}"));

        // Worked out separately, with zlib's CRC.
        Assert.That(hex, Is.EqualTo("00 04 10 01 c0 01 02 06 02 02 05 5d 23 f4 94 00"));
        Assert.That(File.ReadAllText(TestPaths.InRepository("docs/protocol.md")), Does.Contain(hex));
    }

    [Test]
    public void A_fix_round_trips_with_either_part_present_or_absent() => Gen.Long.Array[10].Holds(
        bits =>
        {
            var fix = new StateFix(
                new(bits[0]), (bits[1] & 1) == 0 ? new(new(bits[2]), new(bits[3]), new(bits[4])) : null,
                (bits[1] & 2) == 0 ? new(new(bits[5]), new(bits[6]), new(bits[7])) : null, new(bits[8]), new(bits[9]));
            return RoundTrip(fix) == fix;
        },
        cases: 500);

    [Test]
    public void A_load_and_its_sky_round_trip()
    {
        FlightPlan plan = GroundStation.Apollo8.Plan;
        Assert.That(RoundTrip(plan.Load), Is.EqualTo(plan.Load));
        Assert.That(plan.Steps.Select(RoundTrip), Is.EqualTo(plan.Steps));
        Assert.That(RoundTrip(GroundStation.Apollo8.Sky[3]), Is.EqualTo(GroundStation.Apollo8.Sky[3]));
    }

    [Test]
    public void Any_one_flipped_bit_costs_its_own_frame_and_no_other()
    {
        var encoder = new FrameEncoder();
        byte[][] frames = [.. Enumerable.Range(0,
            3).Select(index => encoder.Encode(new EventReport(default, EventCode.Cutoff, index)).ToArray())];
        for (int bit = 0; bit < 8 * frames[1].Length; bit++)
        {
            byte[] damaged = [.. frames[1]];
            damaged[bit / 8] ^= (byte)(1 << bit % 8);
            Assert.That(Details([.. frames[0], .. damaged, .. frames[2]], pieceLength: 1 + bit % 40), Is.EqualTo(new[] { 0, 2 }),
                $"bit {bit}");
        }
    }

    [Test]
    public void Endless_noise_does_not_spoil_the_frame_after_it()
    {
        byte[] noise = [.. Enumerable.Repeat((byte)0x55, 5000)];
        Assert.That(Details([.. noise, .. new FrameEncoder().Encode(new EventReport(default, EventCode.Cutoff, 7))], 700),
            Is.EqualTo(new[] { 7 }));
    }

    private static List<int> Details(byte[] stream, int pieceLength)
    {
        var decoder = new FrameDecoder();
        var details = new List<int>();
        foreach (byte[] piece in stream.Chunk(pieceLength))
        {
            ReadOnlySpan<byte> input = piece;
            while (decoder.TryRead(ref input, out Packet packet))
                details.Add(packet.TryRead(out EventReport report) ? report.Detail : -1);
        }

        return details;
    }

    private static TMessage RoundTrip<TMessage>(TMessage message) where TMessage : struct, IMessage<TMessage>
    {
        ReadOnlySpan<byte> frame = new FrameEncoder().Encode(message);
        return new FrameDecoder().TryRead(ref frame, out Packet packet) && packet.TryRead(out TMessage read)
            ? read
            : throw new AssertionException("The frame did not decode.");
    }
}
