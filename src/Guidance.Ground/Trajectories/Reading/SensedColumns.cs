using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

internal enum SensedKind
{
    /// <summary>At the row's time.</summary>
    Acceleration,

    /// <summary>The delta-v since the row before.</summary>
    Increment,

    /// <summary>The delta-v since some earlier time.</summary>
    Total,
}

/// <summary>The columns of an accelerometer, along axes that are known.</summary>
internal sealed class SensedColumns(CsvColumn[] columns)
{
    /// <summary>Delta-v is preferred: it holds what came between two rows, and a sample of the acceleration does not.</summary>
    private static readonly Role[] Preferred = [Role.DeltaVx, Role.Ax];

    private readonly VectorColumns vector = new(columns);
    private readonly CsvColumn x = columns[0];
    private readonly Frame? namedFrame = columns[0].Frame;

    public SensedKind Kind =>
        x.Role == Role.Ax ? SensedKind.Acceleration
        : Array.Exists(x.Qualifiers, CsvColumn.IsTotal) ? SensedKind.Total
        : SensedKind.Increment;

    public IEnumerable<int> Used => vector.Indices;

    public string? Warning => vector.HasUnits
        ? null
        : $"{UserText.Quoted(x.Name)} and its like give no unit; they are read as {(x.Role == Role.Ax ? "m/s2" : "m/s")}";

    /// <param name="hasOwnAxes">Whether the table's state has axes that columns which name none can share.</param>
    /// <param name="isInMetres">Beside a state in other units, columns that name none may be in those or in metres.</param>
    public static SensedColumns? In(CsvHeader header, bool hasOwnAxes, bool isInMetres) => Preferred
        .Select(role => VectorColumns.Find(header, role, x => (hasOwnAxes || x.NamesAxes) && (isInMetres || x.Unit is not null)))
        .OfType<CsvColumn[]>().Select(found => new SensedColumns(found)).FirstOrDefault();

    /// <summary>For a header in which none were found: why not, if some columns look like an accelerometer's.</summary>
    public static string? WhyNotIn(CsvHeader header) =>
        Preferred.Where(role => header.Has(role + 1)).SelectMany(role => header[role]).FirstOrDefault() is { } left
            ? $"{UserText.Quoted(left.Name)} and its like are not used: an accelerometer needs a known unit, and inertial or "
                + "Earth-fixed axes, as in ax_icrf_m_s2 or dvx_ecef_m_s. Body axes will not do, since no attitude is read"
            : null;

    /// <returns>In m/s2 or m/s, along the columns' axes. Null if the row has no reading.</returns>
    public Vector3d? Read(string[] row, CsvNumbers numbers) =>
        vector.Read(row, numbers, assumedUnit: Numbers.KmPerM) / Numbers.KmPerM;

    public Frame FrameBeside(Frame ofState) =>
        namedFrame ?? (x.SaysInertial && ofState == Frame.EarthFixed ? Frame.Icrf : ofState);
}
