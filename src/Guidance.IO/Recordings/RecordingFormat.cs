using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Guidance.Device.Recordings;

/// <summary>Which way recorded bytes went, as the flight computer saw it.</summary>
public enum Direction : byte
{
    Input = (byte)'I',
    Output = (byte)'O',
}

/// <summary>The layout of a <c>.glog</c> file, which <c>docs/recordings.md</c> describes.</summary>
internal static class RecordingFormat
{
    public const ushort Version = 1;
    public const int PreambleLength = 10, HeadLength = 5, CheckLength = 4;
    public const int MaxPayloadLength = ushort.MaxValue, MaxRecordLength = HeadLength + MaxPayloadLength + CheckLength;
    public const byte DescriptionKind = (byte)'D', EndKind = (byte)'E';

    public const string Layout = "kind:u8 length:u16be ~length:u16be payload crc32be(previous crc, kind to payload)";

    /// <summary>The high bit and the line ends show a file that was copied as text.</summary>
    public static ReadOnlySpan<byte> Magic => [0x89, (byte)'G', (byte)'L', (byte)'O', (byte)'G', 0x0D, 0x0A, 0x1A];

    /// <summary>The length is given twice, so that a damaged one is never taken for a cut tail.</summary>
    public static void WriteHead(Span<byte> record, byte kind, int payloadLength)
    {
        record[0] = kind;
        BinaryPrimitives.WriteUInt16BigEndian(record[1..], (ushort)payloadLength);
        BinaryPrimitives.WriteUInt16BigEndian(record[3..], (ushort)~payloadLength);
    }

    public static int? PayloadLength(ReadOnlySpan<byte> head)
    {
        ushort length = BinaryPrimitives.ReadUInt16BigEndian(head[1..]);
        return BinaryPrimitives.ReadUInt16BigEndian(head[3..]) == (ushort)~length ? length : null;
    }

    public static Dictionary<string, string> NotesIn(ReadOnlySpan<byte> description)
    {
        var notes = new Dictionary<string, string>();
        foreach (string[] pair in Encoding.UTF8.GetString(description).Split('\n').Select(line => line.Split('=', 2)))
        {
            if (pair is [string key, string value])
                notes[key] = value;
        }

        return notes;
    }

    /// <summary>Each check covers the one before, so a missing, repeated or moved record fails too.</summary>
    public static uint Check(Crc32 crc, uint previous, ReadOnlySpan<byte> headAndPayload)
    {
        Span<byte> chain = stackalloc byte[CheckLength];
        BinaryPrimitives.WriteUInt32BigEndian(chain, previous);
        crc.Reset();
        crc.Append(chain);
        crc.Append(headAndPayload);
        return crc.GetCurrentHashAsUInt32();
    }
}

/// <summary>The end of a recording's last sound record, from which it can be continued.</summary>
internal readonly record struct RecordingMark(long Length, uint Check);
