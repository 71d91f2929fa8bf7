using System.Text.RegularExpressions;
using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>A plain table of time and state, as a program, a receiver or a spreadsheet saves it.</summary>
internal sealed partial class CsvReader(TextFile file, TrajectoryBuilder builder)
{
    private const int LongestHeader = 10_000;

    /// <summary>Bounds the work on a file that is no table. Every cell, however the line is split, is tried as a name.</summary>
    private const int MostCellsAboveAHeader = 200_000;

    private static readonly string[] DefaultHeader = ["time", "x", "y", "z", "vx", "vy", "vz"];

    private readonly CsvSettings settings = new(builder);
    private readonly List<(string Text, int Line)> preamble = [];
    private CsvHeader header = new([], builder.Columns);
    private string[] headerCells = [];
    private string[]? firstRow;
    private char separator;
    private int cellsTried;
    private CsvRows? rows;

    /// <summary>Why the line that came nearest to being a header was not one.</summary>
    public InputException? NearMiss { get; private set; }

    /// <summary>Whether a line is the header, or the first row of a table that has none.</summary>
    public bool Starts(string line)
    {
        if (line.Length is 0 or > LongestHeader || cellsTried > MostCellsAboveAHeader)
            return false;
        foreach (char candidate in CsvCells.Separators)
        {
            separator = candidate;
            string[] cells = CsvCells.Split(line.TrimStart('#', '%'), separator) ?? [];
            if (cells.Length < 3)
                continue;
            cellsTried += cells.Length;
            header = new(cells, builder.Columns);
            string[] filled = [.. cells.Reverse().SkipWhile(cell => cell.Length == 0).Reverse()];
            if (line[0] is not ('#' or '%') && IsRow(filled))
            {
                (firstRow, header) = (filled, new(NamesFor(filled, line), builder.Columns));
                return true;
            }

            // A title may well speak of a latitude, a longitude and a time.
            if (!header.IsCartesian && (GivesALatitude().IsMatch(line) || (separator == ' ' && SmallWord().IsMatch(line))))
                continue;
            if (header is { HasPosition: true, HasTime: true })
            {
                headerCells = cells;
                return true;
            }
            if (header.HasPosition && cells.Length > 3)
                NearMiss ??= file.Error(
                    $"the header has a position but no column named epoch, time, date, jd, mjd or gps_tow; {ColumnMap.Advice}");
        }
        preamble.Add((line, file.LineNumber));
        return false;
    }

    public string Read()
    {
        foreach (var (text, line) in preamble)
            InputException.AtLine(line, () => settings.TakeRemark(text, line));
        var layout = new CsvLayout(header, settings);
        if (header.Names.Any(name => Coordinates.Key(name).StartsWith("CALENDARDATE", StringComparison.Ordinal))
            && settings.Frame is null)
            throw new InputException(
                "these are columns of a Horizons table without its header, which alone says whether they are in the ecliptic");
        string[]? row = firstRow ?? NextRow();
        if (row is not null && layout.State.Used.Any(index => IsLengthUnit(row.ElementAtOrDefault(index) ?? "")))
        {
            header = header.WithUnits(row);
            _ = new CsvLayout(header, settings);
            row = NextRow();
        }

        // Remarks between the header and the first row count too.
        header = header.FittedTo(row ?? []);
        layout = new CsvLayout(header, settings);
        CheckTitle(layout, row?.ElementAtOrDefault(layout.Time.Main.Index) ?? "");
        rows = new(file, builder, settings, header, layout) { IsCommaSeparated = separator == ',' };
        for (; row is not null; row = NextRow())
            rows.Take(row);
        rows.Finish();
        return "CSV";
    }

    private static bool IsLengthUnit(string cell) => Numbers.KmPer(Coordinates.Key(cell)) is not null;

    private static bool IsNumber(string cell) => Numbers.TryParse(cell.Replace(',', '.'), out _);

    /// <summary>A report underlines its header, and Markdown has rules and fences.</summary>
    private static bool IsRuleOrBlank(string[] cells) =>
        Array.TrueForAll(cells, cell => !cell.AsSpan().ContainsAnyExcept("-=:`"));

    /// <summary>A number after the word is its value, unless it is a scale, as in <c>lat 1e7</c>.</summary>
    [GeneratedRegex(@"\blat(itude)?( ?\(?deg\)?)?[\s=:,;]+[-+]?[0-9](?!e)", RegexOptions.IgnoreCase)]
    private static partial Regex GivesALatitude();

    [GeneratedRegex(@"\s(and|of|the|at|is|are|from|for|with)\s", RegexOptions.IgnoreCase)]
    private static partial Regex SmallWord();

    private bool IsRow(string[] cells) => builder.Columns.HasNumbers
        ? header is { HasPosition: true, HasTime: true } && cells.Count(IsNumber) >= 3
        : cells.Length >= 4 && cells.Skip(1).All(IsNumber)
            && (Dates.LooksLikeOne(cells[0]) || (builder.ElapsedFrom is not null && IsNumber(cells[0])));

    /// <summary>
    /// Only a table that plainly has no header is given one: an unknown header may order the columns differently.
    /// </summary>
    private string[] NamesFor(string[] cells, string line)
    {
        if (builder.Columns.HasNumbers)
            return [.. cells.Select((_, index) => ColumnMap.NumberOf(index))];
        if (NearMiss is not null)
            throw NearMiss;
        if (preamble is [.., var above] && CsvCells.Split(above.Text, separator)?.Count(cell => cell.Length > 0) == cells.Length
            && separator != ' ')
            throw new InputException(
                $"the header is not understood; name the columns epoch, x_km, y_km, z_km and so on, or {ColumnMap.Advice}",
                line: above.Line);
        return cells.Length is 4 or 7
            ? DefaultHeader[..cells.Length]
            : throw new InputException(
                $"a table of {cells.Length} columns needs a header that names them, or --column NUMBER=MEANING for each: "
                + UserText.Quoted(line));
    }

    private void CheckTitle(CsvLayout layout, string firstTime)
    {
        bool hasFrame = (layout.State.Frame ?? settings.Frame) is not null || header.Has(Role.Frame);
        bool hasCentre = (layout.State.Centre ?? settings.Centre) is not null || header.Has(Role.Centre);
        bool hasScale = (layout.Time.Scale ?? settings.Scale) is not null || header.Has(Role.TimeSystem)
            || layout.Time.Main.Role == Role.UnixTime || firstTime is [.., 'Z' or 'z'];
        foreach (var (text, line) in settings.Prose)
        {
            if (CsvTitle.Ambiguity(text, hasFrame, hasCentre, hasScale, layout.State.HasUnits) is { } ambiguity)
                throw new InputException(ambiguity, line: line);
        }
    }

    private string[]? NextRow()
    {
        while (file.ReadLine() is { } line)
        {
            if (line.AsSpan().TrimStart() is ['#' or '%', ..])
            {
                if (settings.TakeRemark(line, file.LineNumber))
                    rows?.StartsSegment = true;
                continue;
            }
            string[] cells = ReadCells(line);
            if (!IsRuleOrBlank(cells) && !cells.SequenceEqual(headerCells))
                return cells;
        }
        return null;
    }

    private string[] ReadCells(string line)
    {
        for (int first = file.LineNumber; file.LineNumber - first < 100 && line.Length < TextFile.MaxLineLength;)
        {
            if (CsvCells.Split(line, separator) is { } cells)
                return cells;
            line += " " + (file.ReadLine() ?? throw new InputException("the file is cut off inside a quoted cell", line: first));
        }
        throw new InputException("a quoted cell above this line is never closed");
    }
}
