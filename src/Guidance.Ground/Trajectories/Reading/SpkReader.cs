using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The one spacecraft in a SPICE SPK file.</summary>
internal sealed class SpkReader(DafFile file, TrajectoryBuilder builder)
{
    private const int StatesPerRead = 4096;

    /// <summary>Records that part by more than this between two states meet at an impulse, or at a new orbit solution.</summary>
    private const double SeamKm = 1e-4;

    public string Read()
    {
        SpkSummary[] segments = SpacecraftSegments();
        builder.NameObject(FormattableString.Invariant($"NAIF {segments[0].Target}"));
        foreach (var (index, segment) in segments.Index())
        {
            var coordinates =
                new Coordinates(CentreOf(segment), segment.Frame == SpiceFrames.Itrf93 ? Frame.EarthFixed : Frame.Icrf);
            foreach (var (start, end) in Uncovered(segment, segments[(index + 1)..]))
            {
                builder.BeginSegment(coordinates, At(start), At(end));
                foreach (StateVector state in States(segment, AxesOf(segment), start, end))
                    builder.Add(state.Epoch, state.PositionKm, state.VelocityKmS);
            }
        }
        return $"SPK type {string.Join(", ", segments.Select(segment => segment.Type).Distinct().Order())}";
    }

    private static Epoch At(double tdbSeconds) => default(Epoch).AddSeconds(tdbSeconds);

    private static Centre CentreOf(SpkSummary segment) => segment.Centre switch
    {
        10 => Centre.Sun,
        0 => Coordinates.CentreNamed("solar system barycentre"),
        var id => Coordinates.CentreNamed(FormattableString.Invariant($"{id}")),
    };

    private static Axes AxesOf(SpkSummary segment) => segment.Frame == SpiceFrames.Itrf93 ? Axes.Icrf
        : SpiceFrames.Inertial(segment.Frame) ?? throw Coordinates.Unsupported(
            "SPICE frame", FormattableString.Invariant($"{segment.Frame}"),
            "ITRF93, or a built-in inertial frame such as J2000, B1950 or ECLIPJ2000");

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

    private IEnumerable<StateVector> States(SpkSummary segment, Axes axes, double start, double end) => segment.Type switch
    {
        8 or 12 => Tabulated(segment, evenSteps: true).Select(axes.ToIcrf),
        9 or 13 => Tabulated(segment, evenSteps: false).Select(axes.ToIcrf),
        var type => Sampled(
            SpkSegment.Open(file, segment, axes) ?? throw Coordinates.Unsupported(
                "SPK type", FormattableString.Invariant($"{type}"), "1, 2, 3, 8, 9, 12, 13 or 21"),
            start, end),
    };

    /// <summary>A state falls wherever two records meet, because that is where a burn starts. At a seam there are two.</summary>
    private static IEnumerable<StateVector> Sampled(SpkSegment series, double start, double end)
    {
        (int first, int last, int steps) = (series.IndexAt(start), series.IndexAt(end), series.StatesPerRecord);
        if ((last - first + 1L) * steps >= TrajectoryFile.MaxStates)
            throw TrajectoryBuilder.TooManyStates();
        StateVector? reached = null;
        double from = start;
        for (int index = first; index <= last; index++)
        {
            double to = index == last ? end : Math.Clamp(series.EndOf(index), from, end);
            if (to == from && start < end)
                continue;
            ISpkRecord record = series.Read(index);
            StateVector StateAt(double time) => new(At(time), record.PositionKm(time), record.VelocityKmS(time));
            double stepS = (to - from) / steps;
            StateVector opening = StateAt(from);
            if (reached is not { } closing || !Joins(closing, opening, stepS))
                yield return opening;
            // A step of an integrator that has just restarted can be shorter than the rounding of a time.
            for (int i = 1; i < steps && stepS > Trajectory.SlackSeconds; i++)
                yield return StateAt(from + i * stepS);
            (reached, from) = (StateAt(to), to);
            yield return reached.Value;
        }
    }

    private static bool Joins(StateVector closing, StateVector opening, double stepS) =>
        (opening.PositionKm - closing.PositionKm).Length
            + (opening.VelocityKmS - closing.VelocityKmS).Length * Math.Max(stepS, 60) < SeamKm;

    /// <summary>
    /// A segment is its states; then the first time and the step, or else every time and an index of each hundredth; then the
    /// degree and the count.
    /// </summary>
    private IEnumerable<StateVector> Tabulated(SpkSummary segment, bool evenSteps)
    {
        double[] trailer = file.ReadDoubles(segment.LastAddress - 3L, 4);
        double count = trailer[3];
        double expected = evenSteps ? 6 * count + 4 : 7 * count + Math.Floor((count - 1) / 100) + 2;
        if (!double.IsInteger(count) || count < 1 || segment.Length != expected)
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
