using Guidance.Ground;
using Guidance.Ground.Time;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>One sigma of a file's states, and of the acceleration that is too gentle to count as a burn.</summary>
internal readonly record struct FixNoise(double PositionKm, double VelocityKmS, double DisturbanceKmS2);

/// <summary>How far the coast through one state of a file misses the next, and how far noise alone could take it.</summary>
/// <param name="Start">With <paramref name="End"/>, the times between which a cause must lie.</param>
internal sealed record Defect(
    Epoch Start, Epoch End, StateVector Before, StateVector After, double OffsetKm, double DeltaVKmS, double NoiseKm,
        double NoiseKmS)
{
    public bool IsQuiet => OffsetKm <= NoiseKm && DeltaVKmS <= NoiseKmS;
}

internal static class Defects
{
    private const double Sigmas = 5;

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
                (after.PositionKm - coasted.PositionKm).Length, (after.VelocityKmS - coasted.VelocityKmS).Length,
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
                start.Epoch, end.Epoch, arriving, leaving, 0, (leaving.VelocityKmS - arriving.VelocityKmS).Length,
                Sigmas * 2 * noise.PositionKm, Sigmas * (kinkKmS + Disturbance(start, end, arcs, noise) * (early + late) / 2));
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
