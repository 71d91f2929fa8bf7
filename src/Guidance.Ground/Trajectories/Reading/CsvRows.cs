using Guidance.Ground.Frames;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Turns the rows of a table into states, and into what its accelerometer sensed.</summary>
internal sealed class CsvRows
{
    /// <summary>No craft that moves this fast is in one place twice.</summary>
    private const double MovingKmS = 0.1;

    /// <summary>Below this a craft may have landed since the last row.</summary>
    private const double AloftKm = 100;

    private readonly TextFile file;
    private readonly TrajectoryBuilder builder;
    private readonly CsvSettings settings;
    private readonly CsvHeader header;
    private readonly CsvLayout layout;
    private readonly CsvNumbers numbers;
    private readonly CsvTimes times;
    private readonly LastNumberWatch watch;
    private readonly SensedSamples? sensed;
    private readonly HashSet<int> measured;
    private readonly (double? Length, double? Speed) units;
    private readonly TimeScale? namedScale;
    private readonly List<Row> waiting = [];
    private Coordinates coordinates = new();
    private (Epoch Epoch, Fix Fix)? latest;
    private double lastStepKmS;
    private int fewestCells;

    public CsvRows(TextFile file, TrajectoryBuilder builder, CsvSettings settings, CsvHeader header, CsvLayout layout)
    {
        (this.file, this.builder, this.settings, this.header, this.layout) = (file, builder, settings, header, layout);
        numbers = new(file);
        times = new(layout.Time, settings, numbers, builder);
        watch = new(file, builder);
        sensed = layout.Sensed is null ? null : new(layout.Sensed.Kind);
        measured = [.. layout.Measured];
        units = (settings.LengthUnit, settings.SpeedUnit);
        namedScale = layout.Time.Scale;
    }

    public bool IsCommaSeparated { get; init; }

    /// <summary>Whether the next row begins a segment.</summary>
    public bool StartsSegment { get; set; } = true;

    public void Take(string[] row)
    {
        bool isDenied = layout.Flags.DenyAFix(row);
        CheckLength(row, needed: isDenied ? layout.Time.CellsNeeded : layout.CellsNeeded);
        foreach (CsvColumn column in layout.Settings)
            StartsSegment |= column.Index < row.Length && settings.Set(column.Role, row[column.Index]);
        if (units != (settings.LengthUnit, settings.SpeedUnit))
            throw new InputException("the units change above this row; a table has one set of units");

        TimeCells cells = layout.Time.Cells(row);
        Fix? fix = isDenied || cells.IsMissing ? null : ReadFix(row);
        if (fix is null)
            builder.SkipRowWithoutFix();
        if (fix is null && (sensed is null || cells.IsMissing))
            return;
        TimeScale? scale = Agreed(namedScale, layout.Time.TakesTheTablesScale ? settings.Scale : null, "time system");
        waiting.Add(new(
            file.LineNumber, StartsSegment ? SegmentCoordinates() : null, cells, scale, fix, layout.Sensed?.Read(row, numbers)));
        StartsSegment = false;
        if (!times.MustWait(cells.Time) || waiting.Count > TrajectoryFile.MaxStates)
            AddWaiting();
    }

    public void Finish()
    {
        AddWaiting();
        numbers.Finish();
        builder.Sensed = sensed?.Intervals() ?? [];
        if (latest is null && layout.Flags.FirstToDeny is { } flag)
            throw new InputException(
                $"no row has a fix; if the column {UserText.Quoted(flag.Name)} does not say that, give it --column NAME=ignore",
                file.Name);
        string? ofSensed = layout.Sensed is null ? SensedColumns.WhyNotIn(header) : layout.Sensed.Warning;
        string?[] warnings = [times.Warning, .. layout.State.Warnings, ofSensed];
        foreach (string warning in warnings.OfType<string>())
            builder.Warn(warning);
        header.Account(layout.Used, builder);
    }

    private static T? Agreed<T>(T? ofColumns, T? ofSettings, string what) where T : struct =>
        ofColumns is { } one && ofSettings is { } other && !one.Equals(other)
            ? throw new InputException($"the table gives two different {what}s, {one} and {other}")
            : ofColumns ?? ofSettings;

    private Coordinates SegmentCoordinates() => new(
        Agreed(layout.State.Centre, settings.Centre, "centre") ?? Centre.Earth,
        Agreed(layout.State.Frame, settings.Frame, "frame") ?? Frame.Icrf);

    private void CheckLength(string[] row, int needed)
    {
        int named = header.Names.Length;
        bool stopsInANumber = !file.LineWasEnded && row.Length < fewestCells && measured.Contains(row.Length - 1);
        if (row.Length < needed || stopsInANumber || (row.Length > named && row[named..].Any(cell => cell.Length > 0)))
            throw file.Malformed($"the row has {row.Length} cells but the header has {named}"
                + (IsCommaSeparated && row.Length > named ? "; decimal commas need semicolons between the cells" : ""));
        fewestCells = fewestCells == 0 ? row.Length : Math.Min(fewestCells, row.Length);
    }

    private Fix? ReadFix(string[] row)
    {
        Fix? fix = layout.State.Read(row, numbers);
        if (fix is not null && measured.Contains(row.Length - 1) && !(file.LineWasEnded && CsvNumbers.IsMissing(row[^1])))
            watch.See(row[^1]);
        return fix;
    }

    private void AddWaiting()
    {
        foreach (Row row in waiting)
            InputException.AtLine(row.Line, () => Add(row));
        waiting.Clear();
    }

    private void Add(Row row)
    {
        if (row.Starts is not null)
            builder.BeginSegment(coordinates = row.Starts);
        if ((row.Fix is null ? TimeIfKnown(row) : times.Parse(row.Time, row.Scale)) is not { } epoch)
            return;
        sensed?.Add(epoch, row.Sensed, layout.Sensed!.FrameBeside(coordinates.Frame));
        if (row.Fix is not { } fix)
            return;
        if (latest is var (then, before) && then != epoch)
        {
            // A receiver that has lost its fix may go on giving the last one.
            if (coordinates.Frame == Frame.EarthFixed && fix == before && IsMoving(fix))
            {
                builder.SkipRowWithoutFix();
                return;
            }
            layout.State.CheckStep(before, fix, epoch.SecondsSince(then));
            lastStepKmS = (fix.PositionKm - before.PositionKm).Length / Math.Abs(epoch.SecondsSince(then));
        }
        latest = (epoch, fix);
        builder.Add(epoch, fix.PositionKm, fix.VelocityKmS);
    }

    private bool IsMoving(Fix fix) => fix.VelocityKmS is { } velocity
        ? velocity.Length > MovingKmS
        : lastStepKmS > MovingKmS && Earth.Geodetic(fix.PositionKm).HeightKm > AloftKm;

    /// <summary>A receiver with no fix may not know the time either, and then its row is of no use.</summary>
    private Epoch? TimeIfKnown(Row row)
    {
        if (row.Time is { Week: "0", Time: "0" })
            return null;
        try
        {
            return times.Parse(row.Time, row.Scale);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>A row whose time is still text.</summary>
    /// <param name="Starts">Set on the first row of a segment.</param>
    private readonly record struct Row(
        int Line, Coordinates? Starts, TimeCells Time, TimeScale? Scale, Fix? Fix, Vector3d? Sensed);
}
