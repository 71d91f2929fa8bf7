using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The one spacecraft in a SPICE SPK file.</summary>
internal sealed class SpkReader(DafFile file, TrajectoryBuilder builder)
{
    private const int StatesPerRead = 4096;
    private const int StatesPerChebyshevRecord = 32;

    public string Read()
    {
        SpkSummary[] segments = SpacecraftSegments();
        builder.NameObject(FormattableString.Invariant($"NAIF {segments[0].Target}"));
        foreach (var (index, segment) in segments.Index())
        {
            var coordinates = new Coordinates(CentreOf(segment), FrameOf(segment));
            foreach (var (start, end) in Uncovered(segment, segments[(index + 1)..]))
            {
                builder.BeginSegment(coordinates, At(start), At(end));
                foreach (StateVector state in States(segment))
                    builder.Add(state.Epoch, state.PositionKm, state.VelocityKmS);
            }
        }
        return $"SPK type {string.Join(", ", segments.Select(segment => segment.Type).Distinct().Order())}";
    }

    private static Epoch At(double tdbSeconds) => default(Epoch).AddSeconds(tdbSeconds);

    private static Centre CentreOf(SpkSummary segment) => Coordinates.CentreNamed(
        segment.Centre switch { 0 => "solar system barycentre", 10 => "Sun", var id => FormattableString.Invariant($"{id}") });

    private static Frame FrameOf(SpkSummary segment) => segment.Frame switch
    {
        SpkSummary.J2000Frame => Frame.Icrf,
        SpkSummary.EclipticFrame => Frame.Ecliptic,
        SpkSummary.Itrf93Frame => Frame.EarthFixed,
        var id =>
            throw Coordinates.Unsupported("SPICE frame", FormattableString.Invariant($"{id}"), "J2000, ECLIPJ2000 or ITRF93"),
    };

    /// <summary>Where segments overlap, the format gives way to the one later in the file.</summary>
    private static IEnumerable<(double Start, double End)> Uncovered(SpkSummary segment, SpkSummary[] later)
    {
        double from = segment.Start;
        foreach (SpkSummary cover in later.Where(s => s.Start < segment.End && s.End > segment.Start).OrderBy(s => s.Start))
        {
            if (cover.Start > from)
                yield return (from, cover.Start);
            from = Math.Max(from, cover.End);
        }
        if (from < segment.End || from == segment.Start)
            yield return (from, segment.End);
    }

    /// <summary>NAIF numbers spacecraft below zero, and the planets, their moons and the Sun from 0 to 999.</summary>
    private SpkSummary[] SpacecraftSegments()
    {
        SpkSummary[] segments = [.. file.ReadSummaries().Where(segment => segment.Target is < 0 or > 999)];
        int[] bodies = [.. segments.Select(segment => segment.Target).Distinct()];
        if (bodies.Length == 0)
            throw new InputException(
                "this SPK holds no spacecraft; one that holds the Moon and the Sun can be given to --ephemeris");
        if (bodies.Length > 1)
            throw new InputException($"the file holds more than one object: NAIF {string.Join(", ", bodies.Take(5))}");
        return Array.TrueForAll(segments, segment => segment.Start <= segment.End)
            ? segments
            : throw file.Damaged("a segment ends before it starts");
    }

    private IEnumerable<StateVector> States(SpkSummary segment) => segment.Type switch
    {
        2 or 3 => Sampled(new SpkSegment(file, segment with { Frame = SpkSummary.J2000Frame })),
        8 or 12 => Tabulated(segment, evenSteps: true),
        9 or 13 => Tabulated(segment, evenSteps: false),
        var type => throw Coordinates.Unsupported("SPK type", FormattableString.Invariant($"{type}"), "2, 3, 8, 9, 12 or 13"),
    };

    private static IEnumerable<StateVector> Sampled(SpkSegment series)
    {
        (double start, double end) = (series.Summary.Start, series.Summary.End);
        double steps = Math.Ceiling((end - start) / series.RecordSeconds) * StatesPerChebyshevRecord;
        if (!(steps < TrajectoryFile.MaxStates))
            throw TrajectoryBuilder.TooManyStates();
        for (int i = 0; i <= steps; i++)
        {
            double time = i == steps ? end : start + (end - start) * i / steps;
            yield return new(At(time), series.PositionKm(time), series.VelocityKmS(time));
        }
    }

    /// <summary>
    /// A segment is its states; then the first time and the step, or else every time and an index of each hundredth; then the
    /// degree and the count.
    /// </summary>
    private IEnumerable<StateVector> Tabulated(SpkSummary segment, bool evenSteps)
    {
        double[] trailer = file.ReadDoubles(segment.LastAddress - 3L, 4);
        double count = trailer[3], length = (double)segment.LastAddress - segment.FirstAddress + 1;
        double expected = evenSteps ? 6 * count + 4 : 7 * count + Math.Floor((count - 1) / 100) + 2;
        if (!double.IsInteger(count) || count < 1 || length != expected)
            throw file.Damaged($"the directory of the segment for body {segment.Target} does not describe its states");
        if (count > TrajectoryFile.MaxStates)
            throw TrajectoryBuilder.TooManyStates();
        for (int first = 0; first < count; first += StatesPerRead)
        {
            int some = Math.Min(StatesPerRead, (int)count - first);
            double[] values = file.ReadDoubles(segment.FirstAddress + 6L * first, 6 * some);
            double[]? times = evenSteps ? null : file.ReadDoubles(segment.FirstAddress + 6L * (int)count + first, some);
            for (int i = 0, at = 0; i < some; i++, at += 6)
            {
                yield return new(
                    At(times?[i] ?? trailer[0] + (first + i) * trailer[1]),
                    new(values[at], values[at + 1], values[at + 2]), new(values[at + 3], values[at + 4], values[at + 5]));
            }
        }
    }
}
