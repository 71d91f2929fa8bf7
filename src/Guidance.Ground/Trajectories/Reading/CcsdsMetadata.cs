using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The metadata of an OPM, or of one segment of an OEM.</summary>
internal sealed class CcsdsMetadata(TrajectoryBuilder builder)
{
    // Times wait to be read until the block ends, because TIME_SYSTEM may come after them.
    private readonly Dictionary<string, (string Text, int Line)> times = [];
    private readonly HashSet<string> given = [];
    private Centre? centre;
    private Frame? frame;
    private TimeScale? scale;

    public TimeScale Scale => scale ?? throw Missing("TIME_SYSTEM");

    /// <summary>Refuses other messages and versions by name.</summary>
    /// <returns>OEM or OPM.</returns>
    public static string CheckKind(string kind, string version)
    {
        kind = kind.ToUpperInvariant();
        if (kind == "TDM")
            throw new InputException("this is a TDM, which holds tracking and no trajectory; 'guidance replay' reads it");
        if (kind is not ("OEM" or "OPM"))
            throw Coordinates.Unsupported("CCSDS message", kind, "an OEM or an OPM");
        return Numbers.TryParse(version, out double number) && number is >= 1 and < 4
            ? kind
            : throw Coordinates.Unsupported($"{kind} version", version, "1.0, 2.0 or 3.0");
    }

    /// <summary>Keywords of the header, and of the metadata, that do not bear on the states.</summary>
    public static bool IsDescriptive(string key) => key is "CREATION_DATE" or "ORIGINATOR" or "MESSAGE_ID" or "CLASSIFICATION"
        or "OBJECT_ID" or "INTERPOLATION" or "INTERPOLATION_DEGREE" || key.StartsWith("USER_DEFINED", StringComparison.Ordinal);

    public static InputException Unknown(string key) => new($"{UserText.Quoted(key)} is not a keyword that can stand here");

    /// <returns>Whether the keyword is one of the metadata.</returns>
    public bool Set(string key, string value, int line)
    {
        switch (key)
        {
            case "OBJECT_NAME":
                builder.NameObject(value);
                break;
            case "CENTER_NAME":
                centre = Coordinates.CentreNamed(value);
                break;
            case "REF_FRAME":
                frame = Coordinates.FrameNamed(value);
                break;
            case "TIME_SYSTEM":
                scale = Coordinates.ScaleNamed(value);
                break;
            case "REF_FRAME_EPOCH" or "START_TIME" or "STOP_TIME" or "USEABLE_START_TIME" or "USEABLE_STOP_TIME":
                times[key] = (value, line);
                break;
            default:
                return IsDescriptive(key);
        }
        return given.Add(key) ? true : throw new InputException($"{key} is given twice");
    }

    public Epoch? Time(string key) =>
        !times.TryGetValue(key, out var time) ? null
        : Epoch.TryParse(time.Text, Scale, out Epoch epoch, out string problem) ? epoch
        : throw new InputException($"{key}: {problem}", line: time.Line);

    /// <summary>Starts the segment that this metadata describes.</summary>
    public Coordinates BeginSegment()
    {
        var coordinates = new Coordinates(centre ?? throw Missing("CENTER_NAME"), frame ?? throw Missing("REF_FRAME"));
        if (frame is Frame.TrueOfDate or Frame.MeanOfDate or Frame.Teme && Time("REF_FRAME_EPOCH") is { } frozen)
        {
            coordinates = coordinates with { FrameEpoch = frozen };
            builder.Warn($"the frame of date is taken at its REF_FRAME_EPOCH, {frozen}, not at each state's own time");
        }
        (Epoch? start, Epoch? end) = (Time("USEABLE_START_TIME"), Time("USEABLE_STOP_TIME"));
        if (start > end)
            throw new InputException("USEABLE_START_TIME is after USEABLE_STOP_TIME");
        builder.BeginSegment(coordinates, start, end);
        return coordinates;
    }

    private static InputException Missing(string key) => new($"{key} is missing from the metadata");
}
