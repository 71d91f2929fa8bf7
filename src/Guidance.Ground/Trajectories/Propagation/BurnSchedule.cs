using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Propagation;

internal enum StopKind
{
    Ignition,
    Impulse,
    Kick,
    BetweenKicks,
    Cutoff,
}

/// <summary>A time at which a coast stops for a burn, and the share of the burn's velocity change that is given there.</summary>
internal readonly record struct Stop(Epoch Epoch, StopKind Kind, PlannedBurn Burn, double Share = 0);

/// <summary>
/// Planned burns as kicks between short coasts: one in the middle of each second, which is exact to second order.
/// </summary>
internal sealed class BurnSchedule(IReadOnlyList<PlannedBurn> burns, Epoch start, double? startMassKg)
{
    private const int MostKicksInABurn = 2000;

    /// <summary>The stops between the start and another time, in the order that they are met.</summary>
    public List<Stop> StopsUntil(Epoch end)
    {
        (Epoch first, Epoch last) = (Epoch.Min(start, end), Epoch.Max(start, end));
        List<Stop> stops = [.. burns.SelectMany(burn => StopsOf(burn, first, last)).OrderBy(stop => stop.Epoch)];
        if (end < start)
            stops.Reverse();
        return stops;
    }

    public double? MassKgAt(Epoch epoch) =>
        startMassKg + burns.Sum(burn => burn.DeltaMassKg * (ShareOfTime(burn, epoch) - ShareOfTime(burn, start)));

    public IEnumerable<PlannedBurn> UnfinishedAt(Epoch epoch) => burns.Where(burn => ShareOfTime(burn, epoch) < 1);

    /// <summary>A state at the very time of an impulse is the one before it.</summary>
    private static double ShareOfTime(PlannedBurn burn, Epoch epoch) =>
        epoch <= burn.Ignition ? 0 : Math.Min(1, epoch.SecondsSince(burn.Ignition) / burn.DurationS);

    private IEnumerable<Stop> StopsOf(PlannedBurn burn, Epoch first, Epoch last)
    {
        if (ShareOfTime(burn, first) == ShareOfTime(burn, last))
            yield break;
        if (burn.DurationS == 0)
        {
            yield return new(burn.Ignition, StopKind.Impulse, burn, 1);
            yield break;
        }

        (first, last) = (Epoch.Max(first, burn.Ignition), Epoch.Min(last, burn.Ignition.AddSeconds(burn.DurationS)));
        double burntShare = -burn.DeltaMassKg / MassKgAt(burn.Ignition) ?? 0;
        int kicks = (int)Math.Clamp(Math.Ceiling(last.SecondsSince(first)), 1, MostKicksInABurn);
        yield return new(first, StopKind.Ignition, burn);
        for (int i = 0; i < kicks; i++)
        {
            yield return new(After(i + 0.5), StopKind.Kick, burn, ShareOfDeltaV(After(i + 1)) - ShareOfDeltaV(After(i)));
            yield return new(After(i + 1), i + 1 < kicks ? StopKind.BetweenKicks : StopKind.Cutoff, burn);
        }

        Epoch After(double slices) => first.AddSeconds(last.SecondsSince(first) * slices / kicks);

        // The rocket equation, at constant thrust.
        double ShareOfDeltaV(Epoch epoch) => burntShare is > 1e-6 and < 1
            ? PortableMath.Log(1 - burntShare * ShareOfTime(burn, epoch)) / PortableMath.Log(1 - burntShare)
            : ShareOfTime(burn, epoch);
    }
}
