using Guidance.Cli.Shell;
using Guidance.Cli.Studies.Results;

namespace Guidance.Cli.Studies;

/// <summary>A study's result on the screen.</summary>
internal static class StudyText
{
    public static void Print(Screen screen, StudyResult result, Table? chosen, (string Label, string? Path)[] written)
    {
        foreach (Table table in chosen is null ? result.Tables.Where(table => !table.IsLong) : [chosen])
        {
            screen.Line(table.Title, Tone.Heading);
            IReadOnlyList<Column> columns = table.Columns;
            screen.Table(
                [.. columns.Select(column => column.Unit.Length > 0 ? $"{column.Heading} ({column.Unit})" : column.Heading)],
                table.Rows.Select(row => columns.Zip(row, (column, cell) => column.Show(cell)).ToArray()));
            screen.Line();
        }

        foreach (string note in result.Notes)
            screen.Line(note, Tone.Warning);
        if (result.Notes.Count > 0)
            screen.Line();
        string tables = string.Join(", ", result.Tables.Select(table => table.Key));
        screen.Fields([.. result.Findings.Select(Field), ("Tables", tables), .. written]);
    }

    public static void PrintCsv(Screen screen, Table table)
    {
        using var text = new StringWriter();
        table.WriteCsv(text);
        screen.Line(text.ToString().TrimEnd('\r', '\n'));
    }

    private static (string, string?) Field(Finding finding)
    {
        var (column, value) = finding;
        return (column.Heading, value is null ? null : $"{column.Show(value)} {column.Unit}".TrimEnd());
    }
}
