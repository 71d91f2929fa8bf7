using Guidance.Ground;
using Guidance.Ground.Time;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>One sigma of a file's states, and of the acceleration that is too gentle to count as a burn.</summary>
internal readonly record struct FixNoise(double PositionKm, double VelocityKmS, double DisturbanceKmS2);

/// <summary>How far the coast through one state of a file misses the next, and how far noise alone could take it.</summary>
/// <param name="Start">With <paramref name="End"/>, the times between which a cause must lie.</param>
/// <param name="KickKmS">The change of velocity that the coast does not explain.</param>
internal sealed record Defect(
    Epoch Start, Epoch End, StateVector Before, StateVector After, double OffsetKm, Vector3d KickKmS, double NoiseKm,
        double NoiseKmS)
{
    public double DeltaVKmS => KickKmS.Length;

    public bool IsQuiet => OffsetKm <= NoiseKm && DeltaVKmS <= NoiseKmS;

    /// <summary>
    /// What a unit acceleration between two times adds to the kick. A step between states takes all of it. A kink takes all at
    /// its own time, and less and less towards the positions on either side.
    /// </summary>
    public double WeightedSeconds(Epoch from, Epoch until) =>
        Before.Epoch == After.Epoch ? KinkSecondsBy(until) - KinkSecondsBy(from) : until.SecondsSince(from);

    private double KinkSecondsBy(Epoch time)
    {
        (double early, double late) = (Before.Epoch.SecondsSince(Start), End.SecondsSince(Before.Epoch));
        (double gone, double left) = (time.SecondsSince(Start), End.SecondsSince(time));
        return gone <= early ? gone * gone / (2 * early) : (early + late) / 2 - left * left / (2 * late);
    }
}

internal static class Defects
{
    public const double Sigmas = 5;

    /// <summary>One for each step.</summary>
    public static IEnumerable<Defect> OfStates(IEnumerable<StateVector> states, CoastArcs arcs, FixNoise noise)
    {
        foreach (var (before, after) in Pairs(states))
        {
            if (arcs.Coast(before, after.Epoch) is not { } coasted)
                continue;
            double seconds = after.Epoch.SecondsSince(before.Epoch);
            double driftKmS = Math.Sqrt(2) * noise.VelocityKmS + Disturbance(before, after, arcs, noise) * seconds;
            yield return new(
                before.Epoch, after.Epoch, before, after,
                (after.PositionKm - coasted.PositionKm).Length, after.VelocityKmS - coasted.VelocityKmS,
                Sigmas * (Math.Sqrt(2) * noise.PositionKm + driftKmS * seconds / 2), Sigmas * driftKmS);
        }
    }

    /// <summary>One for each position: the kink between the coast that arrives there and the one that leaves.</summary>
    public static IEnumerable<Defect> OfPositions(IEnumerable<StateVector> states, CoastArcs arcs, FixNoise noise)
    {
        foreach (var (first, second) in Pairs(Pairs(states).Select(step => arcs.Between(step.First, step.Second))))
        {
            if (first is not var (start, arriving) || second is not var (leaving, end))
                continue;
            (double early, double late) = (arriving.Epoch.SecondsSince(start.Epoch), end.Epoch.SecondsSince(leaving.Epoch));
            double kinkKmS = Math.Sqrt(1.5) * noise.PositionKm * (1 / early + 1 / late);
            yield return new(
                start.Epoch, end.Epoch, arriving, leaving, 0, leaving.VelocityKmS - arriving.VelocityKmS,
                Sigmas * 2 * noise.PositionKm, Sigmas * (kinkKmS + Disturbance(start, end, arcs, noise) * (early + late) / 2));
        }
    }

    public static IEnumerable<StateVector> Thinned(IEnumerable<StateVector> states, double seconds)
    {
        Epoch? kept = null;
        foreach (StateVector state in states)
        {
            if (kept is { } last && state.Epoch.SecondsSince(last) < seconds)
                continue;
            kept = state.Epoch;
            yield return state;
        }
    }

    private static double Disturbance(StateVector one, StateVector other, CoastArcs arcs, FixNoise noise) =>
        noise.DisturbanceKmS2 + Math.Max(arcs.RoughnessKmS2(one), arcs.RoughnessKmS2(other));

    private static IEnumerable<(T First, T Second)> Pairs<T>(IEnumerable<T> items)
    {
        using IEnumerator<T> item = items.GetEnumerator();
        if (!item.MoveNext())
            yield break;
        for (T first = item.Current; item.MoveNext(); first = item.Current)
            yield return (first, item.Current);
    }
}
