using System.Globalization;
using System.Text.Json;
using Guidance.Core.Units;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Missions.Toml;

/// <summary>A number or a date that has no quotes, as it was written.</summary>
internal sealed record Bare(string Text, bool IsNumber);

/// <summary>One value, and where it stands if it is in a file. It is a string, bool, Bare, list of settings or Section.</summary>
internal sealed record Setting(string Name, object Value, string? File = null, int? Line = null)
{
    public string Shown => Value switch
    {
        string text => $"\"{Shorten(text)}\"",
        Bare bare => Shorten(bare.Text),
        bool flag => flag ? "true" : "false",
        Section => "a table",
        _ => "a list",
    };

    /// <summary>A date has dashes, colons or slashes after its first digit; a span of time has none.</summary>
    public bool IsDate => Value is Bare { IsNumber: false }
        || (Value is string text && text.Trim() is [_, .. var rest] && rest.AsSpan().ContainsAny("-:/"));

    public static string WordFor(Enum choice) => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString());

    /// <summary>A user's text made fit for a one-line message.</summary>
    public static string Shorten(string text, int longest = 40) =>
        UserText.Printable(text.Length > longest ? $"{text[..longest]}..." : text);

    public InputException Fault(string problem) => new($"{Name} {problem}", File, Line);

    public string AsText() =>
        Value is not string text ? throw Fault($"is {Shown}; it must be text in quotes")
        : text.Any(char.IsControl) ? throw Fault("must be one line, without control characters")
        : text;

    public bool AsFlag() => Value as bool? ?? throw Fault($"is {Shown}; it must be true or false, without quotes");

    public string AsOneOf(params string[] choices) =>
        choices.FirstOrDefault(choice => choice.Equals((Value as string)?.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw Fault($"is {Shown}; it must be {string.Join(" or ", choices.Select(choice => $"\"{choice}\""))}");

    public int AsCount(int most) =>
        Value is Bare { IsNumber: true } bare && int.TryParse(bare.Text, out int count) && count >= 0 && count <= most
            ? count
            : throw Fault($"is {Shown}; it must be a whole number from 0 to {most}, without quotes");

    /// <summary>One that has no unit.</summary>
    public double AsNumber(double least, double most) =>
        Value is Bare { IsNumber: true } bare && double.TryParse(bare.Text, CultureInfo.InvariantCulture, out double number)
        && number >= least && number <= most
            ? number
            : throw Fault(FormattableString.Invariant($"is {Shown}; it must be a number from {least} to {most}, without quotes"));

    public IReadOnlyList<Setting> AsList() =>
        Value as IReadOnlyList<Setting> ?? throw Fault($"is {Shown}; it must be a list in square brackets");

    public Vector3d AsVector(Bounds bounds) => AsList() is [var x, var y, var z]
        ? new(bounds.Read(x), bounds.Read(y), bounds.Read(z))
        : throw Fault("must have three components");

    public Epoch AsEpoch()
    {
        string text = Value is Bare { IsNumber: false } date ? date.Text : AsText();
        return Epoch.TryParse(text, TimeScale.Utc, out Epoch epoch, out string problem)
            ? epoch
            : throw new InputException($"{Name}: {problem}", File, Line);
    }

    /// <summary>A date, or a time after the start.</summary>
    public Duration AsMissionTime(Epoch start) => IsDate ? AsEpoch() - start : Duration.FromSeconds(Bounds.Spans.Read(this));

    /// <summary>One of <paramref name="choices"/>, written in snake case.</summary>
    public TEnum AsOneOf<TEnum>(IEnumerable<TEnum> choices) where TEnum : struct, Enum
    {
        var byWord = choices.ToDictionary(choice => WordFor(choice));
        return byWord[AsOneOf([.. byWord.Keys])];
    }

    /// <summary>Tables that are written [[name]], or the values of a list.</summary>
    public IReadOnlyList<Setting> AsTables() =>
        Value is Section ? throw Fault($"must be written [[{Name}]], since there can be several") : AsList();

    /// <summary>The table, once it is known to have none but these keys.</summary>
    public Section AsSection(params string[] keys) =>
        (Value as Section ?? throw Fault($"is {Shown}; it must be a table, begun with [{Name}]")).Allowing(keys);
}
