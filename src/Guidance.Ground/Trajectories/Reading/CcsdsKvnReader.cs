using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>An OEM or OPM in keyword = value notation (CCSDS 502.0), from the line after its version.</summary>
internal sealed class CcsdsKvnReader(TextFile file, TrajectoryBuilder builder)
{
    private readonly LastNumberWatch watch = new(file, builder);

    public static string Read(TextFile file, TrajectoryBuilder builder, string kind, string version)
    {
        var reader = new CcsdsKvnReader(file, builder);
        kind = CcsdsMetadata.CheckKind(kind, version);
        if (kind == "OEM")
            reader.ReadOem();
        else
            reader.ReadOpm();
        return $"CCSDS {kind}";
    }

    private static bool Is(string line, string keyword) => line.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    private void ReadOpm()
    {
        var message = new OpmMessage(builder);
        while (NextLine() is { } line)
        {
            // Some writers wrap an OPM's metadata as an OEM's is wrapped.
            if (Is(line, "META_START") || Is(line, "META_STOP"))
                continue;
            var (key, value) = KeyAndValue(line);
            int bracket = key != "OBJECT_NAME" && value.EndsWith(']') ? value.LastIndexOf('[') : -1;
            if (bracket < 0 && key is "X_DOT" or "Y_DOT" or "Z_DOT" or "MAN_DV_1" or "MAN_DV_2" or "MAN_DV_3")
                watch.See(value);
            string? unit = bracket < 0 ? null : value[(bracket + 1)..^1];
            message.Set(key, bracket < 0 ? value : value[..bracket].TrimEnd(), unit, file.LineNumber);
        }
        message.Finish();
    }

    private void ReadOem()
    {
        OemSegment? segment = null;
        while (NextLine() is { } line)
        {
            if (char.IsAsciiDigit(line[0]))
            {
                ReadState(segment ?? throw new InputException("a state comes before any META_START"), Numbers.Words(line));
            }
            else if (Is(line, "META_START"))
            {
                segment?.End(endsFile: false);
                segment = new OemSegment(builder, ReadMetadata());
            }
            else if (Is(line, "COVARIANCE_START"))
            {
                SkipCovariance();
            }
            else if (KeyAndValue(line).Key is var key && key != "CCSDS_OEM_VERS" && !CcsdsMetadata.IsDescriptive(key))
            {
                throw CcsdsMetadata.Unknown(key);
            }
        }
        (segment ?? throw new InputException("the file is cut off: it has no META_START")).End(endsFile: true);
    }

    private CcsdsMetadata ReadMetadata()
    {
        var metadata = new CcsdsMetadata(builder);
        for (string line = LineBefore("META_STOP"); !Is(line, "META_STOP"); line = LineBefore("META_STOP"))
        {
            var (key, value) = KeyAndValue(line);
            if (!metadata.Set(key, value, file.LineNumber))
                throw CcsdsMetadata.Unknown(key);
        }
        return metadata;
    }

    private void SkipCovariance()
    {
        for (string line = LineBefore("COVARIANCE_STOP"); !Is(line, "COVARIANCE_STOP"); line = LineBefore("COVARIANCE_STOP"))
        {
            if (Is(line, "META_START"))
                throw new InputException("a segment starts before the COVARIANCE_STOP of the one above");
        }
    }

    private void ReadState(OemSegment segment, string[] words)
    {
        if (words.Length is not (7 or 10))
            throw file.Malformed(
                $"a state is a time and 6 numbers, or 9 with accelerations, but this line has {words.Length - 1}");
        if (words.Length == 10)
            Numbers.Vector(words.AsSpan(7));
        watch.See(words[^1]);
        segment.Add(words[0], Numbers.Vector(words.AsSpan(1)), Numbers.Vector(words.AsSpan(4)));
    }

    private (string Key, string Value) KeyAndValue(string line) =>
        line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value]
        ? (key.ToUpperInvariant(), value)
        : throw file.Malformed($"{UserText.Quoted(line)} is not of the form KEYWORD = value");

    private string LineBefore(string closing) => NextLine() ?? throw new InputException($"the file is cut off before {closing}");

    private string? NextLine()
    {
        while (file.ReadLine()?.Trim() is { } line)
        {
            if (line.Length > 0 && !line.StartsWith("COMMENT", StringComparison.OrdinalIgnoreCase))
                return line;
        }
        return null;
    }
}
