using System.Globalization;
using nietras.SeparatedValues;

namespace Guidance.Ground.Text;

/// <summary>RFC 4180 CSV that reads the same in any locale, and in which no text becomes a spreadsheet formula.</summary>
internal sealed class CsvWriter : IDisposable
{
    private readonly SepWriter writer;
    private readonly int columns;

    /// <summary>Writes the header. <paramref name="output"/> stays open afterwards.</summary>
    public CsvWriter(TextWriter output, params IReadOnlyList<string> header)
    {
        writer = Sep.New(',').Writer(options => options with { WriteHeader = false, Escape = true }).To(output, leaveOpen: true);
        columns = header.Count;
        Row([.. header]);
    }

    /// <summary>Numbers keep every digit, null is an empty cell, and anything else is text.</summary>
    public void Row(params ReadOnlySpan<object?> cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Length, columns);
        using SepWriter.Row row = writer.NewRow();
        for (int i = 0; i < cells.Length; i++)
            row[i].Set(Cell(cells[i]));
    }

    public void Dispose() => writer.Dispose();

    private static string Cell(object? value) => value switch
    {
        null => "",
        bool flag => flag ? "true" : "false",
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => Inert(value.ToString() ?? ""),
    };

    private static string Inert(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !double.TryParse(text, CultureInfo.InvariantCulture, out _)
            ? "'" + text
            : text;
}
