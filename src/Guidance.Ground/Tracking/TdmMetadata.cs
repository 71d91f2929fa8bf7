using System.Text.RegularExpressions;
using Guidance.Core.Units;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories.Reading;

namespace Guidance.Ground.Tracking;

/// <summary>The metadata of one segment of a TDM (CCSDS 503.0). Each value is read when a record first needs it.</summary>
internal sealed partial class TdmMetadata(Action<string> warn)
{
    private const double LongestIntegrationSeconds = 86_400;

    private readonly CcsdsValues values = new("metadata");

    public TimeScale Scale => values.Has("TIME_SYSTEM")
        ? values.Read("TIME_SYSTEM", Coordinates.ScaleNamed)
        : throw new InputException("TIME_SYSTEM is missing from the metadata");

    public void Set(string key, string value, int line)
    {
        key = BetweenWords().Replace(key, "_");
        key = key is "SYSTEM_TIME" or "TIMESYSTEM" ? "TIME_SYSTEM" : key;
        if (!Keyword().IsMatch(key))
            warn($"{UserText.Quoted(key)} is not a keyword of a TDM's metadata, and is passed over");
        else if (value.Length > 0)
            values.Set(key, value, null, line);
    }

    public string? Participant(char number) => Text($"PARTICIPANT_{number}");

    /// <summary>Why records of a type cannot be used, or null.</summary>
    public string? Obstacle(Observable observable) =>
        Word("MODE") is { } mode and not "SEQUENTIAL" ? $"the MODE is {UserText.Quoted(Text("MODE") ?? mode)}"
        : Stops()?.Length > 3 ? "the PATH goes through a relay"
        : observable == Observable.Range && RangeUnitKm is null ? $"its unit is {UserText.Quoted(Text("RANGE_UNITS"))}"
        : observable < Observable.Angle1 ? null
        : AngleType is null ? "the ANGLE_TYPE is none of AZEL, RADEC, XEYN and XSYE"
        : AngleFrame is null ? $"the REFERENCE_FRAME is {UserText.Quoted(Text("REFERENCE_FRAME"))}"
        : null;

    /// <summary>What turns a record's number into the unit of its <see cref="Observable"/>.</summary>
    public (double Add, double Multiply) Calibration(Observable observable) => observable switch
    {
        Observable.Range => (Correction("RANGE"), RangeUnitKm!.Value),
        Observable.RangeRate => (Correction("DOPPLER"), 1),
        Observable.Frequency => (Correction("RECEIVE") + Number("FREQ_OFFSET"), 1),
        _ => (Correction(observable == Observable.Angle1 ? "ANGLE_1" : "ANGLE_2"), 1),
    };

    /// <summary>The correction that is still to be added.</summary>
    public double Correction(string of)
    {
        double correction = Number($"CORRECTION_{of}");
        if (correction != 0 && Word("CORRECTIONS_APPLIED") is not ("YES" or "NO"))
            throw values.Error($"CORRECTION_{of}", "CORRECTIONS_APPLIED must say YES or NO");
        return Word("CORRECTIONS_APPLIED") == "NO" ? correction : 0;
    }

    public double Delay(string way, char participant) => Number($"{way}_DELAY_{participant}") is >= 0 and < 1000 and var seconds
        ? seconds
        : throw values.Error($"{way}_DELAY_{participant}", "it is not from 0 to 1000 s");

    /// <param name="receiver">The participant that a RECEIVE_FREQ_n names.</param>
    /// <param name="isMean">Whether the records are means over the integration interval.</param>
    public TrackingSegment Describe(IReadOnlyList<TrackingRecord> records, char? receiver, bool isMean)
    {
        string stops = StopsTo(receiver);
        string[] names =
            [.. stops.Select(stop => Participant(stop) ?? throw new InputException($"PARTICIPANT_{stop} is missing"))];
        double seconds = isMean ? Number("INTEGRATION_INTERVAL") : 0;
        if (seconds is < 0 or > LongestIntegrationSeconds)
            throw values.Error("INTEGRATION_INTERVAL", "it is not from 0 s to a day");
        string? tagged = Choice("INTEGRATION_REF", "START", "MIDDLE", "END");
        if (seconds > 1 && tagged is null)
            warn("there is no INTEGRATION_REF; each time is taken as the middle of its interval");
        return new(new(names.Length == 3 ? names[0] : null, names[^2], names[^1]), records)
        {
            IsTaggedAtTransmission = Choice("TIMETAG_REF", "RECEIVE", "TRANSMIT") == "TRANSMIT",
            IntegrationSeconds = seconds,
            ToMiddleSeconds = tagged switch { "START" => seconds / 2, "END" => -seconds / 2, _ => 0 },
            TransmitDelaySeconds = Delay("TRANSMIT", stops[0]),
            ReceiveDelaySeconds = Delay("RECEIVE", stops[^1]),
            DelaySeconds = stops[..^1].Sum(stop => Delay("TRANSMIT", stop)) + stops[1..].Sum(stop => Delay("RECEIVE", stop)),
            RangeModulusKm = Number("RANGE_MODULUS") * RangeUnitKm ?? 0,
            TurnaroundRatio = Number("TURNAROUND_NUMERATOR") / Number("TURNAROUND_DENOMINATOR") is > 0 and < 1e3 and var ratio
                ? ratio
                : null,
            Angles = new(AngleType ?? default, AngleFrame ?? default),
            Aberration = new(AberrationDeg("YEARLY"), AberrationDeg("DIURNAL")),
        };
    }

    private double? RangeUnitKm => Word("RANGE_UNITS") switch
    {
        null => 1,
        "S" => Physical.LightKmS,
        var unit => Numbers.KmPer(unit),
    };

    private AngleType? AngleType => Word("ANGLE_TYPE") switch
    {
        "AZEL" => Tracking.AngleType.AzEl,
        "RADEC" => Tracking.AngleType.RaDec,
        "XEYN" => Tracking.AngleType.XEYN,
        "XSYE" => Tracking.AngleType.XSYE,
        _ => null,
    };

    private Frame? AngleFrame =>
        AngleType == Tracking.AngleType.RaDec && Text("REFERENCE_FRAME") is { } name ? Coordinates.FindFrame(name) : Frame.Icrf;

    [GeneratedRegex(@"[\s_-]+")]
    private static partial Regex BetweenWords();

    [GeneratedRegex("""
        ^( TRACK_ID | DATA_TYPES | TIME_SYSTEM | (START|STOP)_TIME | (PARTICIPANT|EPHEMERIS_NAME|(TRANSMIT|RECEIVE)_DELAY)_[1-9]
         | MODE | PATH(_[12])? | (TRANSMIT|RECEIVE)_BAND | TURNAROUND_(NUMERATOR|DENOMINATOR) | TIMETAG_REF | FREQ_OFFSET
         | INTEGRATION_(INTERVAL|REF) | RANGE_(MODE|MODULUS|UNITS) | ANGLE_TYPE | REFERENCE_FRAME | INTERPOLATION(_DEGREE)?
         | DOPPLER_COUNT_(BIAS|SCALE|ROLLOVER) | DATA_QUALITY | CORRECTIONS_APPLIED
         | CORRECTION_(ANGLE_[12]|DOPPLER|MAG|RANGE|RCS|RECEIVE|TRANSMIT|ABERRATION_(YEARLY|DIURNAL)) )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Keyword();

    /// <summary>The numbers of the participants along the PATH.</summary>
    private string? Stops() => !values.Has("PATH") ? null : values.Read("PATH", path =>
        string.Concat(path.Where(char.IsLetterOrDigit)) is { Length: >= 2 } stops && stops.All(char.IsAsciiDigit)
            ? stops
            : throw new InputException($"{UserText.Quoted(path)} is not a list of participants such as 1,2,1"));

    private string StopsTo(char? receiver)
    {
        if (Stops() is not { } stops)
        {
            char station = receiver ?? '1';
            warn($"there is no PATH; the signal is taken as one-way, to participant {station}");
            return $"{(station == '1' ? '2' : '1')}{station}";
        }
        if (stops.Length > 2 || stops[0] != receiver)
            return stops;
        warn($"the PATH starts at participant {receiver}, but it receives; the PATH is read backwards");
        return $"{stops[1]}{stops[0]}";
    }

    private string? Text(string key) => values.Has(key) ? values.Read(key, text => text) : null;

    private string? Word(string key) => Text(key) is { } text ? Coordinates.Key(text) : null;

    private string? Choice(string key, params string[] choices) =>
        Word(key) is not { } word || choices.Contains(word)
            ? Word(key)
            : throw values.Error(key, $"it is none of {string.Join(", ", choices)}");

    // Some writers add the unit in brackets, as an OPM may.
    private double Number(string key) => values.Has(key) ? values.Read(key, text => Numbers.Parse(text.Split('[')[0].Trim())) : 0;

    private double AberrationDeg(string kind) => Correction($"ABERRATION_{kind}") is > -1 and < 1 and var degrees
        ? degrees
        : throw values.Error($"CORRECTION_ABERRATION_{kind}", "it must be in degrees, and less than one");
}
