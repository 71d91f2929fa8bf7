using System.Text.Json;
using System.Text.Json.Nodes;

namespace Guidance.Benchmarks;

/// <summary>One figure: its key in the JSON, and how a table prints it.</summary>
internal readonly record struct Figure(string Key, double Value, string Format);

/// <summary>Prints figures as Markdown tables when they come, or gathers them into one JSON object.</summary>
internal sealed class Report(bool json)
{
    private const int NameWidth = 26;

    private readonly JsonObject root = [];

    public void Table(string key, IReadOnlyList<(string Name, Figure[] Figures)> rows)
    {
        root[key] = new JsonObject(rows.Select(row => KeyValuePair.Create(row.Name, (JsonNode?)ToJson(row.Figures))));
        string[] heads = [.. rows[0].Figures.Select(figure => figure.Key)];
        Print(key, heads, heads);
        Print("---", [.. heads.Select(_ => "---:")], heads);
        foreach (var (name, figures) in rows)
            Print(name, [.. figures.Select(figure => figure.Value.ToString(figure.Format, null))], heads);
        Print("");
    }

    public void List(string key, Figure[] figures)
    {
        root[key] = ToJson(figures);
        IEnumerable<string> items = figures.Select(figure => $"{figure.Key} {figure.Value.ToString(figure.Format, null)}");
        Print($"{key}: {string.Join(", ", items)}");
        Print("");
    }

    public void Finish()
    {
        if (!json)
            return;
        using (var writer = new Utf8JsonWriter(Console.OpenStandardOutput(), new() { Indented = true }))
            root.WriteTo(writer);
        Console.WriteLine();
    }

    private static JsonObject ToJson(Figure[] figures) =>
        new(figures.Select(figure => KeyValuePair.Create(figure.Key, (JsonNode?)figure.Value)));

    private void Print(string name, string[] cells, string[] heads) =>
        Print($"| {name,-NameWidth} | {string.Join(" | ", cells.Zip(heads, (cell, head) => cell.PadLeft(head.Length)))} |");

    private void Print(string line)
    {
        if (!json)
            Console.WriteLine(line);
    }
}
