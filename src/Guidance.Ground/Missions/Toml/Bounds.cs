using System.Globalization;
using System.Text.RegularExpressions;
using Guidance.Core.Units;
using Guidance.Ground.Packets;

namespace Guidance.Ground.Missions.Toml;

/// <summary>The values that a key may take. The limits are written as a user would write them, and show its dimension.</summary>
internal sealed partial class Bounds
{
    private readonly Measure measure;
    private readonly string least;
    private readonly string most;

    public Bounds(string least, string most)
    {
        (this.least, this.most) = (least, most);
        measure = Measure.Of(Split(most)!.Value.Unit)!;
    }

    /// <summary>Any time within the longest flight.</summary>
    public static Bounds Spans { get; } = new("0 h", "94 d");

    public static Bounds Latitudes { get; } = new("-90 deg", "90 deg");

    /// <summary>A longitude, a heading or any other angle, a whole turn either way.</summary>
    public static Bounds Turns { get; } = new("-360 deg", "360 deg");

    /// <summary>A value that the core has a limit for, in SI units.</summary>
    public static double Read(Setting setting, Limit range)
    {
        var (unit, least, most) = range;
        if (unit != SiUnit.Count)
            return new Bounds(SiText.Of(unit, least), SiText.Of(unit, most)).Read(setting);

        int count = setting.AsCount((int)(most / Limit.Million));
        return count * Limit.Million >= least
            ? count
            : throw setting.Fault($"is {count}; it must be {range.Describe()}");
    }

    /// <summary>The value in SI units.</summary>
    public double Read(Setting setting)
    {
        string text = setting.Value switch
        {
            string quoted => quoted,
            Bare { IsNumber: true } bare => bare.Text,
            _ => throw setting.Fault($"must be {measure.Name} in quotes, such as \"{most}\""),
        };
        if (Split(text) is not var (number, unit))
        {
            throw setting.Fault(text.Contains(',', StringComparison.Ordinal)
                ? $"is {setting.Shown}; write the number with a decimal point and no commas"
                : $"is {setting.Shown}, which is not a number and a unit such as \"{most}\"");
        }

        if (unit.Length == 0)
        {
            string example = $"{Setting.Shorten(text.Trim())} {Split(most)!.Value.Unit}";
            throw setting.Fault($"has no unit; write it like \"{example}\" (units: {measure.Symbols})");
        }

        if (measure.SiOf(unit) is not { } size)
        {
            string found = Measure.Of(unit) is { } other ? $"which is {other.Name}" : "in an unknown unit";
            throw setting.Fault($"is {setting.Shown}, {found}; it must be {measure.Name} ({measure.Symbols})");
        }

        double si = number * size;
        return si >= Si(least) && si <= Si(most)
            ? si
            : throw setting.Fault($"is {setting.Shown}; it must be from {least} to {most}");
    }

    /// <summary>An option's value in SI units.</summary>
    public double Parse(string text) => Read(new Setting("the value", text));

    /// <summary>A value in SI units, written in the unit of the upper limit.</summary>
    public string Text(double si)
    {
        string unit = Split(most)!.Value.Unit;
        return FormattableString.Invariant($"{si / measure.SiOf(unit):G6} {unit}");
    }

    public double Si(string text) => Split(text)!.Value.Number * measure.SiOf(Split(text)!.Value.Unit)!.Value;

    private static (double Number, string Unit)? Split(string text)
    {
        if (NumberAndUnit().Match(text.Replace('−', '-').Trim()) is not { Success: true } match)
            return null;
        string digits = match.Groups["number"].Value.Replace("_", "", StringComparison.Ordinal);
        string unit = match.Groups["unit"].Value.Replace('²', '2').Replace("^", "", StringComparison.Ordinal);
        return (double.Parse(digits, CultureInfo.InvariantCulture), unit);
    }

    [GeneratedRegex(@"^(?<number>[+-]?(?>[0-9][0-9_]*(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?)\s*(?<unit>([\p{L}%°]\S*)?)$")]
    private static partial Regex NumberAndUnit();
}
