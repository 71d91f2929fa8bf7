using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>
/// Dates fixes that have only a time of day. A date may come before its fix, after it, seldom or never, so a fix is held until
/// the next, and all are held until the first date.
/// </summary>
internal sealed class NmeaCalendar(TrajectoryBuilder builder)
{
    private const long SoonNanoseconds = 10_000_000_000;

    private readonly List<(ClockReading Utc, Vector3d EarthFixedKm, int Line)> held = [];

    /// <summary>Of the latest sentence. Until there is a date, its day counts from the first fix's.</summary>
    private ClockReading? clock;

    private (DateOnly Date, long NanosecondOfDay)? doubtful;

    public bool HasDate { get; private set; }

    public void AddFix(long nanosecondOfDay, Vector3d earthFixedKm, int line)
    {
        if (doubtful is var (date, at) && nanosecondOfDay - at is >= 0 and <= SoonNanoseconds && !HasDate)
            AddDate(date, at);
        doubtful = null;
        if (HasDate)
            Release(daysLater: 0);
        if (held.Count >= TrajectoryFile.MaxStates)
            throw TrajectoryBuilder.TooManyStates();
        clock = Next(nanosecondOfDay);
        held.Add((clock.Value, earthFixedKm, line));
    }

    public void AddDate(DateOnly date, long nanosecondOfDay)
    {
        var dated = new ClockReading(DayOf(date), nanosecondOfDay);
        if (!HasDate || (held is [var only] && only.Utc.Nanosecond == nanosecondOfDay))
            Release(dated.Day - Next(nanosecondOfDay).Day);
        (clock, HasDate) = (dated, true);
    }

    /// <summary>A receiver with no fix may give any date. A fix soon after, by the same clock, bears it out.</summary>
    public void AddDoubtfulDate(DateOnly date, long nanosecondOfDay) => doubtful = (date, nanosecondOfDay);

    public void Finish()
    {
        if (HasDate || held.Count == 0)
            Release(daysLater: 0);
        else if (builder.ElapsedFrom is { } given)
            Release(Clocks.Read(given, TimeScale.Utc).Day);
        else
            throw new InputException(
                "the log has no date, which RMC and ZDA carry; give the UTC date of its first fix, as in --epoch 2027-03-14",
                line: held[0].Line);
    }

    private ClockReading Next(long nanosecondOfDay) => clock?.Next(nanosecondOfDay) ?? new(0, nanosecondOfDay);

    /// <summary>A receiver that has missed a rollover of the GPS week is 1,024 weeks behind. The user's epoch shows it.</summary>
    private int DayOf(DateOnly date)
    {
        int day = ClockReading.DayOf(date);
        int weeks = builder.ElapsedFrom is { } near
            ? GpsTime.WeeksLost(near.TdbSeconds - day * Epoch.SecondsPerDay, GpsTime.WeeksPerRollover)
            : 0;
        if (weeks != 0)
            builder.Warn(GpsTime.MovedWarning(weeks));
        return day + 7 * weeks;
    }

    private void Release(int daysLater)
    {
        foreach (var (utc, earthFixedKm, line) in held)
        {
            Epoch epoch = Clocks.EpochOf(utc with { Day = utc.Day + daysLater }, TimeScale.Utc);
            InputException.AtLine(line, () => builder.Add(epoch, earthFixedKm, null));
        }
        held.Clear();
    }
}
