using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>What a column holds. The kinds of date are in order of preference, for a table that has several.</summary>
internal enum Role
{
    X, Y, Z, Vx, Vy, Vz, Ax, Ay, Az, DeltaVx, DeltaVy, DeltaVz,
    Latitude, Longitude, Height, GeoidSeparation, VEast, VNorth, VUp, VDown,
    FixFlag, FixType, Quality, Status,
    GpsWeek, GpsSeconds, Epoch, Date, Time, JulianDate, ModifiedJulianDate, GmatJulianDate, UnixTime, Elapsed,
    Segment, Object, Centre, Frame, TimeSystem,
}

/// <summary>A column of a table: its role, and the words of its name that qualify that.</summary>
/// <param name="Name">As the file has it.</param>
internal sealed record CsvColumn(int Index, string Name, Role Role, string[] Qualifiers)
{
    public bool IsTime => Role is >= Role.GpsSeconds and <= Role.Elapsed;

    /// <summary>Set where the name gives the centre as well as the axes.</summary>
    public Coordinates? System { get; init; }

    /// <summary>Of a clock that is a fixed step from its <see cref="Scale"/>.</summary>
    public double ClockAheadSeconds { get; init; }

    public Frame? Frame => System?.Frame ?? Qualifiers.Select(Coordinates.FindFrame).Max();

    /// <summary>"ECI" names no one frame, but rules out the Earth-fixed.</summary>
    public bool SaysInertial => Qualifiers.Contains("eci");

    public bool NamesAxes => Frame is not null || SaysInertial;

    /// <summary>Whether the name says whose number it is, as <c>gps_x</c> and <c>nav_x</c> do.</summary>
    public bool NamesSource => Array.Exists(Qualifiers, IsSource);

    /// <summary>What is left of a measured column's name, run together: its unit, if the name is understood.</summary>
    public string UnitText => string.Concat(Qualifiers.Where(word => !Explains(word)));

    /// <summary>The size of that unit: in km, km/s, km/s2 or degrees. Null if there is none, or it is not known.</summary>
    public double? Unit => ColumnUnits.SizeOf(Role, UnitText);

    public bool IsUnderstood => UnitText.Length == 0 || Unit is not null;

    public HeightDatum? Datum => Qualifiers.Select(DatumOf).Max();

    /// <summary>Whether it counts from an epoch that the table does not hold, as <c>time_s</c> and <c>MET</c> do.</summary>
    public bool IsElapsed =>
        Role is Role.Time or Role.Elapsed && (SecondsPerUnit is not null || (Role == Role.Elapsed && TimeUnit.Length == 0));

    public double? SecondsPerUnit => ColumnUnits.SecondsPer(TimeUnit);

    /// <summary>Whether nothing in a time column's name is left unexplained, as "ut1" would be.</summary>
    public bool IsPlainTime => Role switch
    {
        Role.UnixTime or Role.GpsSeconds => SecondsPerUnit is not null || Array.TrueForAll(Qualifiers, IsPlainTimeWord),
        _ => IsTime && Role != Role.Elapsed && Array.TrueForAll(Qualifiers, IsPlainTimeWord),
    };

    public TimeScale? Scale => Qualifiers.Select(ScaleOf).Max();

    private string TimeUnit => field ??= string.Concat(Qualifiers.Where(word =>
        word is not ("since" or "from" or "after" or "epoch" or "start" or "launch" or "elapsed" or "in")
        && !(Role == Role.GpsSeconds && (word is "of" or "into" or "week" || IsPlainTimeWord(word)))));

    public static bool IsSource(string word) => word is "gps" or "gnss" or "nav" or "receiver" or "sensed";

    public static bool IsTotal(string word) => word is "total" or "cum" or "cumulative" or "accumulated" or "sum";

    public InputException NotUnderstood(string advice) => new($"the column {UserText.Quoted(Name)} is not understood: {advice}");

    private static bool IsPlainTimeWord(string word) =>
        ScaleOf(word) is not null || word is "iso" or "iso8601" or "8601" or "time" or "date" or "itow" or "gnss" or "hhmmss";

    /// <summary>STK adds a G, for Gregorian, to a time system's name.</summary>
    private static TimeScale? ScaleOf(string word) =>
        word is "ut" or "gmt" ? TimeScale.Utc : Coordinates.FindScale(word is [_, _, _, 'g'] ? word[..3] : word);

    private static HeightDatum? DatumOf(string word) => word switch
    {
        "hae" or "ell" or "ellipsoid" or "ellipsoidal" or "wgs84" => HeightDatum.Ellipsoid,
        "msl" or "amsl" or "asl" or "sea" or "geoid" or "orthometric" => HeightDatum.SeaLevel,
        _ => null,
    };

    /// <summary>An IMU's own axes are the body's, so "imu" is explained only beside the name of others.</summary>
    private bool Explains(string word) =>
        word is "per" or "in" or "eci" || IsSource(word) || Coordinates.FindFrame(word) is not null || Role switch
        {
            Role.Latitude => word is "n" or "north" or "geodetic",
            Role.Longitude => word is "e" or "east",
            Role.Height => word is "height" or "alt" or "altitude" or "above" or "mean" or "level" || DatumOf(word) is not null,
            >= Role.Ax and <= Role.DeltaVz => (word is "imu" && NamesAxes) || (Role >= Role.DeltaVx && IsTotal(word)),
            _ => false,
        };
}
