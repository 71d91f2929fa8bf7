using Guidance.Ground.Text;
using static Guidance.Ground.Trajectories.Reading.KvnLines;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>An OEM or OPM in keyword = value notation (CCSDS 502.0), from the line after its version.</summary>
internal sealed class CcsdsKvnReader(TextFile file, TrajectoryBuilder builder)
{
    private readonly KvnLines lines = new(file);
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

    private void ReadOpm()
    {
        var message = new OpmMessage(builder);
        while (lines.Next() is { } line)
        {
            // Some writers wrap an OPM's metadata as an OEM's is wrapped.
            if (Is(line, "META_START") || Is(line, "META_STOP"))
                continue;
            var (key, value) = lines.KeyAndValue(line);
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
        bool endsOnStates = true;
        while (lines.Next() is { } line)
        {
            if (char.IsAsciiDigit(line[0]))
            {
                ReadState(segment ?? throw new InputException("a state comes before any META_START"), Numbers.Words(line));
                endsOnStates = true;
            }
            else if (Is(line, "META_START"))
            {
                segment?.End(endsFile: false);
                (segment, endsOnStates) = (new OemSegment(builder, ReadMetadata()), true);
            }
            else if (Is(line, "COVARIANCE_START"))
            {
                SkipCovariance();
                endsOnStates = false;
            }
            else if (lines.KeyAndValue(line).Key is var key && key != "CCSDS_OEM_VERS" && !CcsdsMetadata.IsDescriptive(key))
            {
                throw CcsdsMetadata.Unknown(key);
            }
        }
        (segment ?? throw new InputException("the file is cut off: it has no META_START")).End(endsFile: endsOnStates);
    }

    private CcsdsMetadata ReadMetadata()
    {
        var metadata = new CcsdsMetadata(builder);
        foreach (string line in lines.Until("META_STOP"))
        {
            var (key, value) = lines.KeyAndValue(line);
            if (!metadata.Set(key, value, file.LineNumber))
                throw CcsdsMetadata.Unknown(key);
        }
        return metadata;
    }

    private void SkipCovariance()
    {
        if (lines.Until("COVARIANCE_STOP").Any(line => Is(line, "META_START")))
            throw new InputException("a segment starts before the COVARIANCE_STOP of the one above");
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
}
