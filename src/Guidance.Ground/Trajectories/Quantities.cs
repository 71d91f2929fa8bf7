using Guidance.Core.Units;
using Guidance.Ground.Text;
using Guidance.Ground.Trajectories.Reading;

namespace Guidance.Ground.Trajectories;

/// <summary>Quantities on a command line, in the units of a mission file, with or without a space before the unit.</summary>
internal static class Quantities
{
    /// <summary>A length of time from 1 ms to a century. A bare number is in seconds.</summary>
    public static Duration Span(string text) => Si(text, Measure.Time, bareUnit: "s") is >= 1e-3 and < 3.2e9 and var seconds
        ? Duration.FromSeconds(seconds)
        : throw new InputException($"{UserText.Quoted(text)} is not between 1 ms and 100 years");

    /// <summary>A bare number is in km.</summary>
    public static double DistanceKm(string text) => Si(text, Measure.Length, bareUnit: "km") is >= 0 and var metres
        ? metres / 1000
        : throw new InputException($"{UserText.Quoted(text)} is negative");

    public static double AreaPerMassM2PerKg(string text) => Si(text, Measure.AreaPerMass, bareUnit: "m2/kg");

    /// <summary>A radio frequency. A bare number is in Hz. Any letter case will do: no carrier is in millihertz.</summary>
    public static double FrequencyHz(string text)
    {
        foreach (var (symbol, hertz) in new[] { ("GHz", 1e9), ("MHz", 1e6), ("kHz", 1e3), ("Hz", 1), ("", 1) })
        {
            if (text.EndsWith(symbol, StringComparison.OrdinalIgnoreCase)
                && Numbers.TryParse(text[..^symbol.Length], out double number)
                && number * hertz is >= 1e6 and <= 1e12)
                return number * hertz;
        }
        throw new InputException($"{UserText.Quoted(text)} is not a frequency from 1 MHz to 1000 GHz; write it like 2216.5MHz");
    }

    private static double Si(string text, Measure measure, string bareUnit)
    {
        foreach (var (symbol, si) in measure.Units.Append(("", measure.SiOf(bareUnit)!.Value)))
        {
            if (text.EndsWith(symbol, StringComparison.Ordinal) && Numbers.TryParse(text[..^symbol.Length], out double number))
                return number * si;
        }
        throw new InputException(
            $"{UserText.Quoted(text)} is not {measure.Name}: write a number with a decimal point, then {measure.Symbols}");
    }
}
