using System.Globalization;
using System.Text.RegularExpressions;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Times as Horizons, STK and spreadsheets write them, wherever only one reading is possible.</summary>
internal static partial class Dates
{
    private const string Clock = """
        ( (T|,?\s+) (?<h>[0-9]{1,2}) : (?<min>[0-9]{2}) (: (?<s>[0-9]{1,2}) ([.,] (?<f>[0-9]*))? )? \s* (?<half>[AP]M)? )?
        \s* (?<zone> Z | [+-][0-9]{2} (:?[0-9]{2})? )? \s* (?<scale>[A-Z][A-Z0-9]{1,3})? $
        """;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames;

    /// <param name="scale">What the file says elsewhere. A time may also name its own; one that does neither is UTC.</param>
    public static Epoch Parse(string text, TimeScale? scale)
    {
        if (Epoch.TryParse(text, scale ?? TimeScale.Utc, out Epoch epoch, out string problem))
            return epoch;
        if (Pattern().Match(text.Trim()) is not { Success: true } match)
            throw new InputException(problem);
        if (match.Groups["either"].Success)
            throw new InputException(
                $"{UserText.Quoted(text)} is in a form that may put the day or the month first; write dates as year-month-day");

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

        int month = char.IsAsciiDigit(Part("m")[0])
            ? Whole(Part("m"))
            : 1 + Array.FindIndex(Months, 0, 12, name => Part("m").StartsWith(name, StringComparison.OrdinalIgnoreCase));
        int hour = Part("half") is [var half, _] ? Whole(Part("h")) % 12 + (half is 'P' or 'p' ? 12 : 0) : Whole(Part("h"));
        string date = $"{Part("y")}-{month:00}-{Whole(Part("d")):00}";
        string time = $"{hour:00}:{Whole(Part("min")):00}:{Whole(Part("s")):00}.{Part("f")}";
        return Epoch.Parse($"{date}T{time}{Part("zone")}", own ?? scale ?? TimeScale.Utc);
    }

    public static bool LooksLikeOne(string text) => Epoch.TryParse(text, TimeScale.Utc, out _) || Pattern().IsMatch(text);

    private static int Whole(string digits) => int.Parse("0" + digits, CultureInfo.InvariantCulture);

    [GeneratedRegex("""
        ^(A\.D\.\s+)?
        ( (?<y>[0-9]{4}) [-/.\ ] (?<m>[0-9]{1,2}|[A-Z]{3,9}) [-/.\ ] (?<d>[0-9]{1,2})
        | (?<d>[0-9]{1,2}) [-\ ]+ (?<m>[A-Z]{3,9}) [-\ ]+ (?<y>[0-9]{4})
        | (?<m>[A-Z]{3,9}) \ + (?<d>[0-9]{1,2}) ,?\ + (?<y>[0-9]{4})
        | (?<d>[0-9]{1,2}) \. (?<m>[0-9]{1,2}) \. (?<y>[0-9]{4})
        | (?<either>[0-9]{1,2} [-/] [0-9]{1,2} [-/] [0-9]{2,4}) )
        """ + Clock, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
