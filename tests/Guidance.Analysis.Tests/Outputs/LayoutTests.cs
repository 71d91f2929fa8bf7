using System.Buffers.Binary;
using System.IO.Hashing;
using CsCheck;
using Guidance.Analysis.Outputs;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Analysis.Tests.Outputs;

public class LayoutTests
{
    /// <summary>Guards against a field that a row leaves out, or rounds.</summary>
    [Test]
    public void Every_bit_of_every_report_shows_in_its_row()
    {
        object[] reports =
        [
            default(StatusReport) with { NextIgnitionAt = default(Duration), Command = default(EngineCommand) },
            default(EventReport), default(TrialReport), default(SolutionReport), default(Acknowledgement),
            default(PlanReport), default(StepReport) with { DueAt = default(Duration) }, default(FrequencyBiasReport),
            new Refusal(Label.Of(new('w', Label.Size)), default), new AssertionReport(Label.Of(new('w', Label.Size)), 0),
            default(PlaneChangeReport),
            default(EntryReport), default(FootprintReport) with { Downrange = default(Quantity<Length>) },
            default(AscentCommand) with { IgniteAt = default(Duration), CutoffAt = default(Duration) },
            new CheckpointReport(default(Checkpoint) with
            {
                Plan = default(PlanMemory) with
                {
                    DueAt = default(Duration),
                    Arrival = default(ArrivalMemory) with { PeriluneDueAt = default(Duration) },
                },
                Burn = default(BurnMemory),
            }),
            new CheckpointAnnexReport(new(
                0, default, default,
                new(default(Quantity<Length>), default(OrbitGoalMemory), default(PlaneVerdict), 0),
                default(SequenceMemory) with { Extra = default(ExtraBurn), Anchors = default(AnchorTimes) },
                default(BurnMemory), default(FiringMemory),
                default(AscentMemory) with { Launcher = default(LauncherReadback) with { LiftoffAt = default(Duration) } },
                default(EntryMemory))),
        ];
        Assert.That(
            reports.Select(report => report.GetType()), Is.EquivalentTo(Layout.Outputs.Select(layout => layout.Message)));
        foreach (object report in reports)
        {
            byte[] packet = PacketOf((byte[])Encode((dynamic)report));
            string[] rows = [.. Enumerable.Range(48, 8 * (packet.Length - 10)).Where(bit => !IsTopBitOfText(packet, bit))
                .Select(bit => Flip(packet, bit)).OfType<object>()
                .Select(flipped => $"{Row.Of(flipped)}")];
            int flags = report switch { CheckpointReport => 16, CheckpointAnnexReport => 17, _ => 3 };
            Assert.That(rows, Has.Length.AtLeast(8 * (packet.Length - 10 - flags) - packet.Count(each => each == 'w')),
                "only a flag can make a packet unreadable");
            Assert.That(rows.Append($"{Row.Of(report)}"), Is.Unique);
        }
    }

    [Test]
    public void Neighbouring_values_print_differently_and_in_order() => Gen.Long[long.MinValue + 1, long.MaxValue - 1].Holds(
        bits => Field.Number(Altitude(new(bits))) < Field.Number(Altitude(new(bits + 1))), cases: 2000);

    [TestCase(1L << 48, "10000")]
    [TestCase(-(1L << 45), "-1250")]
    [TestCase(1L, "0.00000000004")]
    [TestCase(long.MinValue, "invalid")]
    public void A_length_prints_in_kilometres(long bits, string expected) =>
        Assert.That(Altitude(new(bits)), Is.EqualTo(expected));

    [Test]
    public void A_bank_is_what_its_unit_says()
    {
        Row row = Row.Of(default(EntryReport) with { Bank = Quantity<Angle>.FromSi(Math.PI / 3) });
        string unit = row.Layout.Fields.Single(field => field.Name == "bank").Unit;

        Assert.That(row.Number("bank") * Ground.Measure.Of(unit).SiOf(unit), Is.EqualTo(Math.PI / 3).Within(1e-12));
    }

    /// <summary>Flipping it makes a byte that is no character.</summary>
    private static bool IsTopBitOfText(byte[] packet, int bit) => packet[bit / 8] == 'w' && bit % 8 == 7;

    private static string Altitude(Quantity<Length> value) =>
        Row.Of(default(SolutionReport) with { ArrivalAltitude = value })["arrival_altitude"];

    private static byte[] Encode<TMessage>(TMessage message) where TMessage : struct, IMessage<TMessage> =>
        new FrameEncoder().Encode(message).ToArray();

    // COBS for packets of under 254 bytes, written out so that the test can reach inside one.
    private static byte[] PacketOf(byte[] frame)
    {
        byte[] bytes = frame[1..^1];
        for (int at = bytes[0]; at < bytes.Length; at += frame[at + 1])
            bytes[at] = 0;
        return bytes[1..];
    }

    private static object Flip(byte[] packet, int bit)
    {
        byte[] flipped = [.. packet];
        flipped[bit / 8] ^= (byte)(1 << (bit % 8));
        BinaryPrimitives.WriteUInt32BigEndian(flipped.AsSpan(^4), Crc32.HashToUInt32(flipped.AsSpan(..^4)));
        byte[] frame = [0, .. flipped, 0];
        for (int at = 0; at < frame.Length - 1; at += frame[at])
            frame[at] = (byte)(Array.IndexOf(frame, (byte)0, at + 1) - at);
        return Frames.In(frame).Single().Message;
    }
}
