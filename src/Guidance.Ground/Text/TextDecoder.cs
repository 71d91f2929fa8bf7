using System.Text;
using UtfUnknown;

namespace Guidance.Ground.Text;

/// <summary>Turns a user's bytes into text: UTF-8, UTF-16 or Windows-1252.</summary>
internal static class TextDecoder
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Takes over a stream that can seek. A byte-order mark overrules the detector.</summary>
    public static StreamReader Open(Stream stream, string name)
    {
        long start = stream.Position;
        Span<byte> head = stackalloc byte[8];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        stream.Position = start;
        if (BinaryFormat(head) is { } format)
            throw new InputException($"this is not text but {format}", name);

        Encoding encoding = head switch
        {
            // The detector knows UTF-16 only by its mark.
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Detect(stream),
        };
        stream.Position = start;
        return new(stream, encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);
    }

    /// <summary>
    /// The first accent may be on the last line, so it reads the whole file. Its ranking is no use on a few accents among
    /// numbers, but it lists UTF-8 exactly when the bytes are that.
    /// </summary>
    private static Encoding Detect(Stream stream) =>
        CharsetDetector.DetectFromStream(stream, stream.Length + 1).Details?.Any(found => found.EncodingName == "utf-8") is true
            ? Encoding.UTF8
            : Windows1252;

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
