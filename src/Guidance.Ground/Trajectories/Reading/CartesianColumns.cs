namespace Guidance.Ground.Trajectories.Reading;

/// <summary>X, Y and Z, and the velocity along the same axes.</summary>
internal sealed class CartesianColumns : StateColumns
{
    private const string StateAdvice = "name it like x_km, vx_km_s or ecef_x_m, in km, m, cm, mm, ft, mi, nmi or au";
    private const string GmatAdvice = "report the state in EarthMJ2000Eq, or in a system with a name such as LunaMJ2000Eq";

    // Read as km, anything in metres lies beyond the first, and anything in au or Earth radii within the second.
    private const double FarthestWithoutUnitsKm = 1_600_000, NearestWithoutUnitsKm = 1000, FastestWithoutUnitsKmS = 30;

    // A receiver's Earth-fixed position in this range is in metres: the surface is beyond it in feet or centimetres.
    private const double SurfaceM = 6.3e6, SurfaceFt = 2.08e7;

    private readonly CsvHeader header;
    private readonly CsvColumn x;
    private readonly VectorColumns position;
    private readonly VectorColumns? velocity;
    private readonly bool isEarthFixed;
    private double? assumedUnitKm;

    public CartesianColumns(CsvHeader header, CsvSettings settings)
    {
        this.header = header;

        // A table may give the state in several systems. An inertial one loses nothing to the Earth's orientation.
        // A plain x is the table's subject, and a gps_x or a nav_x beside it is there for comparison.
        x = header[Role.X].Where(column => column.IsUnderstood)
                .MinBy(column => (column.Frame == Reading.Frame.EarthFixed, column.NamesSource))
            ?? throw Lacking(Role.X);
        position = Vector(Role.X, settings.LengthUnit, settings.LengthUnit);
        bool hasVelocity = header.Columns.Any(column => column.Role is >= Role.Vx and <= Role.Vz && !IsOfAnother(column));
        velocity = hasVelocity ? Vector(Role.Vx, settings.SpeedUnit, settings.SpeedUnit ?? settings.LengthUnit) : null;

        CsvColumn[] all = [.. position.Columns, .. velocity?.Columns ?? []];
        double?[] units = [.. position.Units, .. velocity?.Units ?? []];
        HasUnits = !units.Contains(null);
        if (!HasUnits && units.Any(unit => unit is not (null or 1)))
            throw all[Array.IndexOf(units, null)].NotUnderstood($"it has no unit, and others are not in km; {StateAdvice}");
        IsInMetres = units[0] == Numbers.KmPerM;
        Centre = x.System?.Centre;
        Frame = all.Select(column => column.Frame).Max();
        isEarthFixed = (Frame ?? settings.Frame) == Reading.Frame.EarthFixed;
        if (all.Any(column => (column.Frame ?? Frame) != Frame || (isEarthFixed && column.SaysInertial)))
            throw new InputException("the columns name more than one frame");
    }

    public override IEnumerable<int> Used => position.Indices.Concat(velocity?.Indices ?? []);

    public override IEnumerable<string> Warnings =>
        HasUnits ? [] : [$"the columns give no units; they are read as {(assumedUnitKm < 1 ? "m and m/s" : "km and km/s")}"];

    public override Fix? Read(string[] row, CsvNumbers numbers)
    {
        if (position.Read(row, numbers, assumedUnit: 1) is not { } given || given == default)
            return null;
        double unitKm = assumedUnitKm ??= !HasUnits && IsReceiversMetres(given) ? Numbers.KmPerM : 1;
        var fix = new Fix(given * unitKm, velocity?.Read(row, numbers, unitKm));
        return HasUnits || IsLikely(fix)
            ? fix
            : throw new InputException(
                "the columns give no units, and this state is unlikely in km; name them like x_m, vx_m_s, "
                + "or add a line such as '# units = m'");
    }

    private static bool IsLikely(Fix fix) =>
        fix.PositionKm.Length is > NearestWithoutUnitsKm and < FarthestWithoutUnitsKm
        && !(fix.VelocityKmS?.Length >= FastestWithoutUnitsKmS);

    private bool IsReceiversMetres(Vector3d given) =>
        isEarthFixed && given.Length is > SurfaceM and < SurfaceFt && velocity?.Units[0] is null;

    /// <param name="stated">By a line of units, for this kind of quantity.</param>
    /// <param name="implied">Where only a unit of length is stated, speeds are in that unit a second.</param>
    private VectorColumns Vector(Role first, double? stated, double? implied)
    {
        CsvColumn[] columns = [Only(first), Only(first + 1), Only(first + 2)];
        return Array.Find(columns, column => stated is not null && (column.Unit ?? stated) != stated) is { } odd
            ? throw odd.NotUnderstood("its unit is not the one that the line of units gives")
            : new(columns, implied);
    }

    private CsvColumn Only(Role role)
    {
        IEnumerable<CsvColumn>? likest = header[role].Where(column => column.IsUnderstood && !IsOfAnother(column))
            .GroupBy(column => (VectorColumns.SameAxes(column, x), column.NamesSource == x.NamesSource)).MaxBy(each => each.Key);
        return likest?.ToArray() switch
        {
            [var only] => only,
            [var first, var second, ..] => throw second.NotUnderstood(
                $"it holds the same as column {first.Index + 1}; remove one, or give it --column NAME=ignore"),
            _ => throw Lacking(role),
        };
    }

    /// <summary>Whether it belongs to another state than the one that is read.</summary>
    private bool IsOfAnother(CsvColumn column) =>
        NamesOtherAxes(column) || (!column.IsUnderstood && column.Qualifiers is ["body" or "imu", ..])
        || (column.NamesSource && !x.NamesSource && header[Role.X].Any(other => other.NamesSource));

    /// <summary>A column that names no axes shares those of the rest, unless the table has another position in them.</summary>
    private bool NamesOtherAxes(CsvColumn column) =>
        column.IsUnderstood && column.NamesAxes && !VectorColumns.SameAxes(column, x)
        && (x.NamesAxes || header[Role.X].Any(other => VectorColumns.SameAxes(column, other)));

    private InputException Lacking(Role role) => header[role].FirstOrDefault() is { } odd
        ? odd.NotUnderstood(odd.Qualifiers is [.., "gmat"] ? GmatAdvice : StateAdvice)
        : new InputException($"the header has no column for {role.ToString().ToLowerInvariant()}");
}
