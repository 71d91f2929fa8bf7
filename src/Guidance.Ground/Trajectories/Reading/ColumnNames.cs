using System.Text.RegularExpressions;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Tells what a column holds from its name, such as <c>VX (km/s)</c>, <c>gps_ecef_x_m</c> or <c>altHAE</c>.</summary>
internal static partial class ColumnNames
{
    private const string Velocity = "(v|vel|velocity)", Acceleration = "(a|acc|accel|acceleration|accelerometer|specific force)";
    private const string DeltaV = "(dv|delta ?v(el|elocity)?)", Flag = "( (flag|bool|enum|code))?$";

    /// <summary>The first that a name starts with counts. The words after it are the column's qualifiers.</summary>
    private static readonly (Role Role, Regex Pattern)[] Patterns =
    [
        .. "xyz".SelectMany((axis, i) => new[]
        {
            (Role.Ax + i, Starting($"{Acceleration} ?{axis}|{axis} ?(acc|accel|acceleration)")),
            (Role.DeltaVx + i, Starting($"{DeltaV} ?{axis}|{axis} ?{DeltaV}")),
            (Role.Vx + i, Starting($"{Velocity} ?{axis}|{axis} ?(dot|vel|velocity)|d{axis}( ?dt)?")),
            (Role.X + i, Starting($"((r|p|pos|position) ?)?{axis}( ?(pos|position))?")),
        }),
        (Role.VEast, Starting($"{Velocity} ?e(ast)?|east vel(ocity)?")),
        (Role.VNorth, Starting($"{Velocity} ?n(orth)?|north vel(ocity)?")),
        (Role.VUp, Starting($"{Velocity} ?up?|up vel(ocity)?")),
        (Role.VDown, Starting($"{Velocity} ?d(own)?|down vel(ocity)?")),
        (Role.Latitude, Starting("lat(itude)?")),
        (Role.Longitude, Starting("lon(g|gitude)?|lng")),
        (Role.GeoidSeparation, Starting("geoid(al)?( ?(sep|separation|height|undulation))?|undulation|sep|separation")),
        (Role.Height, Starting(@"h|hgt|height|alt|altitude|ele|elev|elevation|(?=(hae|a?msl|ellipsoid(al)?|orthometric)\b)")),
        (Role.FixType, Starting($"fix ?type{Flag}")),
        (Role.FixFlag, Starting($"(fix( ?(valid|ok|quality|status|mode))?|(has|valid) ?fix|(is |pos |position )?valid){Flag}")),
        (Role.Quality, Starting($"quality{Flag}")),
        (Role.Status, Starting($"status{Flag}|(?=sol(ution)? stat(us)?{Flag})")),
        (Role.GpsWeek, Starting($"(gps ?)?(week|wn|wnc)( ?(number|num|no|weeks?))?{Flag}")),
        (Role.GpsSeconds, Starting(
            "(gps ?)?(tow|sow|time ?of ?week)|(?=itow|(gps )?(week )?(ms|millis|milliseconds|sec|secs|seconds) (of|in|into) week"
            + "|(gps|week) (time )?(s|sec|secs|seconds|ms|millis|milliseconds)$)")),
        (Role.TimeSystem, Starting("time ?(system|scale)$")),
        (Role.UnixTime, Starting("(unix|posix)( ?(time|timestamp))?")),
        (Role.ModifiedJulianDate, Starting("((time|epoch) )?mjd")),
        (Role.JulianDate, Starting("((time|epoch) )?(jd|julian ?(date|day))|jd(?=tdb|tt|ut)")),
        (Role.Elapsed, Starting("(mission |ground )?elapsed( ?time)?|[mg]et|(?=(seconds|secs|minutes|hours|days)\\b)")),
        (Role.Epoch, Starting("epoch|date ?time|time ?stamp|calendar date|(?=(utc|utcg|tai|tt|tdb|gpst?)( time)?( hhmmss)?$)")),
        (Role.Date, Starting("date|(?=(utc|utcg|tai|tt|tdb|gps) date$)")),
        (Role.Time, Starting("time|t")),
        (Role.Segment, Starting("segment$")),
        (Role.Object, Starting("object( name)?$")),
        (Role.Centre, Starting("(cent(er|re)( name)?|central body|origin)$")),
        (Role.Frame, Starting("((ref|reference|coordinate) )?frame$|coordinate system$|axes$")),
    ];

    /// <summary>Null for a name that means nothing here.</summary>
    public static CsvColumn? Parse(string name, int index) =>
        GmatColumn.Named(name, index) ?? FromWords(name, name, index) ?? FromWords(CamelHump().Replace(name, " "), name, index);

    /// <summary>False for a word that says what is measured or by what, as in <c>position.x</c> and <c>ecef.x</c>.</summary>
    public static bool CouldBeACraft(string word) => !Quantity().IsMatch(word) && !IsLoose(word);

    private static CsvColumn? FromWords(string spelling, string name, int index)
    {
        string text = spelling.ToLowerInvariant().Replace('\u00B2', '2');
        string[] words = Numbers.Words(Punctuation().Replace(Wgs84().Replace(text, "wgs84"), " "));
        if (Match(words, [], name, index) is { } column)
            return column;
        return Array.FindAll(words, IsLoose) is [_, ..] loose
            && Match(Array.FindAll(words, word => !IsLoose(word)), loose, name, index) is { Role: <= Role.GpsSeconds } measured
            ? measured
            : null;
    }

    private static CsvColumn? Match(string[] words, string[] loose, string name, int index)
    {
        string text = string.Join(' ', words);
        foreach (var (role, pattern) in Patterns)
        {
            if (pattern.Match(text) is { Success: true } match)
                return new(index, name, role, [.. loose, .. Numbers.Words(text[match.Length..])]);
        }
        return null;
    }

    /// <summary>Words that may stand anywhere in a name: the instrument, the axes, and whether it is a running total.</summary>
    private static bool IsLoose(string word) =>
        word is "eci" or "imu" or "body" || CsvColumn.IsSource(word) || CsvColumn.IsTotal(word)
        || Coordinates.FindFrame(word) is not null;

    private static Regex Starting(string pattern) => new($@"^({pattern})(\b|(?<=jd)(?=tdb|tt|ut))", RegexOptions.ExplicitCapture);

    /// <summary>Also the joints of names that are often run together in lower case, such as ecefvx and hmsl.</summary>
    [GeneratedRegex(@"[\W_]+|(?<=ecef)(?=v?[xyz])|(?<=\b(h|alt|height))(?=msl|hae)", RegexOptions.ExplicitCapture)]
    private static partial Regex Punctuation();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")]
    private static partial Regex CamelHump();

    [GeneratedRegex("wgs[-_ ]84")]
    private static partial Regex Wgs84();

    [GeneratedRegex($"^(r|p|pos|position|{Velocity}|{Acceleration}|{DeltaV}|gyro|mag)$")]
    private static partial Regex Quantity();
}
