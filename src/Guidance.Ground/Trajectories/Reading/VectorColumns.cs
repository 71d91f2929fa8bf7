namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Three columns that make a vector, and the sizes of their units where those are stated.</summary>
internal sealed class VectorColumns(CsvColumn[] columns, double? statedUnit = null)
{
    private readonly double?[] units = [.. columns.Select(column => column.Unit ?? statedUnit)];

    public IReadOnlyList<CsvColumn> Columns => columns;

    public IEnumerable<int> Indices => columns.Select(column => column.Index);

    public IReadOnlyList<double?> Units => units;

    public bool HasUnits => Array.TrueForAll(units, unit => unit is not null);

    /// <summary>An x of the given role, with a y and a z, that are understood and name the same axes.</summary>
    public static CsvColumn[]? Find(CsvHeader header, Role first, Func<CsvColumn, bool> suits)
    {
        foreach (CsvColumn x in header[first].Where(column => column.IsUnderstood && suits(column)))
        {
            CsvColumn? Beside(Role role) => header[role].FirstOrDefault(column => column.IsUnderstood && SameAxes(column, x));
            if (Beside(first + 1) is { } y && Beside(first + 2) is { } z)
                return [x, y, z];
        }
        return null;
    }

    public static bool SameAxes(CsvColumn one, CsvColumn other) =>
        one.System == other.System && one.Frame == other.Frame && one.SaysInertial == other.SaysInertial;

    /// <returns>Null if a component is missing.</returns>
    public Vector3d? Read(string[] row, CsvNumbers numbers, double assumedUnit)
    {
        return (Cell(0), Cell(1), Cell(2)) is ({ } x, { } y, { } z) ? new(x, y, z) : null;

        double? Cell(int i) =>
            columns[i].Index < row.Length ? numbers.Read(row[columns[i].Index], columns[i]) * (units[i] ?? assumedUnit) : null;
    }
}
