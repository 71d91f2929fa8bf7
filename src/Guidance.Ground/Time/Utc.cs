namespace Guidance.Ground.Time;

/// <summary>
/// UTC against TAI: a drifting rate with small steps until 1972, leap seconds since. Outside the table the nearest offset
/// holds. TAI is counted in nanoseconds since J2000.
/// </summary>
internal static class Utc
{
    private const int MjdOfDayZero = 51_544;

    // From 1961 on, the US Naval Observatory's tai-utc.dat. The row for 1960 is that of the IAU's SOFA library.
    private static readonly Rule[] Rules =
    [
        new(1960, 1, 1.4178180, 37300, 0.001296),
        new(1961, 1, 1.4228180, 37300, 0.001296),
        new(1961, 8, 1.3728180, 37300, 0.001296),
        new(1962, 1, 1.8458580, 37665, 0.0011232),
        new(1963, 11, 1.9458580, 37665, 0.0011232),
        new(1964, 1, 3.2401300, 38761, 0.001296),
        new(1964, 4, 3.3401300, 38761, 0.001296),
        new(1964, 9, 3.4401300, 38761, 0.001296),
        new(1965, 1, 3.5401300, 38761, 0.001296),
        new(1965, 3, 3.6401300, 38761, 0.001296),
        new(1965, 7, 3.7401300, 38761, 0.001296),
        new(1965, 9, 3.8401300, 38761, 0.001296),
        new(1966, 1, 4.3131700, 39126, 0.002592),
        new(1968, 2, 4.2131700, 39126, 0.002592),
        new(1972, 1, 10), new(1972, 7, 11), new(1973, 1, 12), new(1974, 1, 13), new(1975, 1, 14), new(1976, 1, 15),
        new(1977, 1, 16), new(1978, 1, 17), new(1979, 1, 18), new(1980, 1, 19), new(1981, 7, 20), new(1982, 7, 21),
        new(1983, 7, 22), new(1985, 7, 23), new(1988, 1, 24), new(1990, 1, 25), new(1991, 1, 26), new(1992, 7, 27),
        new(1993, 7, 28), new(1994, 7, 29), new(1996, 1, 30), new(1997, 7, 31), new(1999, 1, 32), new(2006, 1, 33),
        new(2009, 1, 34), new(2012, 7, 35), new(2015, 7, 36), new(2017, 1, 37),
    ];

    public static long ToTai(ClockReading utc) => utc.NanosecondsSinceJ2000 + TaiLessUtc(utc);

    public static ClockReading FromTai(long tai)
    {
        int day = ClockReading.FromJ2000(tai).Day;
        if (tai < ToTai(new(day, 0)))
            day--;
        return new(day, UtcSinceMidnight(day, tai));
    }

    /// <summary>What the clock shows, in nanoseconds, at the moment that it turns to the next day.</summary>
    public static long DayLength(int day) => UtcSinceMidnight(day, ToTai(new(day + 1, 0)));

    private static long UtcSinceMidnight(int day, long tai)
    {
        long elapsed = tai - ToTai(new(day, 0));
        double drift = DriftSecondsPerDay(day) / Epoch.SecondsPerDay;
        return elapsed - (long)Math.Round(elapsed * drift / (1 + drift));
    }

    private static long TaiLessUtc(ClockReading utc)
    {
        int day = Math.Max(utc.Day, Rules[0].FirstDay);
        Rule rule = RuleOn(day);
        double atMidnight = rule.OffsetSeconds + (day + MjdOfDayZero - rule.ReferenceMjd) * rule.SecondsPerDay;
        return (long)Math.Round(atMidnight * 1e9)
            + (long)Math.Round(utc.Nanosecond * DriftSecondsPerDay(utc.Day) / Epoch.SecondsPerDay);
    }

    private static double DriftSecondsPerDay(int day) => day < Rules[0].FirstDay ? 0 : RuleOn(day).SecondsPerDay;

    private static Rule RuleOn(int day)
    {
        int index = Rules.Length - 1;
        while (Rules[index].FirstDay > day)
            index--;
        return Rules[index];
    }

    /// <summary>From the first of a month, TAI - UTC = offset + (MJD - reference) * rate.</summary>
    private sealed record Rule(int Year, int Month, double OffsetSeconds, int ReferenceMjd = 0, double SecondsPerDay = 0)
    {
        public int FirstDay { get; } = ClockReading.DayOf(new(Year, Month, 1));
    }
}
