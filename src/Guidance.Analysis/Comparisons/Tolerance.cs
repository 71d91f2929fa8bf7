using System.Globalization;
using System.Text.RegularExpressions;
using Guidance.Analysis.Outputs;
using Guidance.Ground;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Text;

namespace Guidance.Analysis.Comparisons;

/// <summary>How far some fields may stray from a golden: <c>position=1m</c>, <c>speeds=2mm/s</c>, <c>trial=any</c>.</summary>
public sealed partial class Tolerance
{
    private readonly double? size;
    private readonly string unit;
    private readonly string text;

    private Tolerance(string name, double? size, string unit, string text)
    {
        Name = name;
        this.size = size;
        this.unit = unit;
        this.text = text;
    }

    internal string Name { get; }

    internal bool AllowsAnything => size is null;

    /// <summary>It is named for a dimension that figures of the truth have, and not for a field.</summary>
    internal bool IsOfDimension => Name is "lengths" or "speeds" or "times" or "angles" or "mass";

    /// <exception cref="InputException">It names no field, or its unit does not fit.</exception>
    public static Tolerance Parse(string text) => Parse(text, cause => new InputException(cause));

    public override string ToString() => text;

    internal static Tolerance Parse(string text, Func<string, InputException> fault)
    {
        if (Form().Match(text) is not { Success: true, Groups: var parts })
            throw fault($"{UserText.Quoted(text)} is not a tolerance such as position=1m or trial=any");
        double? size = parts["size"].Success ? double.Parse(parts["size"].Value, CultureInfo.InvariantCulture) : null;
        var tolerance =
            new Tolerance(parts["name"].Value, size, parts["unit"].Value, string.Concat(text.Where(c => !char.IsWhiteSpace(c))));

        var everyField =
            Layout.Outputs.SelectMany(layout => layout.Fields.Select(field => (field, Names: NamesOf(layout, field)))).ToList();
        Field[] fields = [.. everyField.Where(entry => entry.Names.Contains(tolerance.Name)).Select(entry => entry.field)];
        if (fields.Length == 0)
        {
            string? meant = Spelling.Closest(tolerance.Name, everyField.SelectMany(entry => entry.Names).Distinct());
            throw fault(
                $"no field is called {UserText.Quoted(tolerance.Name)}{(meant is null ? "" : $"; did you mean {meant}?")}");
        }

        if (!tolerance.AllowsAnything && Array.Find(fields, field => tolerance.LimitFor(field) is null) is { } unfit)
            throw fault($"{UserText.Quoted(text)} does not fit {unfit.Name}, which takes {UnitsOf(unfit)}");
        return tolerance;
    }

    /// <summary>Of two with one name, the later counts.</summary>
    internal static IEnumerable<Tolerance> LastOfEach(IEnumerable<Tolerance> all) =>
        all.Reverse().DistinctBy(tolerance => tolerance.Name).Reverse();

    internal bool CoversDimensionOf(Field field) => Name == Family(field.Unit);

    internal bool Covers(Layout layout, Field field) => NamesOf(layout, field).Contains(Name);

    /// <param name="change">None when the two values are not both numbers.</param>
    internal bool Allows(Field field, decimal? change) =>
        AllowsAnything || (double?)change is { } by && Math.Abs(by) <= LimitFor(field);

    private static string[] NamesOf(Layout layout, Field field) =>
        [field.Group, field.Name, $"{layout.Name}.{field.Group}", $"{layout.Name}.{field.Name}", layout.Name,
            Family(field.Unit)];

    private static string Family(string? unit) => unit switch
    {
        "km" or "m" => "lengths",
        "km/s" or "m/s" => "speeds",
        "m/s2" => "accelerations",
        "s" => "times",
        "rad" or "deg" => "angles",
        "kg" => "mass",
        "" => "numbers",
        _ => "words",
    };

    private static string UnitsOf(Field field) =>
        field.Unit is null ? "only 'any'"
        : Measure.Of(field.Unit) is { } measure ? $"{measure.Name} ({measure.Symbols})"
        : "a bare number";

    /// <summary>In the field's own unit; none when the units do not fit.</summary>
    private double? LimitFor(Field field) => field.Unit is not null && Measure.Of(field.Unit) is { } measure
        ? size * measure.SiOf(unit) / measure.SiOf(field.Unit)
        : field.Unit == unit ? size : null;

    [GeneratedRegex(
        @"^\s*(?<name>[\w.]+)\s*=\s*(any|(?<size>(?>[0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)\s*(?<unit>[^\s,]*))\s*$")]
    private static partial Regex Form();
}
