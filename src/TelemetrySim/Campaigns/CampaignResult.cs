using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using TelemetrySim.Flights;

namespace TelemetrySim.Campaigns;

/// <summary>Which flights make up a campaign: one for each of <paramref name="Runs"/> seeds in a row.</summary>
public sealed record CampaignPlan(string MissionName, ScalarKind Scalar, int Runs, ulong FirstSeed = FlightSetup.DefaultSeed)
{
    /// <summary>How many faults are drawn for each flight.</summary>
    public int Faults { get; init; }

    public IEnumerable<ulong> Seeds => Enumerable.Range(0, Runs).Select(index => FirstSeed + (ulong)index);
}

/// <summary>Of magnitudes, by nearest rank: each is the figure of a flight that was flown.</summary>
public sealed record Percentiles(double P50, double P99, double Max)
{
    /// <summary>None when no flight has the figure.</summary>
    public static Percentiles? Of(IEnumerable<double?> figures)
    {
        double[] sorted = [.. figures.OfType<double>().Select(Math.Abs)];
        Array.Sort(sorted);
        return sorted.Length == 0 ? null : new(Percentile.Of(sorted, 50), Percentile.Of(sorted, 99), sorted[^1]);
    }
}

/// <param name="Flights">In order of seed, and at least one. A shard has only its own.</param>
public sealed record CampaignResult(CampaignPlan Plan, IReadOnlyList<FlightRow> Flights)
{
    // The project's goals, which put the two errors on one scale.
    private const double PeriluneGoalKm = 2;
    private const double EntryGoalDeg = 0.1;

    public int Failed => Flights.Count(flight => flight.Failed);

    /// <summary>How many flights raised any alarm.</summary>
    public int Alarmed => Flights.Count(flight => flight.Alarms > 0);

    public Percentiles? PeriluneErrorKm => Percentiles.Of(Flights.Select(flight => flight.PeriluneErrorKm));

    public Percentiles? BPlaneMissKm => Percentiles.Of(Flights.Select(flight => flight.BPlaneMissKm));

    public Percentiles? PeriluneTimeErrorS => Percentiles.Of(Flights.Select(flight => flight.PeriluneTimeErrorS));

    public Percentiles? EntryAngleErrorDeg => Percentiles.Of(Flights.Select(flight => flight.EntryAngleErrorDeg));

    public Percentiles? SplashdownMissKm => Percentiles.Of(Flights.Select(flight => flight.SplashdownMissKm));

    public Percentiles? PeakG => Percentiles.Of(Flights.Select(flight => flight.PeakG));

    public Percentiles? WorstErrorPercent => Percentiles.Of(Flights.Select(flight => flight.WorstErrorPercent));

    public Percentiles? DeltaVMS => Percentiles.Of(Flights.Select(flight => (double?)flight.DeltaVMS));

    public Percentiles? CorrectionsMS => Percentiles.Of(Flights.Select(flight => (double?)flight.CorrectionsMS));

    /// <summary>The share of all state components, over all cycles, whose true error was within three sigma.</summary>
    public double InsideThreeSigma => ShareOfCycles(flight => flight.ComponentsInside) / NavigationSample.Components;

    /// <summary>The share of all cycles in which the six components were within three sigma together.</summary>
    public double AllInsideThreeSigma => ShareOfCycles(flight => flight.CyclesInside);

    /// <summary>The same flights on Guidance's own computer, if these were flown on another.</summary>
    public CampaignResult? Reference =>
        Flights[0].Reference is null ? null : new(Plan, [.. Flights.Select(flight => flight.Reference!)]);

    /// <summary>A failed flight if there is one; among those left, the largest error against its goal.</summary>
    public FlightRow Worst => Flights.MaxBy(flight => (flight.Failed, Math.Max(
        Math.Abs(flight.PeriluneErrorKm ?? 0) / PeriluneGoalKm, Math.Abs(flight.EntryAngleErrorDeg ?? 0) / EntryGoalDeg),
        flight.WorstErrorPercent))!;

    private double ShareOfCycles(Func<FlightRow, long> count) =>
        (double)Flights.Sum(count) / Math.Max(1, Flights.Sum(flight => (long)flight.Cycles));
}
