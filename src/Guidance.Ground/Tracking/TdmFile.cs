using System.Text.RegularExpressions;
using Guidance.Ground.Text;
using Guidance.Ground.Trajectories.Reading;

namespace Guidance.Ground.Tracking;

/// <summary>Reads a CCSDS Tracking Data Message (CCSDS 503.0), in KVN or XML, with the slips that real stations make.</summary>
internal static partial class TdmFile
{
    public const int MaxRecords = 2_000_000;
    public const int MaxSegments = 100_000;

    private const int MaxPreambleLines = 2000;

    /// <summary>By its name or its first lines. A pipe can be read only once, so it is judged by its name.</summary>
    public static bool IsTdm(string path)
    {
        if (path.EndsWith(".tdm", StringComparison.OrdinalIgnoreCase))
            return true;
        if (new FileInfo(path.Length == 0 ? "." : path) is not { Exists: true, Length: > 0 })
            return false;
        try
        {
            using TextFile file = TextFile.Open(path);
            return Enumerable.Range(0, MaxPreambleLines).Any(_ => Stamp().IsMatch(file.ReadPiece(breakBefore: '<') ?? ""));
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <exception cref="InputException">The file is damaged, ambiguous or no TDM.</exception>
    public static TrackingData Read(string path)
    {
        using TextFile file = TextFile.Open(path);
        return Read(file);
    }

    public static TrackingData Read(TextFile file) => file.Blamed(() =>
    {
        var builder = new TdmBuilder(file.Name);
        if (file.FirstCharacter == '<')
            new TdmXmlReader(builder).Read(file);
        else
            ReadKvn(file, builder);
        return builder.Build();
    });

    private static void ReadKvn(TextFile file, TdmBuilder builder)
    {
        var lines = new KvnLines(file, builder.Comment);
        TdmBuilder.CheckVersion(Enumerable.Range(0, MaxPreambleLines).Select(_ => Stamp().Match(lines.Next() ?? ""))
            .FirstOrDefault(stamp => stamp.Success)?.Groups["version"].Value
            ?? throw new InputException("this is not a TDM: it has no CCSDS_TDM_VERS", file.Name));
        while (lines.Next() is { } line)
        {
            // Nothing in a header bears on the records, so a CREATION_DATE of any form will do.
            if (KvnLines.Is(line, "META_START"))
                ReadSegment(file, lines, builder);
            else if (!Header().IsMatch(lines.KeyAndValue(line).Key))
                throw CcsdsMetadata.Unknown(lines.KeyAndValue(line).Key);
        }
    }

    private static void ReadSegment(TextFile file, KvnLines lines, TdmBuilder builder)
    {
        TdmMetadata metadata = builder.BeginSegment();
        foreach (var (key, value) in lines.Until("META_STOP").Select(lines.KeyAndValue))
            metadata.Set(key, value, file.LineNumber);
        if (!KvnLines.Is(lines.Next() ?? throw new InputException("the file is cut off before DATA_START"), "DATA_START"))
            throw file.Malformed("DATA_START must follow META_STOP");
        foreach (var (type, record) in lines.Until("DATA_STOP").Select(lines.KeyAndValue))
        {
            string[] words = Numbers.Words(record);
            if (words.Length < 2 || words[^1].Contains(':') || !file.LineWasEnded)
                throw file.Malformed($"a record is a time and a number, but this one is {UserText.Quoted(record)}");
            builder.Add(type, string.Join(' ', words[..^1]), words[^1]);
        }
        builder.EndSegment();
    }

    [GeneratedRegex(@"^\s*CCSDS_TDM_VERS\s*=\s*(?<version>.*)$|<(\w+:)?tdm\b", RegexOptions.IgnoreCase)]
    private static partial Regex Stamp();

    [GeneratedRegex("^(CCSDS_TDM_VERS|CREATION[ _]DATE|ORIGINATOR|MESSAGE[ _]ID|CLASSIFICATION|USER_DEFINED.*)$")]
    private static partial Regex Header();
}
