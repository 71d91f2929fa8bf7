using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories;

/// <summary>A state read off a trajectory, and an estimate of how far interpolation has put its position out.</summary>
public readonly record struct Sample(StateVector State, double ErrorKm);

/// <summary>One object's path, Earth-centred in the ICRF whatever its file was in.</summary>
public sealed class Trajectory
{
    /// <summary>Times are printed to the millisecond, so one that was copied may miss an end by this much.</summary>
    internal const double SlackSeconds = 1e-3;

    private readonly Segment[] segments;
    private readonly Epoch[] starts;

    // For each segment, the one that ends last among it and those before it.
    private readonly Segment[] longestSoFar;

    public Trajectory(string name, IEnumerable<Segment> segments)
    {
        Name = name;
        this.segments = [.. segments.OrderBy(segment => segment.Start)];
        ArgumentOutOfRangeException.ThrowIfZero(this.segments.Length, nameof(segments));
        starts = [.. this.segments.Select(segment => segment.Start)];
        longestSoFar = [.. this.segments];
        for (int i = 1; i < longestSoFar.Length; i++)
            longestSoFar[i] = longestSoFar[i - 1].End > longestSoFar[i].End ? longestSoFar[i - 1] : longestSoFar[i];
    }

    /// <summary>The object's name.</summary>
    public string Name { get; }

    /// <summary>The file that it was read from, and that file's format.</summary>
    public string? Path { get; init; }

    public string? Format { get; init; }

    public double? MassKg { get; init; }

    /// <summary>The burns that an OPM plans, in order. The states do not include them.</summary>
    public IReadOnlyList<PlannedBurn> Manoeuvres { get; init; } = [];

    /// <summary>What a log's accelerometer or delta-v columns say, in order of time.</summary>
    public IReadOnlyList<SensedDeltaV> Sensed { get; init; } = [];

    /// <summary>How many rows of a receiver's log were skipped.</summary>
    public int RowsWithoutFix { get; init; }

    /// <summary>The names of a table's columns that nothing was read from.</summary>
    public IReadOnlyList<string> UnusedColumns { get; init; } = [];

    /// <summary>What the reader had to assume or approximate.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>In order of their start.</summary>
    public IReadOnlyList<Segment> Segments => segments;

    /// <summary>False if velocities had to be derived from the positions.</summary>
    public bool HasVelocity => segments.All(segment => segment.HasVelocity);

    public Epoch Start => starts[0];

    public Epoch End => longestSoFar[^1].End;

    /// <summary>The useable states in order of time. Where two segments meet, the time comes twice.</summary>
    public IReadOnlyList<StateVector> States => field ??= Arcs is [var only]
        ? only.States
        : StateView.Joining([.. Arcs.Select(arc => arc.States)]);

    /// <summary>Reflectivity times area over mass, if an OPM gives all three.</summary>
    internal double SunlightAreaM2PerKg { get; init; }

    /// <summary>Whether the user asked for the states at this spacing.</summary>
    internal bool HasChosenSpacing { get; init; }

    /// <summary>The parts of the segments that count, in order of time. They may meet, but do not overlap.</summary>
    internal IReadOnlyList<Segment> Arcs => field ??= [.. FindArcs()];

    public bool Covers(Epoch epoch) => SegmentAt(epoch) is not null;

    /// <exception cref="InputException">No segment covers the epoch.</exception>
    public StateVector At(Epoch epoch) => SampleAt(epoch).State;

    /// <summary>Interpolates within one segment. Where segments meet or overlap, the one that starts later counts.</summary>
    public Sample SampleAt(Epoch epoch) => (SegmentAt(epoch) ?? throw NotCovered(epoch)).SampleAt(epoch);

    private IEnumerable<Segment> FindArcs()
    {
        foreach (var (index, segment) in segments.Index())
        {
            Epoch next = index + 1 < starts.Length ? starts[index + 1] : End;
            if (segment.Start < next || segment.Start == segment.End)
                yield return segment.Part(segment.Start, Epoch.Min(segment.End, next));
            if (Epoch.Min(longestSoFar[index].End, next) is var resumedUntil && resumedUntil > segment.End)
                yield return longestSoFar[index].Part(segment.End, resumedUntil);
        }
    }

    private Segment? SegmentAt(Epoch epoch)
    {
        // Written times are rounded to the microsecond, which must not put a burn's own time before the burn.
        int last = LastStartedBy(epoch.AddSeconds(1e-6));
        if (last >= 0 && segments[last].End >= epoch)
            return segments[last];
        if (last >= 0 && epoch.SecondsSince(longestSoFar[last].End) <= SlackSeconds)
            return longestSoFar[last];
        return last + 1 < starts.Length && starts[last + 1].SecondsSince(epoch) <= SlackSeconds ? segments[last + 1] : null;
    }

    private int LastStartedBy(Epoch epoch) => Search.LastAtOrBefore(starts, start => start, epoch);

    private InputException NotCovered(Epoch epoch)
    {
        int last = LastStartedBy(epoch);
        return new(
            Start == End ? $"it holds one state, at {Start}, and none at {epoch}; 'guidance propagate' coasts it to other times"
            : epoch < Start || epoch > End ? $"{epoch} is outside its useable span, {Start} to {End}"
            : $"{epoch} is in the gap between two segments, {longestSoFar[last].End} to {starts[last + 1]}",
            Path ?? Name);
    }
}
