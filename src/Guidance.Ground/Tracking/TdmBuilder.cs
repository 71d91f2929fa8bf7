using System.Text.RegularExpressions;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using Guidance.Ground.Trajectories.Reading;

namespace Guidance.Ground.Tracking;

/// <summary>Takes a TDM's keywords, in either notation, and checks, calibrates and groups its records.</summary>
internal sealed partial class TdmBuilder(string path)
{
    private const int MostStations = 1000, MostTypes = 1000;
    private const double LargestValue = 1e15;

    private readonly List<TrackingSegment> segments = [];
    private readonly List<GroundStation> stations = [];
    private readonly WarningList warnings = new(path);
    private readonly TransmitFrequencies transmitted = new();
    private readonly UnusedTally unused = new();
    private readonly Dictionary<string, Action<string, string>> takers = [];
    private TdmMetadata? metadata;
    private int segmentCount;
    private int recordCount;

    // Means over an interval are kept apart from the instantaneous records of the same segment.
    private BlockList<TrackingRecord> instants = [], means = [];
    private char? receiver;

    public static void CheckVersion(string version)
    {
        if (!Numbers.TryParse(version, out double number) || number is not (>= 1 and < 3))
            throw Coordinates.Unsupported("TDM version", version, "1.0 or 2.0");
    }

    public void Comment(string text)
    {
        if (StationComment().Match(text) is { Success: true } match && stations.Count < MostStations)
            stations.Add(GroundStation.Parse(match.Groups[1].Value));
    }

    public TdmMetadata BeginSegment() => ++segmentCount <= TdmFile.MaxSegments
        ? metadata = new(warnings.Add)
        : throw new InputException($"the file holds more than the limit of {TdmFile.MaxSegments} segments");

    public void Add(string type, string time, string value)
    {
        if (++recordCount > TdmFile.MaxRecords)
            throw new InputException($"the file holds more than the limit of {TdmFile.MaxRecords} records");
        if (!takers.TryGetValue(type, out var take))
        {
            take = TakerOf(type, metadata ?? throw new InputException("a record comes before any metadata"));
            if (takers.Count < MostTypes)
                takers[type] = take;
        }
        take(time, value);
    }

    public void EndSegment()
    {
        foreach (BlockList<TrackingRecord> records in new[] { instants, means }.Where(records => records.Count > 0))
            segments.Add(metadata!.Describe(records, receiver, isMean: records == means));
        metadata = null;
        instants = [];
        means = [];
        receiver = null;
        takers.Clear();
    }

    public TrackingData Build()
    {
        if (recordCount == 0)
            throw new InputException("the file holds no tracking records, or is cut off");
        transmitted.Finish();
        return new(segments)
        {
            Path = path,
            Stations = stations,
            Transmitted = transmitted,
            Unused = unused.ToArray(),
            Warnings = warnings.All,
        };
    }

    private static Observable? ObservableOf(string type) => type switch
    {
        "RANGE" => Observable.Range,
        "DOPPLER_INSTANTANEOUS" or "DOPPLER_INTEGRATED" => Observable.RangeRate,
        "ANGLE_1" => Observable.Angle1,
        "ANGLE_2" => Observable.Angle2,
        _ => Indexed().Match(type).Groups["type"].Value == "RECEIVE_FREQ" ? Observable.Frequency : null,
    };

    private static Epoch Time(string text, TimeScale scale) =>
        Epoch.TryParse(text, scale, out Epoch epoch) ? epoch : Dates.Parse(ColonBeforeFraction().Replace(text, "."), scale);

    private static double Number(string text) => Numbers.Parse(text) is > -LargestValue and < LargestValue and var number
        ? number
        : throw new InputException($"{UserText.Quoted(text)} is too large to be a measurement");

    [GeneratedRegex("^(?<type>RECEIVE_FREQ|TRANSMIT_FREQ(_RATE)?)(_(?<participant>[1-9]))?$")]
    private static partial Regex Indexed();

    [GeneratedRegex("(?<=[0-9]{2}:[0-9]{2}:[0-9]{2}):(?=[0-9])")]
    private static partial Regex ColonBeforeFraction();

    [GeneratedRegex(@"^STATION (.{1,200}=[-0-9.]+,[-0-9.]+,[-0-9.]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex StationComment();

    /// <summary>Settles once in a segment what is done with the time and the value of each record of a type.</summary>
    private Action<string, string> TakerOf(string type, TdmMetadata segment)
    {
        Match indexed = Indexed().Match(type);
        char? participant = indexed.Groups["participant"].Value is [var digit] ? digit : null;
        if (ObservableOf(type) is not { } observable)
        {
            return participant is { } number && segment.Participant(number) is { } name
                ? TransmissionTaker(name, number, isRate: indexed.Groups["type"].Value != "TRANSMIT_FREQ", segment)
                : Counter(type, "this type is not modelled");
        }
        if (segment.Obstacle(observable) is { } obstacle)
            return Counter(type, obstacle);

        receiver ??= participant;
        var (add, multiply) = segment.Calibration(observable);
        BlockList<TrackingRecord> records = observable == Observable.Frequency || type == "DOPPLER_INTEGRATED" ? means : instants;
        TimeScale scale = segment.Scale;
        return (time, value) => records.Add(new(Time(time, scale), observable, (Number(value) + add) * multiply));
    }

    private Action<string, string> TransmissionTaker(string participant, char number, bool isRate, TdmMetadata segment)
    {
        (TimeScale scale, double correctionHz) = (segment.Scale, segment.Correction("TRANSMIT"));
        double delaySeconds = segment.Delay("TRANSMIT", number);
        Epoch AtAntenna(string time) => Time(time, scale).AddSeconds(delaySeconds);
        return isRate
            ? (time, value) => transmitted.AddRate(participant, AtAntenna(time), Number(value))
            : (time, value) => transmitted.AddFrequency(participant, AtAntenna(time), Number(value) + correctionHz);
    }

    private Action<string, string> Counter(string type, string reason)
    {
        string shown = UserText.Quoted(type)[1..^1];
        return (_, _) => unused.Add(shown, reason);
    }
}
