using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Propagation;

/// <summary>The states of a propagation in either direction, and when the next is wanted.</summary>
internal sealed class PathRecorder(StateVector start, int direction, Duration? spacing, Ephemeris ephemeris)
{
    private const double StatesPerRadian = 12;
    private const double GrainSeconds = 10;
    private const double WidestSpacingSeconds = 1800;

    private readonly List<List<StateVector>> runs = [[start]];
    private int count;

    public Epoch NextAfter(StateVector state)
    {
        double gone = Math.Abs(AtomicTime.SecondsBetween(start.Epoch, state.Epoch));
        double step = spacing?.Seconds ?? SpacingNear(state);
        double grain = spacing?.Seconds ?? GrainSeconds;
        return AtomicTime.After(start.Epoch, direction * (Math.Floor((gone + 1e-7) / grain) * grain + step));
    }

    public void Add(StateVector state)
    {
        if (++count > TrajectoryFile.MaxStates)
            throw new InputException(
                $"the path has more than the limit of {TrajectoryFile.MaxStates} states; space them with --every");
        if (runs[^1].Count > 0 && Math.Abs(state.Epoch.SecondsSince(runs[^1][^1].Epoch)) < 2e-6)
            runs[^1][^1] = state;
        else
            runs[^1].Add(state);
    }

    /// <summary>Ends a segment with one state and starts the next with another of the same time.</summary>
    public void Break(StateVector before, StateVector after)
    {
        Add(before);
        runs.Add([after]);
    }

    public IEnumerable<Segment> Segments() => runs
        .Where(run => run.Count > 1 || runs.TrueForAll(other => other.Count == 1))
        .Select(run => new Segment(direction > 0 ? run : [.. Enumerable.Reverse(run)]));

    private static double SecondsPerRadian(double radiusKm, double gm) => radiusKm * Math.Sqrt(radiusKm / gm);

    private double SpacingNear(StateVector state)
    {
        double fromMoonKm = (state.PositionKm - ephemeris.MoonPositionKm(state.Epoch)).Length;
        double radian =
            Math.Min(SecondsPerRadian(state.PositionKm.Length, Earth.GmKm3S2), SecondsPerRadian(fromMoonKm, Moon.GmKm3S2));
        return Math.Clamp(Math.Round(radian / StatesPerRadian / GrainSeconds) * GrainSeconds, GrainSeconds, WidestSpacingSeconds);
    }
}
