using System.Globalization;

namespace Guidance.Cli.Studies.Results;

/// <param name="Key">Its name in JSON and CSV, which ends in its unit.</param>
/// <param name="Format">How a reader sees its numbers. Null for text.</param>
internal sealed record Column(string Key, string Heading, string Unit, string? Format)
{
    public string Show(object? cell) => cell switch
    {
        null => "-",
        double number => number.ToString(Format, CultureInfo.InvariantCulture),
        _ => (string)cell,
    };
}

/// <summary>Rows of cells, each a finite double, a string, or null where there is no value.</summary>
internal abstract class Table(string key, string title)
{
    public string Key => key;

    public string Title => title;

    /// <summary>Too long to print unless it is asked for.</summary>
    public bool IsLong { get; init; }

    public abstract IReadOnlyList<Column> Columns { get; }

    public abstract IReadOnlyList<object?[]> Rows { get; }

    internal static object? Cell(double? number) => number is { } value && double.IsFinite(value) ? value + 0.0 : null;
}

/// <summary>A table with a row for each item, built a column at a time.</summary>
internal sealed class Table<T>(string key, string title, IEnumerable<T> items) : Table(key, title)
{
    private readonly T[] items = [.. items];
    private readonly List<(Column Column, Func<T, object?> Cell)> columns = [];

    public override IReadOnlyList<Column> Columns => [.. columns.Select(column => column.Column)];

    public override IReadOnlyList<object?[]> Rows =>
        [.. items.Select(item => columns.Select(column => column.Cell(item)).ToArray())];

    public Table<T> Number(string key, string heading, string unit, string format, Func<T, double?> value)
    {
        columns.Add((new(key, heading, unit, format), item => Cell(value(item))));
        return this;
    }

    public Table<T> Text(string key, string heading, Func<T, string?> value)
    {
        columns.Add((new(key, heading, "", null), value));
        return this;
    }
}

/// <summary>Number formats that tables share.</summary>
internal static class Formats
{
    public const string Small = "0.0e0";
    public const string AsGiven = "g6";
}
