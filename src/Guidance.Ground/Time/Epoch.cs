using Guidance.Core.Units;

namespace Guidance.Ground.Time;

/// <summary>An instant between 1750 and 2250, held exactly so that sums and differences lose nothing.</summary>
/// <param name="TdbNanoseconds">Since J2000, which is 2000-01-01 12:00 TDB.</param>
public readonly record struct Epoch(long TdbNanoseconds) : IComparable<Epoch>
{
    public const double SecondsPerDay = 86_400;

    internal const double LimitSeconds = 251 * 365.25 * SecondsPerDay;

    private const double J2000JulianDate = 2_451_545;

    /// <summary>To the nearest microsecond: how a load dates its mission time zero.</summary>
    public Duration SinceJ2000 => new(Integers.RoundedQuotient(TdbNanoseconds, 1000));

    public double TdbSeconds => TdbNanoseconds / 1e9;

    public double TdbCenturies => TdbSeconds / (36_525 * SecondsPerDay);

    public static Epoch operator +(Epoch epoch, Duration span) => epoch.Add((Int128)span.Microseconds * 1000);

    public static Epoch operator -(Epoch epoch, Duration span) => epoch.Add((Int128)span.Microseconds * -1000);

    /// <summary>To the nearest microsecond. <see cref="SecondsSince"/> keeps the nanoseconds.</summary>
    public static Duration operator -(Epoch later, Epoch earlier) => Duration.FromSeconds(later.SecondsSince(earlier));

    public static bool operator <(Epoch left, Epoch right) => left.TdbNanoseconds < right.TdbNanoseconds;

    public static bool operator >(Epoch left, Epoch right) => right < left;

    public static bool operator <=(Epoch left, Epoch right) => !(right < left);

    public static bool operator >=(Epoch left, Epoch right) => !(left < right);

    public static Epoch FromJ2000(Duration sinceJ2000) => default(Epoch) + sinceJ2000;

    /// <summary>
    /// Reads ISO 8601 in calendar (<c>1968-12-21T12:51:00Z</c>) or day-of-year (<c>1968-356T12:51:00</c>) form. A final Z
    /// is allowed in any scale, as CCSDS allows it; an offset such as +02:00 only in UTC.
    /// </summary>
    /// <exception cref="InputException">It is not a time. The caller adds the place.</exception>
    public static Epoch Parse(string text, TimeScale scale = TimeScale.Utc) =>
        TryParse(text, scale, out Epoch epoch, out string problem) ? epoch : throw new InputException(problem);

    public static bool TryParse(string text, TimeScale scale, out Epoch epoch) => TryParse(text, scale, out epoch, out _);

    public static bool TryParse(string text, TimeScale scale, out Epoch epoch, out string problem)
    {
        problem = IsoTime.Read(text, scale, out ClockReading reading) ?? "";
        epoch = problem.Length == 0 ? Clocks.EpochOf(reading, scale) : default;
        return problem.Length == 0;
    }

    /// <summary>A decimal keeps every digit that a file prints; a double would round to 40 microseconds.</summary>
    public static Epoch FromJulianDate(decimal julianDate, TimeScale scale)
    {
        if (Math.Abs((double)julianDate - J2000JulianDate) > LimitSeconds / SecondsPerDay)
            throw OutOfRange();
        decimal days = julianDate - (decimal)J2000JulianDate + 0.5m;
        decimal day = Math.Floor(days);
        return Clocks.EpochOf(new((int)day, (long)Math.Round((days - day) * ClockReading.NanosecondsPerDay)), scale);
    }

    public static Epoch FromJulianDate(double julianDate, TimeScale scale) =>
        Math.Abs(julianDate) < 1e7
            ? FromJulianDate((decimal)Math.Floor(julianDate) + (decimal)(julianDate - Math.Floor(julianDate)), scale)
            : throw OutOfRange();

    public static Epoch Min(Epoch a, Epoch b) => a < b ? a : b;

    public static Epoch Max(Epoch a, Epoch b) => a > b ? a : b;

    public Epoch AddSeconds(double seconds)
    {
        if (!(Math.Abs(seconds) < 2 * LimitSeconds))
            throw OutOfRange();
        double whole = Math.Floor(seconds);
        return Add((Int128)(long)whole * 1_000_000_000 + (long)Math.Round((seconds - whole) * 1e9));
    }

    public double SecondsSince(Epoch earlier) => (double)((Int128)TdbNanoseconds - earlier.TdbNanoseconds) / 1e9;

    public double JulianDate(TimeScale scale) => J2000JulianDate + Clocks.Read(this, scale).DaysSinceJ2000;

    /// <summary>ISO 8601 with no zone letter, rounded to 0 to 9 decimals of a second.</summary>
    public string Format(TimeScale scale, int decimals = 3) => IsoTime.Write(Clocks.Read(this, scale), scale, decimals);

    /// <summary>ISO 8601 UTC to the millisecond, with its Z.</summary>
    public override string ToString() => Format(TimeScale.Utc) + "Z";

    public int CompareTo(Epoch other) => TdbNanoseconds.CompareTo(other.TdbNanoseconds);

    private static InputException OutOfRange() => new($"the time is outside {IsoTime.Years}");

    private Epoch Add(Int128 nanoseconds)
    {
        Int128 sum = TdbNanoseconds + nanoseconds;
        return Int128.Abs(sum) < (long)(LimitSeconds * 1e9) ? new((long)sum) : throw OutOfRange();
    }
}
