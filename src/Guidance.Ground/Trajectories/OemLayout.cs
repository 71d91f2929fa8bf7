using Guidance.Core.Units;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories.Interpolation;

namespace Guidance.Ground.Trajectories;

/// <summary>
/// Lays one arc out in segments that other programs interpolate as we do. Their polynomials ring across a change of thrust or
/// of spacing, so a segment ends there; and they are coarse through a few states, so a short segment gets more.
/// </summary>
internal sealed class OemLayout(Segment arc)
{
    private const int Degree = PlainInterpolation.Degree;
    private const double ToleranceKm = 5e-5;

    /// <summary>Where our own error may be this large, the states are too far apart to say what lies between.</summary>
    private const double UnknownKm = 0.1;

    // States that are written as one count as one. A long list is copied only if it may have any.
    private readonly IReadOnlyList<StateVector> states =
        arc.States.Zip(arc.States.Skip(1)).Any(pair => pair.Second.Epoch.SecondsSince(pair.First.Epoch) < 1e-6)
            ? [.. Kvn.Rows(arc).Select(row => row.State)]
            : arc.States;

    /// <summary>A spacing that the user chose is kept, except in a segment that a burn or a seam has cut short.</summary>
    public static IEnumerable<Segment> Of(Trajectory trajectory) => trajectory.Arcs.SelectMany(arc =>
        trajectory.HasChosenSpacing && (trajectory.Arcs.Count == 1 || arc.States.Count > Degree)
            ? [arc]
            : new OemLayout(arc).Segments());

    /// <summary>As the file gives it, in seconds of UTC. On uneven states, Hermite's method magnifies the rounding.</summary>
    private static Knot AsWritten(StateVector state, long zeroMicroseconds)
    {
        var (x, y, z) = state.PositionKm;
        return new(
            (UtcMicroseconds(state) - zeroMicroseconds) / 1e6, new(Math.Round(x, 9), Math.Round(y, 9), Math.Round(z, 9)),
            state.VelocityKmS);
    }

    private static long UtcMicroseconds(StateVector state) =>
        Integers.RoundedQuotient(Clocks.Read(state.Epoch, TimeScale.Utc).NanosecondsSinceJ2000, 1000);

    private IEnumerable<Segment> Segments()
    {
        if (FirstMiss(states) is null)
        {
            yield return arc;
            yield break;
        }

        for (int first = 0, last; first < states.Count - 1; first = last)
        {
            last = states.Count - 1;
            IReadOnlyList<StateVector> run = Run(first, last);
            while (last > first + 1 && FirstMiss(run) is { } miss)
            {
                int near = Search.LastAtOrBefore(states, state => state.Epoch, miss);
                last = Roughest(Math.Max(first + 1, near - Degree + 1), Math.Min(last - 1, near + Degree));
                run = Run(first, last);
            }

            yield return new(run);
        }
    }

    /// <summary>Some of the states, with more between them if they are too few for the full degree.</summary>
    private IReadOnlyList<StateVector> Run(int first, int last)
    {
        if (last - first >= Degree)
            return new StateView(last - first + 1, index => states[first + index]);
        List<StateVector> filled = [states[first]];
        double widestSeconds = Math.Max(Trajectory.SlackSeconds, states[last].Epoch.SecondsSince(states[first].Epoch) / Degree);
        for (int i = first; i < last; i++)
        {
            Duration span = states[i + 1].Epoch - states[i].Epoch;
            int parts = (int)Math.Ceiling(span.Seconds / widestSeconds - 1e-3);
            filled.AddRange(Enumerable.Range(1, Math.Max(0, parts - 1))
                .Select(part => states[i].Epoch + new Duration(span.Microseconds / parts * part))
                .Select(epoch => Interpolator.Between(states, i, arc.HasVelocity, epoch, slope: true))
                .Where(sample => sample.ErrorKm < UnknownKm).Select(sample => sample.State));
            filled.Add(states[i + 1]);
        }

        return filled;
    }

    /// <summary>The first time at which either of their methods parts from ours, by more than ours may be out.</summary>
    private Epoch? FirstMiss(IReadOnlyList<StateVector> run)
    {
        long zero = UtcMicroseconds(run[0]);
        Knot[] nearest = [.. run.Take(Degree + 1).Select(state => AsWritten(state, zero))];
        for (int i = 0, from = 0; i < run.Count - 1; i++)
        {
            if (i - from > Degree / 2 && from + nearest.Length < run.Count)
                nearest = [.. nearest.AsSpan(1), AsWritten(run[from++ + nearest.Length], zero)];
            // A polynomial is at its worst towards the outer end of an interval.
            double share = 2 * i < run.Count - 1 ? 0.25 : 0.75;
            double time = nearest[i - from].Time * (1 - share) + nearest[i - from + 1].Time * share;
            Vector3d lagrangeKm = PlainInterpolation.At(nearest, time, usesRates: false);
            Vector3d hermiteKm = PlainInterpolation.At(nearest, time, usesRates: true);
            if ((lagrangeKm - hermiteKm).Length < ToleranceKm / 2)
                continue;
            Epoch epoch = run[i].Epoch.AddSeconds(run[i + 1].Epoch.SecondsSince(run[i].Epoch) * share);
            var (ours, errorKm) = arc.SampleAt(epoch);
            double missKm = Math.Max((lagrangeKm - ours.PositionKm).Length, (hermiteKm - ours.PositionKm).Length);
            if (errorKm < UnknownKm && missKm > ToleranceKm + 3 * errorKm)
                return epoch;
        }

        return null;
    }

    /// <summary>The state at which the acceleration jumps most.</summary>
    private int Roughest(int first, int last) => Enumerable.Range(first, last - first + 1)
        .MaxBy(index => (AccelerationKmS2(index, index + 1) - AccelerationKmS2(index, index - 1)).Length);

    /// <summary>At a state, by the cubic that joins it to a neighbour.</summary>
    private Vector3d AccelerationKmS2(int index, int neighbour)
    {
        (StateVector here, StateVector there) = (states[index], states[neighbour]);
        double seconds = there.Epoch.SecondsSince(here.Epoch);
        return ((there.PositionKm - here.PositionKm) * (6 / seconds) - here.VelocityKmS * 4 - there.VelocityKmS * 2) / seconds;
    }
}
