using System.Text.RegularExpressions;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>What a column holds. The kinds of time are in order of preference, for a table that has several.</summary>
internal enum Role
{
    X, Y, Z, Vx, Vy, Vz,
    Epoch, Date, Time, JulianDate, ModifiedJulianDate, GmatJulianDate, UnixTime, Elapsed,
    Segment, Object, Centre, Frame, TimeSystem,
}

/// <summary>A column's name, such as <c>VX (km/s)</c> or <c>epoch_tdb</c>: its role, and the words that qualify it.</summary>
internal sealed partial record CsvColumn(int Index, string Name, Role Role, string[] Qualifiers)
{
    private static readonly (Role Role, Regex Pattern)[] Patterns =
    [
        .. "xyz".SelectMany((axis, i) => new[]
        {
            (Role.Vx + i, Starting($"(v|vel|velocity) ?{axis}|{axis} ?(dot|vel|velocity)|d{axis}( ?dt)?")),
            (Role.X + i, Starting($"((r|p|pos|position) ?)?{axis}( ?(pos|position))?")),
        }),
        (Role.TimeSystem, Starting("time ?(system|scale)$")),
        (Role.UnixTime, Starting("(unix|posix)( ?(time|timestamp))?( s)?")),
        (Role.ModifiedJulianDate, Starting("((time|epoch) )?mjd")),
        (Role.JulianDate, Starting("((time|epoch) )?(jd|julian ?(date|day))|jd(?=tdb|tt|ut)")),
        (Role.Elapsed, Starting("(mission |ground )?elapsed( ?time)?|[mg]et|(?=(seconds|secs|minutes|hours|days)\\b)")),
        (Role.Epoch, Starting("epoch|date ?time|time ?stamp|calendar date|(?=(utc|utcg|tai|tt|tdb|gps)( time| date)?$)")),
        (Role.Date, Starting("date")),
        (Role.Time, Starting("time|t")),
        (Role.Segment, Starting("segment$")),
        (Role.Object, Starting("object( name)?$")),
        (Role.Centre, Starting("(cent(er|re)( name)?|central body|origin)$")),
        (Role.Frame, Starting("((ref|reference|coordinate) )?frame$|coordinate system$|axes$")),
    ];

    public bool IsTime => Role is >= Role.Epoch and <= Role.Elapsed;

    /// <summary>Set where the name gives the centre as well as the axes.</summary>
    public Coordinates? System { get; init; }

    /// <summary>Of a clock that is a fixed step from its <see cref="Scale"/>.</summary>
    public double ClockAheadSeconds { get; init; }

    /// <summary>Whether it counts from an epoch that the table does not hold, as <c>time_s</c> and <c>MET</c> do.</summary>
    public bool IsElapsed => SecondsPerUnit is not null || (Role == Role.Elapsed && UnitWords.Length == 0);

    public double? SecondsPerUnit => Role is not (Role.Time or Role.Elapsed) ? null : UnitWords switch
    {
        ["s" or "sec" or "secs" or "seconds" or "epsec"] => 1,
        ["min" or "minutes" or "epmin"] => 60,
        ["h" or "hr" or "hours" or "ephr"] => 3600,
        ["d" or "day" or "days" or "epday"] => Epoch.SecondsPerDay,
        _ => null,
    };

    /// <summary>Whether a word says what is measured, as in <c>position.x</c>, rather than of what.</summary>
    public static bool IsQuantity(string word) =>
        word is "r" or "p" or "pos" or "position" or "v" or "vel" or "velocity" or "a" or "acc" or "accel" or "acceleration";

    /// <summary>Null for a column that is of no interest.</summary>
    public static CsvColumn? Named(string name, int index)
    {
        if (GmatColumn.Named(name, index) is { } parameter)
            return parameter;
        string words = Punctuation().Replace(name.ToLowerInvariant(), " ").Trim();
        foreach (var (role, pattern) in Patterns)
        {
            if (pattern.Match(words) is { Success: true } match)
                return new(index, name, role, Numbers.Words(words[match.Length..]));
        }
        return null;
    }

    /// <summary>The unit in km or km/s, if the name has one, and the frame likewise. Null if it says anything else.</summary>
    public (double? Unit, Frame? Frame)? Measure()
    {
        Frame? frame = System?.Frame ?? Qualifiers.Select(Coordinates.FindFrame).Max();
        string unit =
            string.Concat(Qualifiers.Where(word => Coordinates.FindFrame(word) is null && word is not ("per" or "in" or "eci")));
        if (unit.Length == 0)
            return (null, frame);
        return (Role <= Role.Z ? Numbers.KmPer(unit) : Numbers.KmSPer(unit)) is { } size ? (size, frame) : null;
    }

    /// <summary>Whether nothing in a time column's name is left unexplained, as "ut1" or "s" would be.</summary>
    public bool IsPlainTime =>
        IsTime && Role != Role.Elapsed
        && Qualifiers.All(word => ScaleOf(word) is not null || word is "iso" or "iso8601" or "8601" or "time" or "date");

    public TimeScale? Scale => Qualifiers.Select(ScaleOf).Max();

    public InputException NotUnderstood(string advice) => new($"the column {UserText.Quoted(Name)} is not understood: {advice}");

    private string[] UnitWords => field ??= Array.FindAll(
        Qualifiers, word => word is not ("since" or "from" or "after" or "epoch" or "start" or "launch" or "elapsed" or "in"));

    /// <summary>STK adds a G, for Gregorian, to a time system's name.</summary>
    private static TimeScale? ScaleOf(string word) =>
        word is "ut" or "gmt" ? TimeScale.Utc : Coordinates.FindScale(word is [_, _, _, 'g'] ? word[..3] : word);

    private static Regex Starting(string pattern) => new($@"^({pattern})(\b|(?<=jd)(?=tdb|tt|ut))", RegexOptions.ExplicitCapture);

    [GeneratedRegex(@"[\W_]+")]
    private static partial Regex Punctuation();
}
