namespace Guidance.Ground.Time;

/// <summary>Conversions between the time scales, by way of TT. All counts are nanoseconds since J2000.</summary>
internal static class Clocks
{
    private const long TtLessTai = 32_184_000_000;
    private const long TtLessGps = TtLessTai + 19_000_000_000;

    public static Epoch EpochOf(ClockReading reading, TimeScale scale) => scale switch
    {
        TimeScale.Tdb => new(reading.NanosecondsSinceJ2000),
        TimeScale.Tt => FromTt(reading.NanosecondsSinceJ2000),
        TimeScale.Tai => FromTt(reading.NanosecondsSinceJ2000 + TtLessTai),
        TimeScale.Gps => FromTt(reading.NanosecondsSinceJ2000 + TtLessGps),
        _ => FromTt(Utc.ToTai(reading) + TtLessTai),
    };

    public static ClockReading Read(Epoch epoch, TimeScale scale) => scale switch
    {
        TimeScale.Tdb => ClockReading.FromJ2000(epoch.TdbNanoseconds),
        TimeScale.Tt => ClockReading.FromJ2000(ToTt(epoch)),
        TimeScale.Tai => ClockReading.FromJ2000(ToTt(epoch) - TtLessTai),
        TimeScale.Gps => ClockReading.FromJ2000(ToTt(epoch) - TtLessGps),
        _ => Utc.FromTai(ToTt(epoch) - TtLessTai),
    };

    public static long DayLength(int day, TimeScale scale) =>
        scale == TimeScale.Utc ? Utc.DayLength(day) : ClockReading.NanosecondsPerDay;

    private static Epoch FromTt(long tt) => new(tt + TdbLessTt(tt));

    // The difference changes by under 0.001 ns across its own 1.7 ms, so one clock's time serves for the other's.
    private static long ToTt(Epoch epoch) => epoch.TdbNanoseconds - TdbLessTt(epoch.TdbNanoseconds);

    /// <summary>The seven largest terms of Fairhead and Bretagnon's series: good to about 10 microseconds.</summary>
    public static long TdbLessTt(long nanoseconds)
    {
        double t = new Epoch(nanoseconds).TdbCenturies;
        double microseconds = 1657 * PortableMath.Sin(628.3076 * t + 6.2401)
            + 22 * PortableMath.Sin(575.3385 * t + 4.2970)
            + 14 * PortableMath.Sin(1256.6152 * t + 6.1969)
            + 5 * PortableMath.Sin(606.9777 * t + 4.0212)
            + 5 * PortableMath.Sin(52.9691 * t + 0.4444)
            + 2 * PortableMath.Sin(21.3299 * t + 5.5431)
            + 10 * t * PortableMath.Sin(628.3076 * t + 4.2490);
        return (long)Math.Round(microseconds * 1000);
    }
}
