using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The names of a table's columns, and what they mean once the user's map has been applied.</summary>
internal sealed class CsvHeader
{
    private const int MostNamesShown = 40;

    private readonly ColumnMap map;

    /// <param name="units">A row of units under the names.</param>
    public CsvHeader(string[] names, ColumnMap map, string[]? units = null)
    {
        (Names, this.map) = (names, map);
        ILookup<bool, CsvColumn> byMapped = names
            .Select((name, index) => Parse(name, index, units?.ElementAtOrDefault(index) ?? ""))
            .OfType<CsvColumn>()
            .ToLookup(column => map.MeaningOf(names[column.Index], column.Index) is not null);

        // What the user names takes the place of any column that only looks the part.
        Columns = [.. byMapped[true].Concat(byMapped[false].Where(own => !byMapped[true].Any(given => Rivals(given, own))))];
    }

    public string[] Names { get; }

    /// <summary>Those that have a role.</summary>
    public IReadOnlyList<CsvColumn> Columns { get; }

    public bool HasTime => Columns.Any(column => column.IsTime);

    public bool IsCartesian => Has(Role.X) && Has(Role.Y) && Has(Role.Z);

    public bool IsGeodetic => Has(Role.Latitude) && Has(Role.Longitude);

    public bool HasPosition => IsCartesian || IsGeodetic;

    public IEnumerable<CsvColumn> this[Role role] => Columns.Where(column => column.Role == role);

    public bool Has(Role role) => this[role].Any();

    public CsvHeader WithUnits(string[] units) => new(Names, map, units);

    /// <summary>RTKLIB heads a week and its seconds with the one word GPST or UTC.</summary>
    public CsvHeader FittedTo(string[] row) =>
        row is [{ Length: 3 or 4 } week, ..] && week.All(char.IsAsciiDigit) && row.Length == Names.Length + 1
        && Coordinates.FindScale(Names[0]) is not null
            ? new(["week", $"tow {Names[0]}", .. Names[1..]], map)
            : this;

    /// <summary>Tells the user of the columns that were not read, and of those that they named in vain.</summary>
    public void Account(IEnumerable<int> used, TrajectoryBuilder builder)
    {
        string[] unused =
        [
            .. Enumerable.Range(0, Names.Length).Except(used)
                .Where(index => Names[index].Length > 0 && !ColumnMap.IsIgnore(map.MeaningOf(Names[index], index)))
                .Select(index => Names[index]),
        ];
        builder.UnusedColumns = unused;
        if (unused.Length > 0)
            builder.Warn($"columns not used: {Listed(unused)}; {ColumnMap.Advice}");
        if (map.NotAmong(Names).ToArray() is [_, ..] absent)
            builder.Warn($"--column names {Listed(absent)}, which this table does not have");
    }

    private static string Listed(string[] names) =>
        string.Join(", ", names.Take(MostNamesShown).Select(name => UserText.Quoted(name)))
        + (names.Length > MostNamesShown ? $" and {names.Length - MostNamesShown} more" : "");

    private static bool Rivals(CsvColumn given, CsvColumn own) =>
        given.Role == own.Role || (given.Role == Role.Latitude && own.Role <= Role.Z)
        || (given.IsTime && own.IsTime && given.Role != Role.Date && own.Role != Role.Date);

    private static bool Repeats(CsvColumn column, string unit) =>
        Coordinates.Key(unit).ToLowerInvariant() is var key
        && (column.UnitText == key || (column.SecondsPerUnit is { } seconds && seconds == ColumnUnits.SecondsPer(key)));

    private CsvColumn? Parse(string name, int index, string unit)
    {
        if (map.MeaningOf(name, index) is { } meaning)
            return ColumnNames.Parse(meaning, index) is { } given ? given with { Name = name } : null;
        CsvColumn? column = ColumnNames.Parse(name, index);
        return unit.Length == 0 || (column is not null && Repeats(column, unit))
            ? column
            : ColumnNames.Parse($"{name} {unit}", index);
    }
}
