using System.Text.RegularExpressions;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>A row's time, as text.</summary>
/// <param name="Calendar">A date that stands beside the week, and so can say which turn of its count this is.</param>
internal readonly record struct TimeCells(string Time, string? Week, string? Calendar)
{
    public bool IsMissing =>
        CsvNumbers.IsMissing(Time) || (Week is not null && CsvNumbers.IsMissing(Week) && !Time.Contains(':'));
}

/// <summary>The columns of a table that give the time.</summary>
internal sealed partial class TimeColumns
{
    private const string Advice =
        "name it epoch, jd or mjd, and add utc, tai, tt, tdb or gps; or name it unix, gps_tow or elapsed_s";

    private readonly CsvColumn? day, calendar;
    private readonly bool isCount, isHhmmss;
    private bool hasCounts;

    public TimeColumns(CsvHeader header)
    {
        CsvColumn[] plain = [.. header.Columns.Where(column => column.IsPlainTime)];
        CsvColumn? date = plain.Where(column => column.Role != Role.GpsSeconds).MinBy(column => column.Role);
        CsvColumn? week = header[Role.GpsWeek].FirstOrDefault();
        CsvColumn? seconds = Array.Find(plain, column => column.Role == Role.GpsSeconds)
            ?? header[Role.Elapsed].FirstOrDefault(column => week is not null && column.Qualifiers is ["seconds" or "secs"]);

        // Beside the receiver's own week and seconds, a date is often only when the row was logged.
        Main = (week is null ? date ?? seconds : seconds ?? date)
            ?? header.Columns.FirstOrDefault(column => column.IsElapsed)
            ?? throw header.Columns.FirstOrDefault(column => column.IsTime)?.NotUnderstood(Advice)
                ?? new InputException($"no column gives the time; {Advice}");
        if (Main.Role is Role.Epoch or Role.Date && Array.Find(plain, column => column.Role == Role.Date) is { } dateAlone
            && TimeOfDayIn(header) is { } clock)
            (day, Main) = (dateAlone, clock);
        Week = Main == seconds || Main.Role is Role.Epoch or Role.Time ? week : null;
        calendar = Week is null ? null : date;
        isCount = Main == seconds;
        TakesTheTablesScale = !isCount || date is null;
        isHhmmss = Main.Qualifiers.Contains("hhmmss");
    }

    public CsvColumn Main { get; }

    /// <summary>Set if a bare number in the main column is the seconds of this week.</summary>
    public CsvColumn? Week { get; }

    public TimeScale? Scale => Main.Scale ?? day?.Scale ?? (isCount ? TimeScale.Gps : null);

    /// <summary>Where a date stands beside the seconds of the week, a stated time system is the date's.</summary>
    public bool TakesTheTablesScale { get; }

    /// <summary>Whether the names rule out a mission's weeks and its elapsed time.</summary>
    public bool SayGps =>
        Main.Role == Role.GpsSeconds || Main.Scale is not null
        || Week?.Name.StartsWith("week", StringComparison.OrdinalIgnoreCase) is false;

    public int CellsNeeded => Math.Max(Main.Index, Math.Max(day?.Index ?? 0, Week?.Index ?? 0)) + 1;

    /// <summary>In the rows so far.</summary>
    public IEnumerable<int> Used =>
        new[] { Main, day, hasCounts ? Week : null }.OfType<CsvColumn>().Select(column => column.Index);

    public TimeCells Cells(string[] row)
    {
        string time = DateFirst(isHhmmss ? Hhmmss().Replace(row[Main.Index], WithColons) : row[Main.Index]);
        hasCounts |= time.Length > 0 && !time.Contains(':');
        bool lacksDate = time is [_, ':', ..] or [_, _, ':', ..]
            || (Main.Role == Role.Time && time.Length > 0 && !time.Contains(':'));
        return new(
            day is not null && lacksDate ? $"{row[day.Index]} {time}" : time,
            Week is null ? null : row[Week.Index], row.ElementAtOrDefault(calendar?.Index ?? -1));
    }

    /// <summary>A column such as <c>utc_time</c> may hold the time of day alone, or the date again too.</summary>
    private static CsvColumn? TimeOfDayIn(CsvHeader header) =>
        header[Role.Epoch].Concat(header[Role.Time]).FirstOrDefault(column => column.IsPlainTime)
        ?? (header[Role.Time].FirstOrDefault() is { } odd ? throw odd.NotUnderstood(Advice) : null);

    /// <summary>u-center puts the date after the time of day.</summary>
    private static string DateFirst(string time) => time is [_, _, ':', ..] ? ClockThenDate().Replace(time, "$2 $1") : time;

    /// <summary>A spreadsheet drops the leading zeros.</summary>
    private static string WithColons(Match digits) => digits.Value.PadLeft(6, '0').Insert(4, ":").Insert(2, ":");

    [GeneratedRegex("^[0-9]{1,6}(?![0-9:])")]
    private static partial Regex Hhmmss();

    [GeneratedRegex(@"^(\S+) +(\S+[-/.][0-9]{4})$")]
    private static partial Regex ClockThenDate();
}
