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

    private readonly List<Segment> segments = [];
    private readonly WarningList warnings = new(path);
    private BlockList<StateVector> nodes = [];
    private Coordinates coordinates = new();
    private (Epoch? Start, Epoch? End) useable;
    private bool hasVelocity;
    private int direction;
    private int count;
    private string? name;

    /// <summary>The zero of a table's elapsed times, if the user gave one.</summary>
    public Epoch? ElapsedFrom { get; init; }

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
        if (++count > TrajectoryFile.MaxStates)
            throw TooManyStates();
        StateVector state = coordinates.ToEarthIcrf(new(epoch, positionKm, velocityKmS ?? default), ephemeris);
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
        hasVelocity = velocityKmS is not null;
        nodes.Add(state);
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
            throw new InputException("the file holds no useable states");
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
            Warnings = warnings.All,
        };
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
        if (!hasVelocity && nodes.Count < 2)
            throw new InputException($"the position at {nodes[0].Epoch} stands alone, so no velocity can be derived for it");
        if (!hasVelocity)
            Interpolator.DeriveVelocities(nodes);
        nodes.TrimExcess();
        var segment = new Segment(nodes, useable.Start, useable.End) { HasVelocity = hasVelocity };
        if (segment.Start <= segment.End)
            segments.Add(segment);
        nodes = [];
    }
}
