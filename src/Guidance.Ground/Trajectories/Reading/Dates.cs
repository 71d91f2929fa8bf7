using System.Globalization;
using System.Text.RegularExpressions;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>Times as Horizons, STK and spreadsheets write them, wherever only one reading is possible.</summary>
internal static partial class Dates
{
    private const string Clock = """
        ( (T|,?\s+) (?<h>[0-9]{1,2}) : (?<min>[0-9]{2}|\ [0-9]) (: \ ? (?<s>[0-9]{1,2}) ([.,] (?<f>[0-9]*))? )?
          \s* (?<half>[AP]M)? )?
        \s* (?<zone> Z | [+-][0-9]{2} (:?[0-9]{2})? )? \s* (?<scale>[A-Z][A-Z0-9]{1,3})? $
        """;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames;

    /// <param name="scale">What the file says elsewhere. A time may also name its own; one that does neither is UTC.</param>
    /// <param name="order">Settles a date such as 3/4/2027.</param>
    public static Epoch Parse(string text, TimeScale? scale, DateOrder? order = null)
    {
        // Spreadsheets put no-break spaces in dates.
        text = text.Replace('\u00A0', ' ').Replace('\u202F', ' ');
        if (Epoch.TryParse(text, scale ?? TimeScale.Utc, out Epoch epoch, out string problem))
            return epoch;
        if (AsIso(text) is { } iso)
            return Epoch.Parse(iso, scale ?? TimeScale.Utc);
        if (Pattern().Match(text.Trim()) is not { Success: true } match)
            throw new InputException(problem);
        if (match.Groups["y"].Length < 4)
            throw new InputException($"{UserText.Quoted(text)} has no four-digit year; write dates as year-month-day");

        string Part(string name) => match.Groups[name].Value;
        TimeScale? own = Part("scale").ToUpperInvariant() switch
        {
            "" => null,
            "UT" or "GMT" or "UTCG" => TimeScale.Utc,
            var name => Coordinates.ScaleNamed(name),
        };
        if (own is not null && scale is not null && own != scale)
            throw new InputException(
                $"{UserText.Quoted(text)} is not in the file's time system, {scale.ToString()!.ToUpperInvariant()}");

        (int month, int day) = match.Groups["either"].Success
            ? MonthAndDay(match, order)
            : (MonthNumber(Part("m")), Whole(Part("d")));
        int hour = Part("half") is [var half, _] ? Whole(Part("h")) % 12 + (half is 'P' or 'p' ? 12 : 0) : Whole(Part("h"));
        string date = $"{Part("y")}-{month:00}-{day:00}";
        string time = $"{hour:00}:{Whole(Part("min")):00}:{Whole(Part("s")):00}.{Part("f")}";
        return Epoch.Parse($"{date}T{time}{Part("zone")}", own ?? scale ?? TimeScale.Utc);
    }

    public static bool LooksLikeOne(string text) =>
        Epoch.TryParse(text, TimeScale.Utc, out _) || Pattern().IsMatch(text) || AsIso(text) is not null;

    public static bool NeedsOrder(string text) => text is [_, '/' or '-', ..] or [_, _, '/' or '-', ..] && Either(text).Success;

    /// <summary>Null unless one of the two numbers is too large for a month.</summary>
    public static DateOrder? OrderShownBy(string text) => Either(text).Captures switch
    {
        [var first, _] when Whole(first.Value) > 12 => DateOrder.DayFirst,
        [_, var second] when Whole(second.Value) > 12 => DateOrder.MonthFirst,
        _ => null,
    };

    public static DateOrder OrderNamed(string name) => Coordinates.Key(name) switch
    {
        "DMY" or "DAYFIRST" => DateOrder.DayFirst,
        "MDY" or "MONTHFIRST" => DateOrder.MonthFirst,
        _ => throw Coordinates.Unsupported("date order", name, "DMY or MDY"),
    };

    /// <summary>ISO 8601's form without separators, and a day of the year after a slash or a colon.</summary>
    private static string? AsIso(string text) =>
        Compact().Match(text) is { Success: true } compact ? compact.Result("$1-$2-$3T$4:$5:$6")
        : DayOfYear().Match(text) is { Success: true } day ? day.Result("$1-$2T$3")
        : null;

    private static Group Either(string text) => Pattern().Match(text.Trim()).Groups["either"];

    private static (int Month, int Day) MonthAndDay(Match date, DateOrder? order)
    {
        int[] numbers = [.. date.Groups["either"].Captures.Select(number => Whole(number.Value))];
        return (order ?? OrderShownBy(date.Value)) switch
        {
            DateOrder.DayFirst => (numbers[1], numbers[0]),
            null when numbers[0] != numbers[1] => throw new InputException(
                $"{UserText.Quoted(date.Value)} may put the day or the month first; write dates as year-month-day, "
                + "or above a table add '# date_order = DMY' or '# date_order = MDY'"),
            _ => (numbers[0], numbers[1]),
        };
    }

    private static int MonthNumber(string month) => char.IsAsciiDigit(month[0])
        ? Whole(month)
        : 1 + Array.FindIndex(Months, 0, 12, name => month.StartsWith(name, StringComparison.OrdinalIgnoreCase));

    private static int Whole(string digits) => int.Parse("0" + digits.Trim(), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^([0-9]{4})([0-9]{2})([0-9]{2})T([0-9]{2})([0-9]{2})([0-9]{2}\S*)$")]
    private static partial Regex Compact();

    [GeneratedRegex("^([0-9]{4})[/:]([0-9]{3})[ :/T]([0-9]{2}:.*)$")]
    private static partial Regex DayOfYear();

    [GeneratedRegex("""
        ^(A\.D\.\s+)?
        ( (?<y>[0-9]{4}) [-/.\ ] (?<m>[0-9]{1,2}|[A-Z]{3,9}) [-/.\ ] (?<d>[0-9]{1,2})
        | (?<d>[0-9]{1,2}) [-\ ]+ (?<m>[A-Z]{3,9}) [-\ ]+ (?<y>[0-9]{4}|[0-9]{2})
        | (?<m>[A-Z]{3,9}) \ + (?<d>[0-9]{1,2}) ,?\ + (?<y>[0-9]{4})
        | (?<d>[0-9]{1,2}) \. (?<m>[0-9]{1,2}) \. (?<y>[0-9]{4})
        | (?<either>[0-9]{1,2}) [-/] (?<either>[0-9]{1,2}) [-/] (?<y>[0-9]{2,4}) )
        """ + Clock, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
