using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Guidance.Ground.Text;

/// <summary>A kind of file that is written, and how to know one by its contents. It may replace only its own kind.</summary>
/// <param name="Refusal">What to say of a file that is of another.</param>
internal sealed record FileKind(string Refusal, Func<Stream, bool> Recognises)
{
    private const int HeadBytes = 1 << 14;
    private const string XmlProlog = @"(?>\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*";
    private const string ProtocolMark = "The Guidance serial protocol, as written by `guidance dictionary`";

    /// <summary>What is the user's from the moment that it is written, such as a mission.</summary>
    public static FileKind New { get; } = new("this already exists; choose another name", _ => false);

    public static FileKind Recording { get; } = Beginning("a recording", @"\x89GLOG");

    public static FileKind Golden { get; } = Beginning("a golden file", @"(?>\s+|#[^\r\n]*)*guidance\s+golden\s");

    /// <summary>It begins like any page, so it is known by its end.</summary>
    public static FileKind Report { get; } = Named("a report", file =>
    {
        file.Position = Math.Max(0, file.Length - HeadBytes);
        return Head(file).AsSpan().IndexOf("<footer>Made by Guidance."u8) >= 0;
    });

    public static FileKind Svg { get; } = Xml("an SVG chart", "svg");

    public static FileKind JUnit { get; } = Xml("a JUnit report", "testsuites?");

    public static FileKind Xtce { get; } = Xml("an XTCE dictionary", @"(\w+:)?SpaceSystem");

    public static FileKind ProtocolHeader { get; } = Beginning("the protocol's C header", $"// {ProtocolMark}");

    public static FileKind ProtocolModule { get; } = Beginning("the protocol's Python module", $"\"\"\"{ProtocolMark}");

    public static FileKind Oem { get; } = Ccsds("an OEM", "OEM");

    public static FileKind Opm { get; } = Ccsds("an OPM", "OPM");

    public static FileKind Tdm { get; } = Ccsds("a TDM", "TDM");

    public static FileKind TrajectoryTable { get; } = Table("a trajectory's CSV", "epoch_utc", "x_km", "y_km", "z_km");

    public static FileKind CampaignTable { get; } = Table("a campaign's CSV", "seed", "outcome");

    public static FileKind LogTable { get; } = Table("a recording's CSV export", "cycle", "utc");

    public static FileKind LogLines { get; } = Beginning("a recording's JSON Lines export", @"\{""kind"":""\w+"",""cycle"":");

    /// <summary>For a table whose columns are not yet known. Narrow it to <see cref="Table"/> before it is committed.</summary>
    public static FileKind AnyTable { get; } = Beginning("a CSV table", @"[^,\r\n]+,");

    /// <summary>They begin with the header of an unsegmented telemetry packet of the computer's.</summary>
    public static FileKind Packets { get; } =
        Named("a file of space packets", file => Head(file) is [0, >= 64, >= 0xC0, _, _, _, ..]);

    /// <summary>A CSV that begins with these columns.</summary>
    public static FileKind Table(string name, params IEnumerable<string> columns) =>
        Beginning(name, string.Join(',', columns.Select(column => $"\"?{Regex.Escape(column)}\"?")) + @"[,\r\n]");

    /// <summary>A .tar.gz whose first entry is in this folder.</summary>
    public static FileKind Tarball(string name, string folder) => Named(name, file =>
    {
        try
        {
            using var unpacked = new GZipStream(file, CompressionMode.Decompress, leaveOpen: true);
            return Head(unpacked).AsSpan().StartsWith(Encoding.UTF8.GetBytes($"{folder}/"));
        }
        catch (InvalidDataException)
        {
            return false;
        }
    });

    /// <summary>Whether nothing would be lost: there is no file, an empty one, or one of this kind.</summary>
    public bool MayReplace(string path)
    {
        if (new FileInfo(path) is not { Exists: true } file)
            return !Directory.Exists(path);
        if ((file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: false } or FileInfo { Length: 0 })
            return true;
        using FileStream stream = InputFile.Open(path);
        return Recognises(stream);
    }

    /// <summary>The path itself if a file of this kind may go there, or else the first of NAME-2, NAME-3 and so on.</summary>
    public string FreePath(string path) => Enumerable.Range(1, int.MaxValue)
        .Select(number => number == 1 ? path : $"{Path.ChangeExtension(path, null)}-{number}{Path.GetExtension(path)}")
        .First(MayReplace);

    private static FileKind Named(string name, Func<Stream, bool> recognises) =>
        new($"this is not {name}, so it will not be overwritten; choose another name, or delete it", recognises);

    private static FileKind Xml(string name, string root) => Beginning(name, $@"{XmlProlog}<{root}[\s/>]");

    private static FileKind Ccsds(string name, string kind) => Beginning(name, $@"\s*CCSDS_{kind}_VERS");

    /// <summary>The marks are ASCII, so without its zeros and byte-order mark a text reads alike in every encoding.</summary>
    private static FileKind Beginning(string name, string pattern) => Named(name, file => Regex.IsMatch(
        Encoding.Latin1.GetString(Head(file)).Replace("\0", "", StringComparison.Ordinal),
        $@"\A(\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)?{pattern}", RegexOptions.Singleline));

    private static byte[] Head(Stream file)
    {
        byte[] head = new byte[HeadBytes];
        return head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }
}
