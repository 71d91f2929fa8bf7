using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories.Interpolation;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Takes states from any reader, in the file's own coordinates, and checks, converts and groups them.</summary>
internal sealed class TrajectoryBuilder(string path, Ephemeris ephemeris)
{
    private const double FarthestKm = 1e11;

    /// <summary>Stands for a velocity that was not given, until the segment is whole.</summary>
    private static readonly Vector3d NoVelocity = new(double.NaN, double.NaN, double.NaN);

    private readonly List<Segment> segments = [];
    private readonly WarningList warnings = new(path);
    private BlockList<StateVector> nodes = [];
    private Coordinates coordinates = new();
    private (Epoch? Start, Epoch? End) useable;
    private int direction;
    private int count;
    private int rowsWithoutFix;
    private string? name;

    /// <summary>The user's epoch: the zero of elapsed times, and the date of a log that does not give it whole.</summary>
    public Epoch? ElapsedFrom { get; init; }

    public ColumnMap Columns { get; init; } = ColumnMap.None;

    /// <summary>Of the state last added.</summary>
    public Epoch? Latest { get; private set; }

    public IReadOnlyList<SensedDeltaV> Sensed { get; set; } = [];

    public IReadOnlyList<string> UnusedColumns { get; set; } = [];

    public double? MassKg { get; set; }

    public double SunlightAreaM2PerKg { get; set; }

    public List<PlannedBurn> Manoeuvres { get; } = [];

    public static InputException TooManyStates() =>
        new($"the file holds more than the limit of {TrajectoryFile.MaxStates} states");

    public void Warn(string warning) => warnings.Add(warning);

    public void NameObject(string objectName)
    {
        if (name is not null && !name.Equals(objectName, StringComparison.OrdinalIgnoreCase))
            throw new InputException(
                $"the file holds more than one object: {UserText.Quoted(name)} and {UserText.Quoted(objectName)}");
        name ??= objectName;
    }

    public void BeginSegment(Coordinates given, Epoch? useableStart = null, Epoch? useableEnd = null)
    {
        EndSegment();
        (coordinates, useable) = (given, (useableStart, useableEnd));
        if (given.Centre == Centre.Sun && ephemeris == Ephemeris.BuiltIn)
            Warn("Sun-centred states are moved to the Earth by DE405: some km of error, unless --ephemeris gives the file's own");
        if (given.Frame != Frame.EarthFixed)
            return;
        if (given.Centre != Centre.Earth)
            throw new InputException("an Earth-fixed frame is supported only with the Earth as the centre");
        Warn("Earth-fixed states are turned without UT1 or polar motion: up to 70 m of error per 1,000 km of radius");
    }

    /// <summary>Times run one way, forwards or backwards. A second, different state at one time starts a new segment.</summary>
    public void Add(Epoch epoch, Vector3d positionKm, Vector3d? velocityKmS)
    {
        if (!(positionKm.Length < FarthestKm && (velocityKmS?.Length ?? 0) < Physical.LightKmS))
            throw new InputException("this state is outside the solar system or faster than light");
        CountRow();
        Latest = epoch;
        StateVector state = coordinates.ToEarthIcrf(new(epoch, positionKm, velocityKmS ?? NoVelocity), ephemeris);
        if (nodes is [.., var last])
        {
            int step = Math.Sign(epoch.CompareTo(last.Epoch));
            if (state == last)
                return;
            if (step * direction < 0)
                throw new InputException($"the times are out of order: {epoch} follows {last.Epoch}");
            if (step == 0)
                Split();
            else
                direction = step;
        }
        nodes.Add(state);
    }

    public void SkipRowWithoutFix()
    {
        CountRow();
        rowsWithoutFix++;
    }

    /// <summary>Ends the segment, and starts the next with the same state.</summary>
    public void SplitAtLastState()
    {
        if (nodes is not [_, .., var last])
            return;
        Split();
        nodes.Add(last);
    }

    public Trajectory Build(string format)
    {
        EndSegment();
        if (segments.Count == 0)
            throw new InputException(rowsWithoutFix > 0
                ? $"none of its {rowsWithoutFix} row(s) has a fix"
                : "the file holds no useable states");
        if (rowsWithoutFix > 0)
            Warn($"{rowsWithoutFix} of {count} rows have no fix, and are skipped");
        if (direction < 0)
            segments.Reverse();
        if (segments.Select(segment => UnitCheck.Warning(segment.Nodes)).FirstOrDefault(text => text is not null) is { } warning)
            Warn(warning);
        return new(string.IsNullOrWhiteSpace(name) ? Path.GetFileNameWithoutExtension(path) : name, segments)
        {
            Path = path,
            Format = format,
            MassKg = MassKg,
            SunlightAreaM2PerKg = SunlightAreaM2PerKg,
            Manoeuvres = [.. Manoeuvres.OrderBy(manoeuvre => manoeuvre.Ignition)],
            Sensed = Sensed,
            RowsWithoutFix = rowsWithoutFix,
            UnusedColumns = UnusedColumns,
            Warnings = warnings.All,
        };
    }

    private void CountRow()
    {
        if (++count > TrajectoryFile.MaxStates)
            throw TooManyStates();
    }

    private void EndSegment()
    {
        if (nodes.Count > 0)
            Split();
    }

    private void Split()
    {
        if (nodes[0].Epoch > nodes[^1].Epoch)
            nodes.Reverse();
        bool hasVelocity = SettleVelocities();
        if (!hasVelocity && nodes.Count < 2)
            throw new InputException($"the position at {nodes[0].Epoch} stands alone, so no velocity can be derived for it; "
                + "a second position at one time starts a new segment");
        if (!hasVelocity)
            Interpolator.DeriveVelocities(nodes);
        nodes.TrimExcess();
        var segment = new Segment(nodes, useable.Start, useable.End) { HasVelocity = hasVelocity };
        if (segment.Start <= segment.End)
            segments.Add(segment);
        nodes = [];
    }

    /// <summary>A segment has velocities throughout or not at all. Where a log has them in part, the most rows decide.</summary>
    private bool SettleVelocities()
    {
        int given = nodes.Count(node => node.VelocityKmS.IsFinite), lacking = nodes.Count - given;
        if (given > lacking && lacking > 0)
        {
            Warn($"{lacking} row(s) have a position but no velocity, and are skipped");
            nodes = [.. nodes.Where(node => node.VelocityKmS.IsFinite)];
        }
        else if (given > 0 && lacking > 0)
        {
            Warn($"only {given} of {nodes.Count} rows have a velocity, so the positions alone are used");
        }
        return given > lacking;
    }
}
