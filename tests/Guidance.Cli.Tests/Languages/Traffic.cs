using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Packets;

namespace Guidance.Cli.Tests.Languages;

/// <summary>Seeded messages of every kind, sound or spoiled.</summary>
internal sealed class Traffic(int seed)
{
    private readonly Random random = new(seed);
    private readonly FrameEncoder framer = new();

    /// <summary>A number's first byte and its others: zero, all ones, the least and the most of a signed one.</summary>
    private static readonly (byte First, byte Others)[] Ends = [(0, 0), (0xFF, 0xFF), (0x80, 0), (0x7F, 0xFF)];

    /// <summary>Of each kind: one with every number at each end of its range, and then drawn ones.</summary>
    public IEnumerable<object> Messages(int drawn) =>
        from type in MessageCatalogue.All
        from round in Enumerable.Range(0, Ends.Length + drawn)
        select Read(Seal(type.Kind, Payload(type, round < Ends.Length ? round : null)));

    /// <summary>A frame that is wrong in one way. Most have a sound CRC, so that the checks behind it are reached.</summary>
    public byte[] Spoiled()
    {
        MessageType type = MessageCatalogue.All[random.Next(MessageCatalogue.All.Count)];
        byte[] payload = Payload(type, end: null), packet = Seal(type.Kind, payload), frame = Frame(packet);
        int[] flags = [.. FlagPlaces(type)];
        switch (random.Next(8))
        {
            case 0:
                frame[random.Next(frame.Length)] ^= (byte)(1 << random.Next(8));
                return frame;
            case 1:
                return frame[..random.Next(frame.Length)];
            case 2:
                return [.. Bytes(random.Next(1500)).Select(each => Math.Max(each, (byte)1))];
            case 3:
                packet[random.Next(Packet.HeaderLength)] ^= (byte)(1 << random.Next(8));
                uint crc = Crc32.HashToUInt32(packet.AsSpan(..^Packet.CrcLength));
                BinaryPrimitives.WriteUInt32BigEndian(packet.AsSpan(^Packet.CrcLength), crc);
                return Frame(packet);
            case 4:
                int longest = Packet.MaxLength - Packet.HeaderLength - Packet.CrcLength;
                int[] lengths = [0, payload.Length - 1, payload.Length + 1, longest, longest + 1];
                return Frame(Seal(type.Kind, Bytes(lengths[random.Next(lengths.Length)])));
            case 5 when flags.Length > 0:
                payload[flags[random.Next(flags.Length)]] = (byte)random.Next(2, 256);
                return Frame(Seal(type.Kind, payload));
            case 6:
                return Frame(Seal((MessageKind)random.Next(256), payload));
            default:
                // It may hold numbers behind an absence, where the encoder would have put zeros.
                return frame;
        }
    }

    private static IEnumerable<int> FlagPlaces(MessageType type) => type.Fields.Index()
        .Where(each => each.Item.Form is FieldForm.Flag or FieldForm.Presence)
        .Select(each => type.Fields.Take(each.Index).Sum(field => field.Bytes));

    private static object Read(byte[] packet) => Packet.TryOpen(packet, out Packet opened) ? MessageCatalogue.Read(opened) : null;

    private byte[] Frame(byte[] packet) => framer.Frame(packet).ToArray();

    private byte[] Seal(MessageKind kind, byte[] payload)
    {
        byte[] packet = [.. new byte[Packet.HeaderLength], .. payload, .. new byte[Packet.CrcLength]];
        Packet.Seal(kind, random.Next(), payload.Length, packet);
        return packet;
    }

    private byte[] Payload(MessageType type, int? end) => [.. type.Fields.SelectMany(field => (field.Form, end) switch
    {
        (FieldForm.Flag or FieldForm.Presence, _) => [(byte)(end is null ? random.Next(2) : Math.Sign(end.Value))],
        (FieldForm.Text, _) => Text(end * Label.Size ?? random.Next(Label.Size)),
        (_, { } which) => [Ends[which].First, .. Enumerable.Repeat(Ends[which].Others, field.Bytes - 1)],
        _ => Number(field.Bytes),
    })];

    /// <summary>Of any size and either sign.</summary>
    private byte[] Number(int size)
    {
        byte[] bytes = Bytes(size);
        bytes.AsSpan(0, random.Next(size)).Fill((byte)(0xFF * random.Next(2)));
        return bytes;
    }

    private byte[] Text(int letters)
    {
        byte[] text = new byte[Label.Size];
        Encoding.UTF8.GetBytes(Label.Of(random.GetString("aaaZ_é月", letters)).ToString(), text);
        return text;
    }

    private byte[] Bytes(int count)
    {
        byte[] bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }
}
