using Guidance.Cli.Studies.Inputs;
using Guidance.Studies.Plots;

namespace Guidance.Cli.Studies.Results;

/// <summary>One headline figure of a study.</summary>
internal sealed record Finding(Column Column, object? Value);

/// <summary>What a study found. Its first table is its main one.</summary>
internal sealed class StudyResult(string study)
{
    private readonly List<Finding> findings = [];
    private readonly List<Table> tables = [];
    private readonly List<string> notes = [];
    private readonly List<Chart> charts = [];

    public string Study => study;

    public IReadOnlyList<Finding> Findings => findings;

    public IReadOnlyList<Table> Tables => tables;

    /// <summary>Sentences for the reader: collisions, escapes and warnings.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <exception cref="Ground.InputException">There is no such table.</exception>
    public Table TableNamed(string key) => tables.Find(table => table.Key == key)
        ?? throw Input.Refusal("--table", key, string.Join(" or ", tables.Select(table => table.Key)));

    public string DrawSvg() => ChartSvg.Draw(charts, columns: charts.Count > 4 && charts[0].Width < 450 ? 3 : 2);

    internal void Number(string key, string label, string unit, string format, double? value) =>
        findings.Add(new(new(key, label, unit, format), Table.Cell(value)));

    internal void Text(string key, string label, string value) => findings.Add(new(new(key, label, "", null), value));

    internal void Add(Table table) => tables.Add(table);

    internal void Add(Chart chart) => charts.Add(chart);

    internal void Note(FormattableString sentence) => notes.Add(FormattableString.Invariant(sentence));
}
