namespace Guidance.Ground.Time;

/// <summary>What one clock shows.</summary>
/// <param name="Day">Days since 2000-01-01.</param>
/// <param name="Nanosecond">Since midnight. In a leap second it passes 86,400 s.</param>
internal readonly record struct ClockReading(int Day, long Nanosecond)
{
    public const long NanosecondsPerDay = 86_400_000_000_000;

    private static readonly int FirstDayNumber = new DateOnly(2000, 1, 1).DayNumber;

    public DateOnly Date => DateOnly.FromDayNumber(FirstDayNumber + Day);

    /// <summary>Since the same clock showed 2000-01-01 12:00, taking every day as 86,400 s.</summary>
    public long NanosecondsSinceJ2000 => Day * NanosecondsPerDay + Nanosecond - NanosecondsPerDay / 2;

    public double DaysSinceJ2000 => Day - 0.5 + (double)Nanosecond / NanosecondsPerDay;

    public static int DayOf(DateOnly date) => date.DayNumber - FirstDayNumber;

    public static ClockReading FromJ2000(long nanoseconds)
    {
        long sinceMidnight = nanoseconds + NanosecondsPerDay / 2;
        long day = Integers.FloorQuotient(sinceMidnight, NanosecondsPerDay);
        return new((int)day, sinceMidnight - day * NanosecondsPerDay);
    }

    /// <summary>Dates the next time of day in a log. A clock that steps back by over an hour has passed midnight.</summary>
    public ClockReading Next(long nanosecond)
    {
        const long hour = NanosecondsPerDay / 24;
        long step = nanosecond - Nanosecond;
        return new(step < -hour ? Day + 1 : step > NanosecondsPerDay - hour ? Day - 1 : Day, nanosecond);
    }
}
