using Guidance.Ground;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Cli.Viewer.Logs;

/// <summary>
/// Gives cycles their true states. A trajectory's own interpolation is costly, so where cycles crowd between two of its states,
/// it is asked for some and a cubic gives the rest.
/// </summary>
internal static class TruthSampler
{
    /// <summary>In the lowest orbit, a cubic over this span is good to three centimetres.</summary>
    private const double LongestCubicS = 30;

    public static void Fill(IReadOnlyList<Cycle> cycles, Trajectory truth, Epoch zero)
    {
        double[] nodesS = [.. truth.States.Select(state => state.Epoch.SecondsSince(zero)), double.PositiveInfinity];
        StateVector? At(Cycle cycle) => zero.AddSeconds(cycle.TimeS) is var epoch && truth.Covers(epoch) ? truth.At(epoch) : null;

        cycles[0].Truth = At(cycles[0]);
        for (int first = 0, last, node = 0; first < cycles.Count - 1; first = last)
        {
            while (nodesS[node] <= cycles[first].TimeS)
                node++;
            double limitS = Math.Min(nodesS[node], cycles[first].TimeS + LongestCubicS);
            last = first + 1;
            while (last + 1 < cycles.Count && cycles[last + 1].TimeS < limitS)
                last++;

            cycles[last].Truth = At(cycles[last]);
            for (int between = first + 1; between < last; between++)
            {
                cycles[between].Truth = (cycles[first].Truth, cycles[last].Truth) is ({ } from, { } to)
                    ? Cubic(from, to, zero.AddSeconds(cycles[between].TimeS))
                    : null;
            }
        }
    }

    private static StateVector Cubic(StateVector from, StateVector to, Epoch epoch)
    {
        double spanS = to.Epoch.SecondsSince(from.Epoch), s = epoch.SecondsSince(from.Epoch) / spanS;
        Vector3d chord = (to.PositionKm - from.PositionKm) / spanS, v0 = from.VelocityKmS, v1 = to.VelocityKmS;
        return new(
            epoch,
            from.PositionKm + (chord * (s * (3 - 2 * s)) + v0 * ((1 - s) * (1 - s)) + v1 * (s * (s - 1))) * (s * spanS),
            chord * (6 * s * (1 - s)) + v0 * ((1 - s) * (1 - 3 * s)) + v1 * (s * (3 * s - 2)));
    }
}
