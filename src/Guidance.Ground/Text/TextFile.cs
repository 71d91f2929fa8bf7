using System.Text;

namespace Guidance.Ground.Text;

/// <summary>A user's text file, line by line, however it was saved. It holds one line at a time.</summary>
internal sealed class TextFile : IDisposable
{
    public const long DefaultMaxBytes = 2L << 30;
    public const int MaxLineLength = 1 << 20;

    private const char ByteOrderMark = '\uFEFF', DosEndOfFile = '\x1A';

    private readonly StreamReader reader;
    private readonly char[] block = new char[1 << 16];
    private readonly StringBuilder line = new();
    private int next;
    private int end;
    private bool afterCarriageReturn;

    /// <summary>Takes over the stream. <paramref name="name"/> is what errors call it.</summary>
    public TextFile(Stream stream, string name, long maxBytes = DefaultMaxBytes)
    {
        Name = name;
        try
        {
            stream = InputFile.Seekable(stream, maxBytes);
            if (stream.Length > maxBytes)
                throw TooLarge(maxBytes);
            reader = TextDecoder.Open(stream, name);
            end = reader.ReadBlock(block);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public string Name { get; }

    /// <summary>Of the line last read, counted from 1.</summary>
    public int LineNumber { get; private set; }

    /// <summary>False when the file stopped in the middle of the line last read, as a cut-off file does.</summary>
    public bool LineWasEnded { get; private set; }

    /// <summary>Set for a receiver's log, in which binary messages may lie among the lines.</summary>
    internal bool MayHoldBinary { get; set; }

    /// <summary>The first 65,536 characters, before anything is read.</summary>
    internal ReadOnlySpan<char> Head => block.AsSpan(0, end);

    /// <summary>The first visible ASCII character, before anything is read.</summary>
    internal char FirstCharacter => Head.IndexOfAnyInRange('!', '~') is >= 0 and var index ? block[index] : ' ';

    public static TextFile Open(string path, long maxBytes = DefaultMaxBytes) => new(InputFile.Open(path), path, maxBytes);

    /// <summary>A small file's whole text, with every line ended by LF.</summary>
    public static string ReadAll(string path, long maxBytes)
    {
        using TextFile file = Open(path, maxBytes);
        var text = new StringBuilder();
        while (file.ReadLine() is { } line)
            text.Append(line).Append('\n');
        return text.ToString();
    }

    /// <summary>The next line without its LF, CRLF or CR, or null at the end.</summary>
    public string? ReadLine() => ReadPiece(breakBefore: null);

    /// <summary>An error at the line last read.</summary>
    public InputException Error(string cause) => new(cause, Name, LineNumber > 0 ? LineNumber : null);

    public void Dispose() => reader.Dispose();

    /// <summary>Runs a reader, and gives any error of its that has no place this file and the line last read.</summary>
    internal T Blamed<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException e) when (e.File is null)
        {
            throw e.Line is null ? Error(e.Cause) : new InputException(e.Cause, Name, e.Line);
        }
    }

    /// <summary>An error for a line of the wrong shape, which says so if the reason is that the file stops there.</summary>
    internal InputException Malformed(string cause) => Error(LineWasEnded ? cause : $"the file is cut off: {cause}");

    /// <summary>As <see cref="ReadLine"/>, but a very long line comes in pieces: XML may be all on one line.</summary>
    internal string? ReadPiece(char? breakBefore)
    {
        line.Clear();
        while (HasText())
        {
            ReadOnlySpan<char> rest = block.AsSpan(next, end - next);
            int stop = rest.IndexOfAny('\n', '\r');
            bool ended = stop >= 0;
            if (!ended && line.Length > 0 && breakBefore is { } mark)
                stop = rest.IndexOf(mark);
            line.Append(stop < 0 ? rest : rest[..stop]);
            if (line.Length > MaxLineLength)
                throw new InputException(
                    $"the line is longer than the limit of {MaxLineLength} characters", Name, LineNumber + 1);
            next += stop < 0 ? rest.Length : ended ? stop + 1 : stop;
            afterCarriageReturn = ended && rest[stop] == '\r';
            if (stop >= 0)
                return Finish(ended);
        }
        return line.Length > 0 ? Finish(ended: false) : null;
    }

    private string Finish(bool ended)
    {
        if (LineWasEnded || LineNumber == 0)
            LineNumber++;
        LineWasEnded = ended;

        // Files joined with cat have a byte-order mark at the start of each part.
        string text = line.ToString().TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile);
        return !MayHoldBinary && text.Contains('\0') ? throw Error("this is not text: the line holds a zero byte") : text;
    }

    private bool HasText()
    {
        while (true)
        {
            if (afterCarriageReturn && next < end)
            {
                next += block[next] == '\n' ? 1 : 0;
                afterCarriageReturn = false;
            }
            if (next < end)
                return true;
            next = 0;
            end = reader.ReadBlock(block);
            if (end == 0)
                return false;
        }
    }

    private InputException TooLarge(long maxBytes)
    {
        string limit = maxBytes >= 1 << 20 ? $"{maxBytes >> 20} MiB" : $"{maxBytes} bytes";
        return new($"the file is larger than the limit of {limit}", Name);
    }
}
