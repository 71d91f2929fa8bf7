using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using Guidance.Core.Messages;
using static Guidance.Device.Recordings.RecordingFormat;

namespace Guidance.Device.Recordings;

/// <summary>Writes a recording, with no allocation after construction. It owns its stream, whose errors pass through.</summary>
public sealed class RecordingWriter : IDisposable
{
    private readonly Stream stream;
    private readonly Crc32 crc = new();
    private readonly byte[] pending = new byte[PreambleLength + MaxRecordLength];
    private int pendingLength;
    private uint lastCheck;
    private bool canWrite = true;

    /// <param name="stream">An empty stream.</param>
    /// <param name="notes">Keys and values for the header, such as the mission's name. Replay needs none of them.</param>
    public RecordingWriter(Stream stream, params IEnumerable<(string Key, string Value)> notes)
    {
        this.stream = stream;
        Magic.CopyTo(pending);
        BinaryPrimitives.WriteUInt16BigEndian(pending.AsSpan(Magic.Length), RecordingFormat.Version);
        Length = pendingLength = PreambleLength;

        (string Key, string Value)[] lines =
        [
            ("format", "Guidance flight recording"),
            ("record", Layout),
            ("kinds", "D this description, I bytes into the computer, O bytes out of it, E clean end"),
            ("protocol", $"{Protocol.Version}"),
            ("software", BuildVersion.Text),
            .. notes,
        ];
        byte[] text = Encoding.UTF8.GetBytes(
            string.Concat(lines.Select(line => $"{line.Key}={line.Value.ReplaceLineEndings(" ")}\n")));
        Append(DescriptionKind, text.AsSpan(0, Math.Min(text.Length, MaxPayloadLength)));
    }

    /// <summary>Continues a recording, dropping whatever follows the mark.</summary>
    internal RecordingWriter(Stream stream, RecordingMark mark)
    {
        (this.stream, Length, lastCheck) = (stream, mark.Length, mark.Check);
        stream.SetLength(mark.Length);
        stream.Position = mark.Length;
    }

    /// <summary>The recording's size so far, flushed or not.</summary>
    public long Length { get; private set; }

    public void Write(Direction direction, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int length = Math.Min(bytes.Length, MaxPayloadLength);
            Append((byte)direction, bytes[..length]);
            bytes = bytes[length..];
        }
    }

    /// <summary>Hands everything to the operating system, where it outlives this process.</summary>
    public void Flush()
    {
        ObjectDisposedException.ThrowIf(!canWrite, this);

        // After a write that failed part-way, any further byte would turn a cut tail into damage.
        canWrite = false;
        stream.Write(pending.AsSpan(0, pendingLength));
        stream.Flush();
        (pendingLength, canWrite) = (0, true);
    }

    /// <summary>Marks the recording as complete, unless a write has failed. The stream stays open.</summary>
    public void Finish()
    {
        if (!canWrite)
            return;
        Append(EndKind, []);
        Flush();
        canWrite = false;
    }

    /// <summary>Finishes the recording, and closes the stream.</summary>
    public void Dispose()
    {
        using (stream)
            Finish();
    }

    private void Append(byte kind, ReadOnlySpan<byte> payload)
    {
        int length = HeadLength + payload.Length + CheckLength;
        if (pendingLength + length > pending.Length)
            Flush();

        Span<byte> record = pending.AsSpan(pendingLength, length);
        WriteHead(record, kind, payload.Length);
        payload.CopyTo(record[HeadLength..]);
        lastCheck = Check(crc, lastCheck, record[..^CheckLength]);
        BinaryPrimitives.WriteUInt32BigEndian(record[^CheckLength..], lastCheck);
        pendingLength += length;
        Length += length;
    }
}
