using System.Text;
using System.Text.Unicode;

namespace Guidance.Ground.Text;

/// <summary>Tells a file's encoding from its first bytes. Unmarked bytes are UTF-8 if they can be, else Windows-1252.</summary>
internal sealed class TextDecoder(Encoding encoding, int markLength)
{
    private const char DosEndOfFile = '\x1A';

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
    private static readonly Encoding[] Wide =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode];

    private readonly Decoder decoder = encoding.GetDecoder();

    public int MarkLength => markLength;

    public static TextDecoder For(ReadOnlySpan<byte> head, string name)
    {
        if (BinaryFormat(head) is { } format)
            throw new InputException($"this is not text but {format}", name);
        foreach (Encoding marked in Wide)
        {
            if (head.StartsWith(marked.Preamble))
                return new(marked, marked.Preamble.Length);
        }
        // Latin-1 passes bytes through unchanged, which leaves the choice to be made line by line.
        return new(MostlyZero(head, 1) ? Encoding.Unicode : MostlyZero(head, 0) ? Encoding.BigEndianUnicode : Encoding.Latin1, 0);
    }

    public int Decode(ReadOnlySpan<byte> bytes, Span<char> text) => decoder.GetChars(bytes, text, flush: bytes.IsEmpty);

    public string Finish(string line)
    {
        if (encoding == Encoding.Latin1 && !Ascii.IsValid(line))
        {
            byte[] bytes = Encoding.Latin1.GetBytes(line);
            line = (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252).GetString(bytes);
        }
        // Files joined with cat have a byte-order mark at the start of each part.
        return line.TrimStart('\uFEFF').TrimEnd(DosEndOfFile);
    }

    /// <summary>In UTF-16, mostly Latin text has a zero in every other byte, and only there.</summary>
    private static bool MostlyZero(ReadOnlySpan<byte> head, int parity)
    {
        int pairs = Math.Min(head.Length, 1024) / 2, matches = 0;
        for (int i = 0; i < pairs; i++)
            matches += head[2 * i + parity] == 0 && head[2 * i + 1 - parity] != 0 ? 1 : 0;
        return 2 * matches > pairs;
    }

    private static string? BinaryFormat(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => "a gzip archive: unpack it first",
        [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive or a workbook: unpack it, or save the sheet as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an Office document: save the sheet as CSV",
        _ when head.StartsWith("DAF/"u8) || head.StartsWith("NAIF/DAF"u8) =>
            "a binary SPICE kernel, which is read only as a trajectory or by --ephemeris, and not from a pipe",
        _ => null,
    };
}
