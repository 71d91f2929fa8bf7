using System.Globalization;
using Guidance.Core.Integration.Methods;
using Guidance.Ground;
using Guidance.Ground.Missions.Toml;

namespace Guidance.Cli.Studies.Inputs;

/// <summary>One option of a study. Its default is written as a user would write it.</summary>
internal abstract record Input(string Name, string? Default, string Help)
{
    private const int LongestList = 32;

    /// <summary>What to call the value in help. A switch has none, and is given as "true".</summary>
    public string? ValueName { get; init; }

    internal static Input<bool> Switch(string name, string help) => new(name, "false", help, text => text == "true");

    /// <summary>A number with a unit, in SI. The limits show its dimension.</summary>
    internal static Input<double> Quantity(string name, string? fallback, string least, string most, string help)
    {
        var bounds = new Bounds(least, most);
        return new(name, fallback, help, text => bounds.Read(new Setting(name, text))) { ValueName = "QUANTITY" };
    }

    /// <summary>A plain number. One that is always in the same unit may be followed by that unit.</summary>
    internal static Input<double> Number(string name, string? fallback, double least, double most, string help, string unit = "")
    {
        return new(name, fallback, help, Read) { ValueName = "NUMBER" };

        double Read(string text)
        {
            string digits = text.Replace("^", "", StringComparison.Ordinal).Replace('²', '2').Trim();
            digits = digits.EndsWith(unit, StringComparison.OrdinalIgnoreCase) ? digits[..^unit.Length] : digits;
            bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            return isNumber && value >= least && value <= most
                ? value
                : throw Refusal(name, text, FormattableString.Invariant($"a number from {least:g} to {most:g}"));
        }
    }

    internal static Input<int> Count(string name, string? fallback, int least, int most, string help)
    {
        return new(name, fallback, help, Read) { ValueName = "N" };

        int Read(string text) =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
                ? value
                : throw Refusal(name, text, FormattableString.Invariant($"a whole number from {least} to {most}"));
    }

    internal static Input<string> Choice(string name, string fallback, string help, params string[] choices)
    {
        return new(name, fallback, help, Read) { ValueName = string.Join('|', choices) };

        string Read(string text) => Array.Find(choices, choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw Refusal(name, text, string.Join(" or ", choices));
    }

    internal static Input<string> Text(string name, string? fallback, string valueName, string help) =>
        new(name, fallback, help, text => text) { ValueName = valueName };

    internal static Input<Method> MethodChoice(string fallback)
    {
        return new("--method", fallback, $"The integrator: {Method.Choices}.", Read) { ValueName = "NAME" };

        static Method Read(string text) => Method.Named(text) ?? throw Refusal("--method", text, Method.Choices);
    }

    /// <summary>The same input, taking several values between commas.</summary>
    internal static Input<T[]> ListOf<T>(Input<T> one)
    {
        return new(one.Name, one.Default, one.Help + " Takes a list.", Read) { ValueName = one.ValueName + ",..." };

        T[] Read(string text) => text.Split(',', StringSplitOptions.TrimEntries) is { Length: <= LongestList } items
            ? [.. items.Select(one.Read).Distinct()]
            : throw Refusal(one.Name, text, $"at most {LongestList} values");
    }

    internal static InputException Refusal(string name, string text, string wanted) =>
        new($"{name} is \"{Setting.Shorten(text)}\"; it must be {wanted}");
}

internal sealed record Input<T>(string Name, string? Default, string Help, Func<string, T> Read) : Input(Name, Default, Help);
