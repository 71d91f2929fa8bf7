using System.Globalization;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Reads a table's time column: dates, counts of days, or the time since an epoch.</summary>
internal sealed class CsvTimes(CsvLayout layout, CsvSettings settings, CsvNumbers numbers, TrajectoryBuilder builder)
{
    private const decimal ModifiedJulianZero = 2_400_000.5m, GmatJulianZero = 2_430_000m, UnixZero = 2_440_587.5m;
    private const string EpochAdvice = "give their zero with --epoch, or in a line such as '# epoch = 2027-03-14T06:00:00Z'";

    private readonly CsvColumn column = layout.Time;
    private DateOrder? shownOrder;
    private Epoch? zero;

    private DateOrder? Order => settings.DateOrder ?? shownOrder;

    public string Cell(string[] row) =>
        layout.TimeOfDay is { } clock ? $"{row[column.Index]} {row[clock.Index]}" : row[column.Index];

    /// <summary>A date such as 3/4/2027 must wait for a later one, such as 3/14/2027, to show which number is the day.</summary>
    public bool MustWait(string cell) =>
        Order is null && Dates.NeedsOrder(cell) && (shownOrder = Dates.OrderShownBy(cell)) is null;

    public Epoch Parse(string cell, TimeScale? scale)
    {
        Epoch epoch = column.Role switch
        {
            Role.JulianDate => Epoch.FromJulianDate(Count(), CountedScale()),
            Role.ModifiedJulianDate => Epoch.FromJulianDate(ModifiedJulianZero + Count(), CountedScale()),
            Role.GmatJulianDate => Epoch.FromJulianDate(GmatJulianZero + Count(), CountedScale()),
            Role.UnixTime => Epoch.FromJulianDate(UnixZero + Count() / 86_400, TimeScale.Utc),
            _ when column.IsElapsed || double.TryParse(cell.Replace(',', '.'), CultureInfo.InvariantCulture, out _) =>
                AtomicTime.After(zero ??= Zero(cell, scale), ElapsedSeconds(cell)),
            _ => Dates.Parse(cell, scale, Order),
        };
        return epoch.AddSeconds(-column.ClockAheadSeconds);

        decimal Count() => Numbers.ParseExactly(numbers.Plain(cell));

        TimeScale CountedScale() => scale ?? throw column.NotUnderstood("add its time system, as in jd_tdb or jd_utc");
    }

    private Epoch Zero(string cell, TimeScale? scale) =>
        builder.ElapsedFrom ?? settings.Epoch(scale) ?? throw new InputException(column.IsElapsed
            ? $"the times in {UserText.Quoted(column.Name)} are elapsed; {EpochAdvice}"
            : $"the time {UserText.Quoted(cell)} is a bare number; write dates, or name the column jd_tdb, mjd_utc or unix. "
                + $"If the times are elapsed seconds, {EpochAdvice}");

    private double ElapsedSeconds(string cell)
    {
        if (cell.TrimStart('-').Split(':') is [var hours, var minutes, var seconds])
            return (numbers.Parse(hours) * 3600 + numbers.Parse(minutes) * 60 + numbers.Parse(seconds))
                * (cell[0] == '-' ? -1 : 1);
        if (column.SecondsPerUnit is null)
            builder.Warn($"the column {UserText.Quoted(column.Name)} gives no unit; it is read as seconds");
        return numbers.Parse(cell) * (column.SecondsPerUnit ?? 1);
    }
}
