namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Where a table keeps the time, the fix, what was sensed, and what its numbers are relative to.</summary>
internal sealed class CsvLayout
{
    /// <param name="header">It has a time and a position.</param>
    public CsvLayout(CsvHeader header, CsvSettings settings)
    {
        Time = new(header);
        bool isGeodetic = header.IsGeodetic && !(header.IsCartesian && header[Role.X].Any(column => column.IsUnderstood));
        State = isGeodetic ? new GeodeticColumns(header, settings) : new CartesianColumns(header, settings);
        Sensed = SensedColumns.In(header, hasOwnAxes: !isGeodetic, State.IsInMetres);
        Flags = new(header, isEarthFixed: (State.Frame ?? settings.Frame) == Frame.EarthFixed, isGeodetic);
        Settings = [.. header.Columns.Where(column => column.Role >= Role.Segment)];
        CellsNeeded = Math.Max(Time.CellsNeeded, State.Used.Max() + 1);
    }

    public TimeColumns Time { get; }

    public StateColumns State { get; }

    public SensedColumns? Sensed { get; }

    public FixFlags Flags { get; }

    /// <summary>Columns that say, row by row, what the numbers are relative to or which segment they belong to.</summary>
    public CsvColumn[] Settings { get; }

    /// <summary>In a row that has a fix.</summary>
    public int CellsNeeded { get; }

    /// <summary>The indices of the columns that numbers are read from.</summary>
    public IEnumerable<int> Measured => State.Used.Concat(Sensed?.Used ?? []);

    public IEnumerable<int> Used => Time.Used.Concat(Measured).Concat(Flags.Used).Concat(Settings.Select(column => column.Index));
}
