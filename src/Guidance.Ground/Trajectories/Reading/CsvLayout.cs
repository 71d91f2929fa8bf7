using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Where a table keeps the time and the state, and in what units.</summary>
internal sealed class CsvLayout
{
    private const string StateAdvice = "name it like x_km or vx_km_s, in km, m, ft, mi, nmi or au";
    private const string GmatAdvice = "report the state in EarthMJ2000Eq, or in a system with a name such as LunaMJ2000Eq";
    private const string TimeAdvice = "name it epoch, jd or mjd, and add utc, tai, tt, tdb or gps; or name it elapsed_s";

    private readonly ILookup<Role, CsvColumn> columns;
    private readonly Coordinates? system;

    /// <param name="named">Columns that include x, y and z.</param>
    public CsvLayout(IReadOnlyList<CsvColumn> named, CsvSettings settings)
    {
        columns = named.ToLookup(column => column.Role);
        Time = named.Where(column => column.IsPlainTime).MinBy(column => column.Role)
            ?? named.FirstOrDefault(column => column.IsElapsed)
            ?? throw named.FirstOrDefault(column => column.IsTime)?.NotUnderstood(TimeAdvice)
                ?? new InputException($"no column gives the time; {TimeAdvice}");
        TimeOfDay = Time.Role == Role.Date ? columns[Role.Time].FirstOrDefault(column => column.IsPlainTime) : null;
        if (Time.Role == Role.Date && TimeOfDay is null && columns[Role.Time].FirstOrDefault() is { } odd)
            throw odd.NotUnderstood(TimeAdvice);
        bool hasVelocity = columns.Contains(Role.Vx) || columns.Contains(Role.Vy) || columns.Contains(Role.Vz);
        // A report may give the state in several systems. The first that is understood will do.
        system = columns[Role.X].Select(column => column.System).FirstOrDefault(found => found is not null);
        State = [.. Enumerable.Range(0, hasVelocity ? 6 : 3).Select(i => Only(Role.X + i))];

        double?[] units = [.. State.Select(column => UnitOf(column, settings))];
        HasUnits = units.All(unit => unit is not null);
        if (!HasUnits && units.Any(unit => unit is not (null or 1)))
            throw State[Array.IndexOf(units, null)].NotUnderstood($"it has no unit, and others are not in km; {StateAdvice}");
        Units = [.. units.Select(unit => unit ?? 1)];
        Frame = State.Select(column => column.Measure()!.Value.Frame).OfType<Frame>().Distinct().ToArray() switch
        {
            [] => null,
            [var frame] => frame,
            _ => throw new InputException("the columns name more than one frame"),
        };
    }

    public CsvColumn Time { get; }

    /// <summary>Set when the date and the time of day are in separate columns.</summary>
    public CsvColumn? TimeOfDay { get; }

    public TimeScale? Scale => Time.Scale ?? TimeOfDay?.Scale;

    /// <summary>X, Y and Z, then the velocity if there is one.</summary>
    public CsvColumn[] State { get; }

    public double[] Units { get; }

    public bool HasUnits { get; }

    public Frame? Frame { get; }

    public Centre? Centre => system?.Centre;

    /// <summary>Columns that say, row by row, what the numbers are relative to or which segment they belong to.</summary>
    public CsvColumn[] Settings => field ??= [.. columns.Where(group => group.Key >= Role.Segment).SelectMany(group => group)];

    public static bool IsHeader(IReadOnlyList<CsvColumn> named) => named.Any(column => column.IsTime) && HasPosition(named);

    public static bool HasPosition(IReadOnlyList<CsvColumn> named) =>
        new[] { Role.X, Role.Y, Role.Z }.All(role => named.Any(column => column.Role == role));

    /// <summary>Where only a unit of length is stated, speeds are in that unit a second.</summary>
    private static double? UnitOf(CsvColumn column, CsvSettings settings)
    {
        double? own = column.Measure()!.Value.Unit, stated = column.Role <= Role.Z ? settings.LengthUnit : settings.SpeedUnit;
        return own is not null && stated is not null && own != stated
            ? throw column.NotUnderstood("its unit is not the one that the line of units gives")
            : own ?? stated ?? settings.LengthUnit;
    }

    private CsvColumn Only(Role role) => columns[role].Where(IsUnderstood).ToArray() switch
    {
        [var only] => only,
        [var first, var second, ..] => throw second.NotUnderstood($"it holds the same as column {first.Index + 1}; remove one"),
        _ => throw (columns[role].FirstOrDefault() is { } odd
            ? odd.NotUnderstood(odd.Qualifiers is [.., "gmat"] ? GmatAdvice : StateAdvice)
            : new InputException($"the header has no column for {role.ToString().ToLowerInvariant()}")),
    };

    private bool IsUnderstood(CsvColumn column) => column.System == system && column.Measure() is not null;
}
