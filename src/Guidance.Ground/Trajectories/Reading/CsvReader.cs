using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>A plain table of time and state, as a program or a spreadsheet saves it.</summary>
internal sealed class CsvReader(TextFile file, TrajectoryBuilder builder)
{
    private const int LongestHeader = 10_000;

    // Read as km, anything in metres lies beyond the first, and anything in au or Earth radii within the second.
    private const double FarthestWithoutUnitsKm = 1_600_000;
    private const double NearestWithoutUnitsKm = 1000;
    private const double FastestWithoutUnitsKmS = 30;

    private static readonly string[] DefaultHeader = ["time", "x", "y", "z", "vx", "vy", "vz"];

    private readonly CsvSettings settings = new(builder);
    private readonly CsvNumbers numbers = new(file);
    private readonly LastNumberWatch watch = new(file, builder);
    private readonly List<(string Text, int Line)> preamble = [];
    private readonly List<Row> waiting = [];
    private string[] header = [];
    private string[]? firstRow;
    private char separator;
    private (double? Length, double? Speed) units;
    private bool settingsChanged = true;

    /// <summary>Why the line that came nearest to being a header was not one.</summary>
    public InputException? NearMiss { get; private set; }

    /// <summary>Whether a line is the header, or the first row of a table that has none.</summary>
    public bool Starts(string line)
    {
        if (line.Length is 0 or > LongestHeader)
            return false;
        foreach (char candidate in CsvCells.Separators)
        {
            separator = candidate;
            header = CsvCells.Split(line.TrimStart('#', '%'), separator) ?? [];
            if (CsvLayout.IsHeader(Columns()))
                return true;
            if (CsvLayout.HasPosition(Columns()) && header.Length > 3)
                NearMiss ??= file.Error("the header has x, y and z but no column named epoch, time, date, jd or mjd");
            string[] cells = [.. header.Reverse().SkipWhile(cell => cell.Length == 0).Reverse()];
            if (line[0] is not ('#' or '%') && cells.Length >= 4 && cells.Skip(1).All(IsNumber)
                && (Dates.LooksLikeOne(cells[0]) || (builder.ElapsedFrom is not null && IsNumber(cells[0]))))
            {
                (firstRow, header) = (cells, HeaderFor(cells, line));
                return true;
            }
        }
        preamble.Add((line, file.LineNumber));
        return false;
    }

    public string Read()
    {
        foreach (var (text, line) in preamble)
            InputException.AtLine(line, () => settings.TakeRemark(text, line));
        var layout = new CsvLayout(Columns(), settings);
        if (header.Any(name => Coordinates.Key(name).StartsWith("CALENDARDATE", StringComparison.Ordinal))
            && settings.Frame is null)
            throw new InputException(
                "these are columns of a Horizons table without its header, which alone says whether they are in the ecliptic");
        string[]? row = firstRow ?? NextRow();
        if (row?.ElementAtOrDefault(layout.State[0].Index) is { } cell && Numbers.KmPer(Coordinates.Key(cell)) is not null)
        {
            // A row of units under the names.
            header = [.. header.Select((name, i) => WithUnit(name, row.ElementAtOrDefault(i) ?? ""))];
            layout = new CsvLayout(Columns(), settings);
            row = NextRow();
        }
        // Remarks between the header and the first row count too.
        layout = new CsvLayout(Columns(), settings);
        units = (settings.LengthUnit, settings.SpeedUnit);
        CheckTitle(layout, row?.ElementAtOrDefault(layout.Time.Index) ?? "");
        if (!layout.HasUnits)
            builder.Warn("the columns give no units; they are read as km and km/s");
        var times = new CsvTimes(layout, settings, numbers, builder);
        for (; row is not null; row = NextRow())
        {
            waiting.Add(ReadRow(layout, row, times.Cell));
            if (!times.MustWait(waiting[^1].Time) || waiting.Count > TrajectoryFile.MaxStates)
                AddWaiting(times);
        }
        AddWaiting(times);
        numbers.Finish();
        return "CSV";
    }

    private static T? Agreed<T>(T? ofColumns, T? ofSettings, string what) where T : struct =>
        ofColumns is { } one && ofSettings is { } other && !one.Equals(other)
            ? throw new InputException($"the table gives two different {what}s, {one} and {other}")
            : ofColumns ?? ofSettings;

    private static string WithUnit(string name, string unit) =>
        CsvColumn.Named(name, 0) is { } column
        && string.Concat(column.Qualifiers).Equals(Coordinates.Key(unit), StringComparison.OrdinalIgnoreCase)
            ? name
            : $"{name} {unit}";

    private static bool IsNumber(string cell) => Numbers.TryParse(cell.Replace(',', '.'), out _);

    /// <summary>A report underlines its header, and Markdown has rules and fences.</summary>
    private static bool IsRuleOrBlank(string[] cells) => cells.All(cell => !cell.AsSpan().ContainsAnyExcept("-=:`"));

    private static bool IsLikelyInKm(Vector3d position, Vector3d velocity) =>
        position.Length is > NearestWithoutUnitsKm and < FarthestWithoutUnitsKm && velocity.Length < FastestWithoutUnitsKmS;

    private List<CsvColumn> Columns() => [.. header.Select(CsvColumn.Named).OfType<CsvColumn>()];

    /// <summary>
    /// Only a table that plainly has no header is given one: an unknown header may order the columns differently.
    /// </summary>
    private string[] HeaderFor(string[] cells, string line)
    {
        if (NearMiss is not null)
            throw NearMiss;
        if (preamble is [.., var above] && CsvCells.Split(above.Text, separator)?.Count(cell => cell.Length > 0) == cells.Length
            && separator != ' ')
            throw new InputException(
                "the header is not understood; name the columns epoch, x_km, y_km, z_km and so on", line: above.Line);
        return cells.Length is 4 or 7
            ? DefaultHeader[..cells.Length]
            : throw new InputException(
                $"a table of {cells.Length} columns needs a header that names them: {UserText.Quoted(line)}");
    }

    private void CheckTitle(CsvLayout layout, string firstTime)
    {
        bool hasFrame = (layout.Frame ?? settings.Frame) is not null || HasColumn(Role.Frame);
        bool hasCentre = (layout.Centre ?? settings.Centre) is not null || HasColumn(Role.Centre);
        bool hasScale = (layout.Scale ?? settings.Scale) is not null || HasColumn(Role.TimeSystem)
            || layout.Time.Role == Role.UnixTime || firstTime is [.., 'Z' or 'z'];
        foreach (var (text, line) in settings.Prose)
        {
            if (CsvTitle.Ambiguity(text, hasFrame, hasCentre, hasScale, layout.HasUnits) is { } ambiguity)
                throw new InputException(ambiguity, line: line);
        }

        bool HasColumn(Role role) => layout.Settings.Any(column => column.Role == role);
    }

    private string[]? NextRow()
    {
        while (file.ReadLine() is { } line)
        {
            if (line.AsSpan().TrimStart() is ['#' or '%', ..])
            {
                settingsChanged |= settings.TakeRemark(line, file.LineNumber);
                continue;
            }
            string[] cells = ReadCells(line);
            if (!IsRuleOrBlank(cells) && !cells.SequenceEqual(header))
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

    private Row ReadRow(CsvLayout layout, string[] row, Func<string[], string> timeCell)
    {
        int needed = Math.Max(layout.State.Max(column => column.Index), (layout.TimeOfDay ?? layout.Time).Index) + 1;
        if (row.Length < Math.Max(needed, layout.Time.Index + 1) || row.Skip(header.Length).Any(cell => cell.Length > 0))
            throw file.Malformed($"the row has {row.Length} cells but the header has {header.Length}"
                + (separator == ',' && row.Length > header.Length ? "; decimal commas need semicolons between the cells" : ""));
        foreach (CsvColumn column in layout.Settings)
            settingsChanged |= column.Index < row.Length && settings.Set(column.Role, row[column.Index]);
        if (units != (settings.LengthUnit, settings.SpeedUnit))
            throw new InputException("the units change above this row; a table has one set of units");
        Coordinates? starts = !settingsChanged ? null : new(
            Agreed(layout.Centre, settings.Centre, "centre") ?? Centre.Earth,
            Agreed(layout.Frame, settings.Frame, "frame") ?? Frame.Icrf);
        settingsChanged = false;

        if (needed == row.Length && layout.Time.Index < needed - 1)
            watch.See(row[^1]);
        Vector3d positionKm = Vector(layout, row, 0);
        Vector3d? velocityKmS = layout.State.Length > 3 ? Vector(layout, row, 3) : null;
        if (!layout.HasUnits && !IsLikelyInKm(positionKm, velocityKmS ?? default))
            throw new InputException("the columns give no units, and this state is unlikely in km; name them like x_m, vx_m_s");
        TimeScale? scale = Agreed(layout.Scale, settings.Scale, "time system");
        return new(file.LineNumber, starts, timeCell(row), scale, positionKm, velocityKmS);
    }

    private void AddWaiting(CsvTimes times)
    {
        foreach (Row row in waiting)
        {
            try
            {
                if (row.Starts is not null)
                    builder.BeginSegment(row.Starts);
                builder.Add(times.Parse(row.Time, row.Scale), row.PositionKm, row.VelocityKmS);
            }
            catch (InputException e) when (e is { File: null, Line: null })
            {
                throw new InputException(e.Cause, line: row.Line);
            }
        }
        waiting.Clear();
    }

    private Vector3d Vector(CsvLayout layout, string[] row, int first)
    {
        return new(Cell(first), Cell(first + 1), Cell(first + 2));

        double Cell(int i)
        {
            try
            {
                return numbers.Parse(row[layout.State[i].Index]) * layout.Units[i];
            }
            catch (InputException e)
            {
                throw new InputException($"column {UserText.Quoted(layout.State[i].Name)}: {e.Cause}");
            }
        }
    }

    /// <summary>A row whose time is still text.</summary>
    /// <param name="Starts">Set on the first row of a segment.</param>
    private readonly record struct Row(
        int Line, Coordinates? Starts, string Time, TimeScale? Scale, Vector3d PositionKm, Vector3d? VelocityKmS);
}
