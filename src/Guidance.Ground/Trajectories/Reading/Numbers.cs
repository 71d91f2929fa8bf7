using System.Globalization;
using System.Text.RegularExpressions;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Numbers and units as trajectory files write them.</summary>
internal static partial class Numbers
{
    public const double KmPerM = 1e-3;

    /// <summary>With a decimal point. Fortran's D exponent and a typographic minus are understood.</summary>
    public static double Parse(string text)
    {
        if (TryParse(text, out double number))
            return number;
        string advice = text.Contains(',') ? "; this format needs a decimal point and no commas" : "";
        throw new InputException(text.Length == 0 ? "a number is missing" : $"{UserText.Quoted(text)} is not a number{advice}");
    }

    public static bool TryParse(string text, out double number) =>
        (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number)
            || double.TryParse(Respelled(text), NumberStyles.Float, CultureInfo.InvariantCulture, out number))
        && double.IsFinite(number);

    /// <summary>Keeps more digits than a double, as a Julian date needs.</summary>
    public static decimal ParseExactly(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && Math.Abs(number) < 1e20m
            ? number
            : throw new InputException($"{UserText.Quoted(text)} is not a count of days or seconds");

    /// <summary>Of an angle written as NMEA writes it: 4807.038 is 48 degrees and 7.038 minutes.</summary>
    public static double DegreesOfDdmm(double ddmm) => Math.Abs(ddmm % 100) < 60
        ? Math.Truncate(ddmm / 100) + ddmm % 100 / 60
        : throw new InputException(FormattableString.Invariant($"{ddmm} is not degrees and minutes"));

    public static Vector3d Vector(ReadOnlySpan<string> words) => new(Parse(words[0]), Parse(words[1]), Parse(words[2]));

    public static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static double? KmPer(string unit) => unit.ToUpperInvariant() switch
    {
        "KM" or "KILOMETERS" or "KILOMETRES" => 1,
        "M" or "METERS" or "METRES" => KmPerM,
        "CM" => 1e-5,
        "MM" => 1e-6,
        "FT" or "FEET" => Measure.Foot / 1000,
        "NMI" or "NAUTICALMILES" => Measure.NauticalMile / 1000,
        "MI" or "MILES" => 5280 * Measure.Foot / 1000,
        "AU" => Measure.Au / 1000,
        _ => null,
    };

    /// <summary>Of a speed's name without its punctuation, such as "kms", "fps" or "auday".</summary>
    public static double? KmSPer(string unit) => Speed().Match(unit) is { Success: true } speed
        ? KmPer(speed.Groups["length"].Value is "f" or "F" ? "ft" : speed.Groups["length"].Value)
            / (speed.Groups["day"].Success ? Epoch.SecondsPerDay : 1)
        : null;

    [GeneratedRegex(
        "^(?<length>km|m|cm|mm|ft|f(?=p)|nmi|mi|au|(kilo)?met(er|re)s|feet|miles)p?(s|sec|second|s1|(?<day>d|day))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Speed();

    private static string Respelled(string text) => text.Replace('\u2212', '-').Replace('D', 'E').Replace('d', 'e');
}
