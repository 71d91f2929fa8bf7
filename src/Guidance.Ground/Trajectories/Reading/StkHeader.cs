using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The keywords of an STK ephemeris. Unless they say otherwise it is in metres and seconds, about the Earth.</summary>
internal sealed class StkHeader
{
    private static readonly string[] TimeFormats = ["EpSec", "UTCG", "TAIG", "TDTG", "TDBG", "GPSG", "ISO-YMD", "JDate"];

    private Centre centre = Centre.Earth;
    private string? system;
    private Epoch? systemEpoch;
    private Epoch? scenarioEpoch;
    private string timeFormat = "EPSEC";
    private bool secondsAreTdb;

    public double UnitKm { get; private set; } = 1e-3;

    public int? Points { get; private set; }

    public bool TimesAreDates => timeFormat is [.., 'G'];

    public void Set(string key, string value)
    {
        switch (key)
        {
            case "NUMBEROFEPHEMERISPOINTS":
                Points = (int)Numbers.Parse(value);
                break;
            case "SCENARIOEPOCH":
                scenarioEpoch = Dates.Parse(value, null);
                break;
            case "CENTRALBODY":
                centre = Coordinates.CentreNamed(value);
                break;
            case "COORDINATESYSTEM":
                system = value;
                break;
            case "COORDINATESYSTEMEPOCH":
                systemEpoch = Dates.Parse(value, null);
                break;
            case "DISTANCEUNIT":
                UnitKm = Numbers.KmPer(value) ?? throw Coordinates.Unsupported("unit", value, "Meters, Kilometers or Feet");
                break;
            case "TIMEFORMAT":
                timeFormat = Coordinates.Key(value);
                if (!TimeFormats.Select(Coordinates.Key).Contains(timeFormat))
                    throw Coordinates.Unsupported("time format", value, "one of " + string.Join(", ", TimeFormats));
                break;
            case "TIMESCALE":
                secondsAreTdb = Coordinates.ScaleNamed(value) == TimeScale.Tdb;
                break;
            case "BEGIN" when Coordinates.Key(value) is not ("EPHEMERIS" or "TRENDINGCONTROLTIMES"):
                throw Coordinates.Unsupported("STK block", value, "an Ephemeris");
            case ['C', 'O', 'O', 'R', ..] or ['D', 'I', 'S', 'T', ..] or ['C', 'E', 'N', 'T', ..] or ['T', 'I', 'M', 'E', ..]:
                // Other keywords are STK's own business, but a slip in one of these would change what the numbers mean.
                throw new InputException($"the keyword {UserText.Quoted(key)} is not supported");
        }
    }

    /// <summary>Starts the segment.</summary>
    /// <returns>How many numbers follow the time on each line.</returns>
    public int BeginData(string layout, TrajectoryBuilder builder)
    {
        int numbers = layout.ToUpperInvariant() switch
        {
            "EPHEMERISTIMEPOS" => 3,
            "EPHEMERISTIMEPOSVEL" => 6,
            "EPHEMERISTIMEPOSVELACC" => 9,
            _ => throw Coordinates.Unsupported(
                "layout", layout, "EphemerisTimePos, EphemerisTimePosVel or EphemerisTimePosVelAcc"),
        };
        if (system is null)
            throw new InputException("CoordinateSystem is missing, so the states could be inertial or Earth-fixed");
        builder.BeginSegment(CoordinatesOf(system));
        return numbers;
    }

    public Epoch Time(string text) => timeFormat switch
    {
        "EPSEC" => AfterEpoch(Numbers.Parse(text)),
        "JDATE" => Epoch.FromJulianDate(Numbers.ParseExactly(text), TimeScale.Utc),
        _ => Dates.Parse(text, TimesAreDates ? Coordinates.ScaleNamed(timeFormat[..3]) : TimeScale.Utc),
    };

    /// <summary>All but the ICRF family are the central body's own axes, and only the Earth's are known here.</summary>
    private Coordinates CoordinatesOf(string name) => (Coordinates.Key(name), centre) switch
    {
        ("ICRF" or "J2000", _) or ("INERTIAL", Centre.Earth) => new(centre),
        (_, not Centre.Earth) => throw Coordinates.Unsupported("CoordinateSystem", name, "ICRF or J2000 for this central body"),
        ("FIXED", _) => new(centre, Frame.EarthFixed),
        ("TRUEOFEPOCH", _) => new(centre, Frame.TrueOfDate, SystemEpoch()),
        ("TEMEOFEPOCH", _) => new(centre, Frame.Teme, SystemEpoch()),
        ("MEANOFEPOCH", _) => new(centre, Frame.MeanOfDate, SystemEpoch()),
        _ => new(centre, Coordinates.FrameNamed(name)),
    };

    private Epoch SystemEpoch() => systemEpoch ?? throw new InputException("CoordinateSystemEpoch is missing");

    /// <summary>Epoch seconds are atomic seconds, which drift against TDB's by up to 3 ms in a year.</summary>
    private Epoch AfterEpoch(double seconds)
    {
        Epoch start = scenarioEpoch ?? throw new InputException("ScenarioEpoch is missing, so the times have no date");
        return secondsAreTdb ? start.AddSeconds(seconds) : AtomicTime.After(start, seconds);
    }
}
