using System.Globalization;
using System.Text.RegularExpressions;
using Guidance.Ground.Text;

namespace Guidance.Ground.Time;

/// <summary>ISO 8601 text. <see cref="DateTime"/> will not do: it has no 23:59:60 and no day-of-year form.</summary>
internal static partial class IsoTime
{
    public const string Years = "the years 1750 to 2249";

    private const long Second = 1_000_000_000;
    private const long Minute = 60 * Second;
    private const int MinutesPerDay = 1440;
    private const int LongestText = 64;

    /// <returns>What is wrong with the text, or null.</returns>
    public static string? Read(string text, TimeScale scale, out ClockReading reading)
    {
        reading = default;
        text = text.Trim();
        if (text.Length > LongestText || Pattern().Match(text) is not { Success: true } match)
            return $"{UserText.Quoted(text)} is not a time; write it like 1968-12-21T12:51:00Z";
        if (Field(match, "year") is < 1750 or > 2249)
            return $"'{text}' is outside {Years}";
        if (DateOf(match) is not { } date)
            return $"'{text}' is not a date in the calendar";
        if (match.Groups["sign"].Success && scale != TimeScale.Utc)
            return $"'{text}' has a time zone, which only UTC can have";
        if (Field(match, "hour") > 23 || Field(match, "minute") > 59)
            return $"'{text}' is not a time of day";

        int zoneMinutes = (match.Groups["sign"].Value == "-" ? -1 : 1) * (Field(match, "zh") * 60 + Field(match, "zm"));
        int minutes = Field(match, "hour") * 60 + Field(match, "minute") - zoneMinutes;
        int carry = (int)Integers.FloorQuotient(minutes, MinutesPerDay);
        int day = ClockReading.DayOf(date) + carry;
        long minuteStart = (minutes - carry * MinutesPerDay) * Minute;
        long minuteLength = minuteStart == (MinutesPerDay - 1) * Minute ? Clocks.DayLength(day, scale) - minuteStart : Minute;
        decimal nanoseconds = decimal.Parse("0" + match.Groups["second"].Value, CultureInfo.InvariantCulture) * Second;
        if (nanoseconds >= minuteLength)
            return $"'{text}' has more seconds than that minute of {scale.ToString().ToUpperInvariant()} had";

        reading = new(day, minuteStart + (long)Math.Round(nanoseconds));
        return null;
    }

    public static string Write(ClockReading reading, TimeScale scale, int decimals)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(decimals);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(decimals, 9);
        long tick = Second;
        for (int i = 0; i < decimals; i++)
            tick /= 10;

        long rounded = Integers.RoundedQuotient(reading.Nanosecond, tick) * tick;
        reading = rounded < Clocks.DayLength(reading.Day, scale) ? new(reading.Day, rounded) : new(reading.Day + 1, 0);
        long minutes = Math.Min(reading.Nanosecond / Minute, MinutesPerDay - 1);
        (long seconds, long fraction) = Math.DivRem(reading.Nanosecond - minutes * Minute, Second);
        string text = FormattableString.Invariant(
            $"{reading.Date:yyyy-MM-dd}T{minutes / 60:00}:{minutes % 60:00}:{seconds:00}.{fraction:000000000}");
        return text[..^(decimals == 0 ? 10 : 9 - decimals)];
    }

    private static DateOnly? DateOf(Match match)
    {
        (int year, int month, int day) = (Field(match, "year"), Field(match, "month"), Field(match, "day"));
        if (!match.Groups["month"].Success)
            return day >= 1 && day <= (DateTime.IsLeapYear(year) ? 366 : 365) ? new DateOnly(year, 1, 1).AddDays(day - 1) : null;
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new(year, month, day) : null;
    }

    private static int Field(Match match, string name) =>
        match.Groups[name] is { Success: true } group ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex("""
        ^(?<year>[0-9]{4}) - ( (?<month>[0-9]{2}) - (?<day>[0-9]{2}) | (?<day>[0-9]{3}) )
        ( [Tt\ ] (?<hour>[0-9]{2}) : (?<minute>[0-9]{2}) ( : (?<second>[0-9]{2} (\.[0-9]*)?) )?
          ( [Zz] | (?<sign>[+-]) (?<zh>[01][0-9]) (:? (?<zm>[0-5][0-9]))? )? )? $
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
