using System.Text.Json.Nodes;
using Guidance.Ground.Text;

namespace Guidance.Cli.Studies.Results;

/// <summary>A study's result for programs.</summary>
internal static class ResultFormats
{
    /// <summary>The findings, then each table as an array of objects. A main table of one row counts as findings too.</summary>
    public static JsonObject ToJson(this StudyResult result)
    {
        var json = new JsonObject { ["study"] = result.Study };
        foreach (Finding finding in result.Findings)
            json[finding.Column.Key] = Node(finding.Value);
        if (result.Tables[0].Rows is [var only])
        {
            foreach (var (column, cell) in result.Tables[0].Columns.Zip(only))
                json.TryAdd(column.Key, Node(cell));
        }

        foreach (Table table in result.Tables)
            json[table.Key] = new JsonArray([.. table.Rows.Select(row => Node(table.Columns, row))]);
        json["notes"] = new JsonArray([.. result.Notes.Select(Node)]);
        return json;
    }

    public static void WriteCsv(this Table table, TextWriter output)
    {
        using var csv = new CsvWriter(output, [.. table.Columns.Select(column => column.Key)]);
        foreach (object?[] row in table.Rows)
            csv.Row(row);
    }

    private static JsonObject Node(IReadOnlyList<Column> columns, object?[] row) =>
        new(columns.Zip(row, (column, cell) => KeyValuePair.Create(column.Key, Node(cell))));

    private static JsonNode? Node(object? cell) =>
        cell is double number ? JsonValue.Create(number) : JsonValue.Create((string?)cell);
}
