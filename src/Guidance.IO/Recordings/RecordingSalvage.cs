using System.Buffers.Binary;
using System.IO.Hashing;
using Guidance.Core.Link;
using static Guidance.Device.Recordings.RecordingFormat;

namespace Guidance.Device.Recordings;

/// <summary>Bytes of a file that hold no sound record. With none, records are missing, repeated or out of order here.</summary>
public readonly record struct RecordingDamage(long FromByte, long Length);

/// <summary>Reads what is sound in a damaged recording of any size, by looking for the next record wherever one fails.</summary>
/// <param name="stream">It need not seek.</param>
public sealed class RecordingSalvage(Stream stream)
{
    private readonly Crc32 crc = new();
    private readonly byte[] window = new byte[4 * MaxRecordLength];
    private int start, end;
    private long position;
    private uint lastCheck;

    /// <summary>The header's keys and values; none if it was lost.</summary>
    public IReadOnlyDictionary<string, string> Notes { get; private set; } = new Dictionary<string, string>();

    /// <summary>What the last <see cref="TryRead"/> had to pass over, whether or not it found a record beyond.</summary>
    public RecordingDamage? Damage { get; private set; }

    public bool HasEndMark { get; private set; }

    /// <summary>The next piece of the line, valid until the next call.</summary>
    public bool TryRead(out Direction direction, out ReadOnlySpan<byte> bytes)
    {
        Damage = null;
        if (position == 0)
            SkipPreamble();
        for (ReadOnlySpan<byte> ahead; !(ahead = Ahead()).IsEmpty;)
        {
            ReadOnlySpan<byte> record = HasEndMark ? [] : RecordAt(ahead);
            if (record.IsEmpty)
            {
                Lose(1);
                continue;
            }

            direction = (Direction)record[0];
            bytes = record[HeadLength..^CheckLength];
            lastCheck = BinaryPrimitives.ReadUInt32BigEndian(record[^CheckLength..]);
            Skip(record.Length);
            HasEndMark = record[0] == EndKind;
            if (record[0] == DescriptionKind)
                Notes = NotesIn(bytes);
            else if (!HasEndMark)
                return true;
        }

        direction = default;
        bytes = default;
        return false;
    }

    private static bool IsWholeFrames(ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [0, .., 0])
            return false;
        var decoder = new FrameDecoder();
        int frames = 0;
        while (decoder.DamagedFrames == 0 && decoder.TryRead(ref bytes, out _))
            frames++;
        return frames > 0 && decoder.DamagedFrames == 0;
    }

    private void SkipPreamble()
    {
        ReadOnlySpan<byte> ahead = Ahead();
        int length = Math.Min(ahead.Length, PreambleLength);
        if (length == PreambleLength && ahead.StartsWith(Magic)
            && BinaryPrimitives.ReadUInt16BigEndian(ahead[Magic.Length..]) == RecordingFormat.Version)
            Skip(length);
        else
            Lose(length);
        lastCheck = 0;
    }

    /// <summary>Empty unless a sound record begins here.</summary>
    private ReadOnlySpan<byte> RecordAt(ReadOnlySpan<byte> ahead)
    {
        if (ahead[0] is not ((byte)Direction.Input or (byte)Direction.Output or DescriptionKind or EndKind)
            || ahead.Length < HeadLength || PayloadLength(ahead) is not { } payloadLength
            || ahead.Length < HeadLength + payloadLength + CheckLength)
            return [];
        ReadOnlySpan<byte> record = ahead[..(HeadLength + payloadLength + CheckLength)];
        if (Check(crc, lastCheck, record[..^CheckLength]) == BinaryPrimitives.ReadUInt32BigEndian(record[^CheckLength..]))
            return record;

        // Its check may be chained to one that was destroyed, but each frame has a check of its own.
        if (!IsWholeFrames(record[HeadLength..^CheckLength]))
            return [];
        Lose(0);
        return record;
    }

    /// <summary>Holds a whole record, unless the file ends first.</summary>
    private ReadOnlySpan<byte> Ahead()
    {
        if (end - start < MaxRecordLength && (position == 0 ? end == 0 : end == window.Length))
        {
            window.AsSpan(start..end).CopyTo(window);
            (start, end) = (0, end - start);
            end += stream.ReadAtLeast(window.AsSpan(end), window.Length - end, throwOnEndOfStream: false);
        }

        return window.AsSpan(start..end);
    }

    /// <summary>The last four bytes lost may be the check that the next record is chained to.</summary>
    private void Lose(int length)
    {
        Damage = Damage is { } earlier ? earlier with { Length = position + length - earlier.FromByte } : new(position, length);
        foreach (byte lost in window.AsSpan(start, length))
            lastCheck = (lastCheck << 8) | lost;
        Skip(length);
    }

    private void Skip(int length) => (start, position) = (start + length, position + length);
}
