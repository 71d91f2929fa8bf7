using System.Buffers.Binary;
using System.IO.Hashing;
using static Guidance.Device.Recordings.RecordingFormat;

namespace Guidance.Device.Recordings;

/// <summary>
/// Reads a recording of any size, a record at a time. A cut tail ends it and sets <see cref="Cut"/>; anything else that is
/// wrong is a <see cref="RecordingException"/>.
/// </summary>
public sealed class RecordingReader : IDisposable
{
    private readonly Stream stream;
    private readonly Crc32 crc = new();
    private readonly byte[] record = new byte[MaxRecordLength];
    private bool isOver;

    /// <param name="stream">It need not seek, and is closed with the reader.</param>
    /// <param name="name">What messages call it.</param>
    public RecordingReader(Stream stream, string name)
    {
        (this.stream, Name) = (stream, name);
        ReadPreamble();
        if (!TryReadRecord(out byte kind, out ReadOnlySpan<byte> text))
            throw new RecordingException(name, "the recording ends inside its header, and holds no flight.");
        if (kind != DescriptionKind)
            throw Damaged("the recording's header is missing.");
        Notes = NotesIn(text);
    }

    public string Name { get; }

    /// <summary>The header's keys and values.</summary>
    public IReadOnlyDictionary<string, string> Notes { get; }

    /// <summary>Once the last record has been read: a sentence on where the recording was cut, or null if it is whole.</summary>
    public string? Cut { get; private set; }

    internal RecordingMark Mark { get; private set; } = new(PreambleLength, 0);

    public static RecordingReader Open(string path)
    {
        FileStream? file = null;
        try
        {
            file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1 << 16);
            return new(file, path);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or RecordingException)
        {
            file?.Dispose();
            throw error as RecordingException ?? new(path, error switch
            {
                _ when Directory.Exists(path) => "this is a folder, not a recording.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file.",
                UnauthorizedAccessException => "permission denied.",
                _ => error.Message,
            });
        }
    }

    /// <summary>The next piece of the line, valid until the next call. Pieces need not end where frames do.</summary>
    public bool TryRead(out Direction direction, out ReadOnlySpan<byte> bytes)
    {
        RecordingMark before = Mark;
        bool found = TryReadRecord(out byte kind, out bytes);
        direction = (Direction)kind;
        if (!found || direction is Direction.Input or Direction.Output)
            return found;
        if (kind != EndKind)
            throw Damaged($"the record at byte {before.Length} is of an unknown kind.");
        if (!RestIsZero())
            throw Damaged($"other data follows the recording's end at byte {Mark.Length}.");

        (Mark, isOver) = (before, true);
        return false;
    }

    public void Dispose() => stream.Dispose();

    private RecordingException Damaged(string cause) => new(Name, cause) { IsDamage = true };

    private void ReadPreamble()
    {
        ReadOnlySpan<byte> preamble = record.AsSpan(0, Fill(0, PreambleLength));
        if (preamble.IsEmpty)
            throw new RecordingException(Name, "the file is empty.");
        if (preamble.Length < PreambleLength || !preamble.StartsWith(Magic))
        {
            throw preamble.IndexOf(Magic[1..5]) >= 0 || preamble.IndexOf(Magic[5..]) >= 0
                ? Damaged("the recording's first bytes are cut or changed. Was it copied as text?")
                : new RecordingException(Name, "this is not a flight recording (.glog).");
        }

        int version = BinaryPrimitives.ReadUInt16BigEndian(preamble[Magic.Length..]);
        if (version != RecordingFormat.Version)
        {
            throw new RecordingException(Name, $"the recording is in format version {version}, and this program reads version "
                + $"{RecordingFormat.Version}." + (version > RecordingFormat.Version ? " Use a newer Guidance." : ""));
        }
    }

    private bool TryReadRecord(out byte kind, out ReadOnlySpan<byte> payload)
    {
        kind = 0;
        payload = default;
        if (isOver)
            return false;
        if (Fill(0, HeadLength) < HeadLength)
            return EndAtCut();
        if (PayloadLength(record) is not { } payloadLength)
            return EndAtZeros(HeadLength);

        int covered = HeadLength + payloadLength, length = covered + CheckLength;
        if (Fill(HeadLength, length) < length)
            return EndAtCut();
        uint check = Check(crc, Mark.Check, record.AsSpan(0, covered));
        if (check != BinaryPrimitives.ReadUInt32BigEndian(record.AsSpan(covered)))
            return EndAtZeros(length);

        Mark = new(Mark.Length + length, check);
        kind = record[0];
        payload = record.AsSpan(HeadLength, payloadLength);
        return true;
    }

    /// <summary>After a power cut a file may have its full length, with zeros where data never reached the disk.</summary>
    private bool EndAtZeros(int lengthRead) => record[lengthRead - 1] == 0 && RestIsZero()
        ? EndAtCut()
        : throw Damaged($"the recording is damaged: the record at byte {Mark.Length} fails its checksum.");

    private bool EndAtCut()
    {
        Cut = $"The recording is cut short at byte {Mark.Length}: its writer lost power, was killed or is still running.";
        isOver = true;
        return false;
    }

    private bool RestIsZero()
    {
        for (int length; (length = Fill(0, record.Length)) > 0;)
        {
            if (record.AsSpan(0, length).ContainsAnyExcept((byte)0))
                return false;
        }

        return true;
    }

    /// <summary>Returns where the data read ends, which is short of <paramref name="end"/> only at the end of the file.</summary>
    private int Fill(int start, int end)
    {
        try
        {
            return start + stream.ReadAtLeast(record.AsSpan(start..end), end - start, throwOnEndOfStream: false);
        }
        catch (IOException error)
        {
            throw new RecordingException(Name, $"cannot read past byte {Mark.Length}: {error.Message}");
        }
    }
}
