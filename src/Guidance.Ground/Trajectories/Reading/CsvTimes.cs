using System.Globalization;
using System.Text.RegularExpressions;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Reads a table's times: dates, counts of days, GPS weeks and seconds, times of day, or elapsed times.</summary>
internal sealed partial class CsvTimes(TimeColumns columns, CsvSettings settings, CsvNumbers numbers, TrajectoryBuilder builder)
{
    private const decimal ModifiedJulianZero = 2_400_000.5m, GmatJulianZero = 2_430_000m, UnixZero = 2_440_587.5m;
    private const string EpochAdvice = "with --epoch, or in a line such as '# epoch = 2027-03-14T06:00:00Z'";

    /// <summary>A count of GPS seconds that is past this, in 1989, runs from 1980 and not from the week's start.</summary>
    private const decimal FewestSecondsSince1980 = 300_000_000;

    private readonly CsvColumn column = columns.Main;
    private readonly bool isElapsed = columns.Main.IsElapsed;
    private readonly double? secondsPerUnit = columns.Main.SecondsPerUnit;
    private readonly bool isUtc = columns.Main.Scale == TimeScale.Utc;
    private DateOrder? shownOrder;
    private bool hasClockTimes;
    private Epoch? given;

    /// <summary>Loggers also give that name to the UTC that they have from the receiver.</summary>
    public string? Warning => hasClockTimes && column.Qualifiers is ["gps", "time"]
        ? $"the column {UserText.Quoted(column.Name)} is read as GPS time, which is ahead of UTC; if it is UTC, name it time_utc"
        : null;

    private DateOrder? Order => settings.DateOrder ?? shownOrder;

    /// <summary>A date such as 3/4/2027 must wait for a later one, such as 3/14/2027, to show which number is the day.</summary>
    public bool MustWait(string cell) =>
        Order is null && Dates.NeedsOrder(cell) && (shownOrder = Dates.OrderShownBy(cell)) is null;

    public Epoch Parse(TimeCells cells, TimeScale? scale)
    {
        string cell = cells.Time;
        bool isNumber = double.TryParse(cell.Replace(',', '.'), CultureInfo.InvariantCulture, out double number);
        hasClockTimes |= !isNumber;
        Epoch epoch = column.Role switch
        {
            Role.JulianDate => Epoch.FromJulianDate(Count(cell), CountedScale()),
            Role.ModifiedJulianDate => Epoch.FromJulianDate(ModifiedJulianZero + Count(cell), CountedScale()),
            Role.GmatJulianDate => Epoch.FromJulianDate(GmatJulianZero + Count(cell), CountedScale()),
            Role.UnixTime => Epoch.FromJulianDate(UnixZero + Seconds(cell) / 86_400, TimeScale.Utc),
            Role.GpsSeconds => FromGpsCount(cells, scale ?? TimeScale.Gps),
            _ when isNumber && (cells.Week is not null || (scale == TimeScale.Gps && number > (double)FewestSecondsSince1980)) =>
                FromGpsCount(cells, scale ?? TimeScale.Gps),
            _ when isNumber && !isElapsed && isUtc => throw column.NotUnderstood(
                $"{UserText.Quoted(cell)} is a bare number; name the column unix, or utc_hhmmss ({ColumnMap.Advice})"),
            _ when isElapsed || isNumber => AtomicTime.After(Zero(cell, scale), ElapsedSeconds(cell)),
            _ when cell is [_, ':', ..] or [_, _, ':', ..] && TimeOfDay().IsMatch(cell) => FromTimeOfDay(cell, scale),
            _ => Dates.Parse(cell, scale, Order),
        };
        return epoch.AddSeconds(-column.ClockAheadSeconds);

        TimeScale CountedScale() => scale ?? throw column.NotUnderstood("add its time system, as in jd_tdb or jd_utc");
    }

    private decimal Count(string cell) => Numbers.ParseExactly(numbers.Plain(cell));

    private decimal Seconds(string cell) => Count(cell) * (decimal)(secondsPerUnit ?? 1);

    private Epoch? Given(TimeScale? scale) => given ??= builder.ElapsedFrom ?? settings.Epoch(scale);

    private Epoch Zero(string cell, TimeScale? scale) => Given(scale) ?? throw new InputException(isElapsed
        ? $"the times in {UserText.Quoted(column.Name)} are elapsed; give their zero {EpochAdvice}"
        : $"the time {UserText.Quoted(cell)} is a bare number; write dates, or name the column jd_tdb, mjd_utc, unix, unix_ms "
            + $"or gps_tow ({ColumnMap.Advice}). If the times are elapsed seconds, give their zero {EpochAdvice}");

    private double ElapsedSeconds(string cell)
    {
        if (cell.TrimStart('-').Split(':') is [var hours, var minutes, var seconds])
            return (numbers.Parse(hours) * 3600 + numbers.Parse(minutes) * 60 + numbers.Parse(seconds))
                * (cell[0] == '-' ? -1 : 1);
        if (secondsPerUnit is null)
            builder.Warn($"the column {UserText.Quoted(column.Name)} gives no unit; it is read as seconds");
        return numbers.Parse(cell) * (secondsPerUnit ?? 1);
    }

    private Epoch FromTimeOfDay(string cell, TimeScale? scale)
    {
        // On this day, 23:59:60 is a time too.
        const string LeapDay = "2016-12-31";
        TimeScale clock = scale ?? TimeScale.Utc;
        long nanosecond = Clocks.Read(Dates.Parse($"{LeapDay} {cell}", clock), clock).Nanosecond;
        if (builder.Latest is { } latest)
            return Clocks.EpochOf(Clocks.Read(latest, clock).Next(nanosecond), clock);
        Epoch date = Given(scale)
            ?? throw new InputException($"the time {UserText.Quoted(cell)} has no date; give the first row's {EpochAdvice}");
        return Clocks.EpochOf(new(Clocks.Read(date, clock).Day, nanosecond), clock);
    }

    private Epoch FromGpsCount(TimeCells cells, TimeScale scale)
    {
        decimal seconds = Seconds(cells.Time);

        // A u-blox counts iTOW in whole milliseconds, and u-center shows it in seconds with three decimals.
        bool isItow = secondsPerUnit is null && column.Qualifiers.Contains("itow");
        if (isItow && (seconds.Scale == 0 || seconds > GpsTime.SecondsPerWeek))
            seconds /= 1000;
        if (seconds > FewestSecondsSince1980 && (cells.Week is null || IsIn(Week(cells.Week), seconds)))
            return GpsTime.At(0, seconds, scale);
        if (seconds is < 0 or >= 2 * GpsTime.SecondsPerWeek)
            throw column.NotUnderstood(
                $"{UserText.Quoted(cells.Time)} is not in a week; name it gps_tow_ms or unix if it is that ({ColumnMap.Advice})");
        return GpsTime.At(FullWeek(cells, seconds, scale), seconds, scale);
    }

    private int FullWeek(TimeCells cells, decimal seconds, TimeScale scale)
    {
        if (cells.Week is null)
        {
            return GpsTime.FullWeek(0, seconds, weeksPerCycle: 1, builder.Latest ?? Given(scale) ?? throw new InputException(
                $"no column gives the GPS week; give a time within three days of the first row {EpochAdvice}"));
        }

        int week = Week(cells.Week);
        if (week < GpsTime.WeeksPerRollover && builder.Latest is null && !columns.SayGps)
            throw columns.Week!.NotUnderstood(
                $"if it counts GPS weeks, name {UserText.Quoted(column.Name)} gps_tow; if not, give it --column NAME=ignore");
        Epoch? near = builder.Latest ?? builder.ElapsedFrom;
        if (near is null && week < GpsTime.WeeksPerRollover)
        {
            near = cells.Calendar is { } date && Dates.LooksLikeOne(date)
                ? Dates.Parse(date, TimeScale.Utc, Order)
                : Given(scale) ?? throw new InputException(
                    $"GPS week {week} may have rolled over, as it does at 1,024; give a date near the log's {EpochAdvice}");
        }
        int full = near is { } epoch ? GpsTime.FullWeek(week, seconds, GpsTime.WeeksPerRollover, epoch) : week;
        if (full != week && week >= GpsTime.WeeksPerRollover && builder.Latest is null)
            builder.Warn(GpsTime.MovedWarning(full - week));
        return full;
    }

    private int Week(string cell) =>
        Count(cell.Length == 5 ? ThousandsMark().Replace(cell, "") : cell) is >= 0 and < 10_000 and var count
        && decimal.IsInteger(count)
            ? (int)count
            : throw columns.Week!.NotUnderstood($"{UserText.Quoted(cell)} is not a GPS week");

    /// <summary>Unix time is as large a count as the seconds since 1980, and only the week tells them apart.</summary>
    private static bool IsIn(int week, decimal secondsSince1980) =>
        (decimal.Floor(secondsSince1980 / GpsTime.SecondsPerWeek) - week) % GpsTime.WeeksPerRollover == 0;

    [GeneratedRegex("^[0-9]{1,2}:[0-9]{2}:[0-9]{2}([.,][0-9]*)?Z?$")]
    private static partial Regex TimeOfDay();

    /// <summary>A week is whole, so the mark in 2,461 or 2.461 is no decimal one.</summary>
    [GeneratedRegex("(?<=^[1-9])[,.](?!000)")]
    private static partial Regex ThousandsMark();
}
