using System.Collections.Concurrent;
using Guidance.Ground;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using static System.FormattableString;

namespace TelemetrySim.Campaigns;

/// <summary>
/// A Monte Carlo campaign: flights that differ only in their seed. No flight sees another, so threads and shards cannot
/// change the result.
/// </summary>
public sealed class Campaign
{
    public const int MostRuns = 1_000_000, MostFaults = 8;

    private readonly FlightSetup first;

    /// <summary>A flight with no faults, to time the drawn ones by. Its seed is the same in every campaign.</summary>
    private readonly Lazy<FlightResult> sound;

    /// <param name="first">The first flight. The others take the seeds after its own.</param>
    /// <param name="faults">How many to draw for each flight, from its seed.</param>
    /// <exception cref="InputException">The runs or the faults are out of range.</exception>
    public Campaign(FlightSetup first, int runs, int faults = 0)
    {
        if (faults is < 0 or > MostFaults)
            throw new InputException(Invariant($"a flight can be drawn up to {MostFaults} faults, not {faults}"));
        if (runs is < 1 or > MostRuns)
            throw new InputException(Invariant($"a campaign has from 1 to {MostRuns:N0} runs, not {runs}"));
        if (first.Seed > ulong.MaxValue - (ulong)(runs - 1))
            throw new InputException(
                Invariant($"{runs} runs from seed {first.Seed} would pass the last seed, {ulong.MaxValue}"));
        (this.first, sound) = (first, new(() => InProcessFlight.Fly(first with { Seed = FlightSetup.DefaultSeed })));
        Plan = new(first.Mission.Name, first.Scalar, runs, first.Seed) { Faults = faults };
        Fingerprint = first.HashOfMission(first.Scalar).GetCurrentHashAsUInt64() + (ulong)faults;
    }

    public CampaignPlan Plan { get; }

    /// <summary>The computer under test, if it is not the core in this process. That then flies each seed too.</summary>
    internal IFlyer? Device { get; init; }

    /// <summary>
    /// A hash of the mission, its errors and ephemeris, the scalar, the faults and the kind of computer, which keeps different
    /// campaigns' shards apart.
    /// </summary>
    public ulong Fingerprint => field + (Device is null ? 0UL : Device.IsBoard ? 0x200UL : 0x100UL);

    /// <exception cref="InputException">The shard would be empty.</exception>
    public int RunsIn(Shard shard) => shard.Number <= Plan.Runs
        ? shard.SeedsOf(Plan).Count()
        : throw new InputException(Invariant($"shard {shard} of {Plan.Runs} runs has no flight in it: use fewer shards"));

    /// <param name="flown">Called after each flight, on any thread.</param>
    public CampaignResult Run(
        Shard shard, int threads, Action<FlightRow>? flown = null, CancellationToken cancellation = default) =>
        Complete([], shard, threads, flown, cancellation);

    /// <summary>Flies what <paramref name="rows"/> lacks. Each flight is added as it ends, to outlast a cancellation.</summary>
    internal CampaignResult Complete(
        ConcurrentDictionary<ulong, FlightRow> rows, Shard shard, int threads, Action<FlightRow>? flown,
        CancellationToken cancellation)
    {
        ulong[] seeds = [.. shard.SeedsOf(Plan).Take(RunsIn(shard))];
        var left = Partitioner.Create(seeds.Where(seed => !rows.ContainsKey(seed)), EnumerablePartitionerOptions.NoBuffering);
        int atOnce = Device is { IsBoard: true } ? 1 : threads;
        Parallel.ForEach(left, new() { MaxDegreeOfParallelism = atOnce, CancellationToken = cancellation }, seed =>
        {
            FlightSetup setup = SetupOf(seed);
            FlightRow own = RowOf(FlyInProcess(setup, cancellation));
            rows[seed] = Device is null ? own : RowOf(Device.Fly(setup, cancellation)) with { Reference = own };
            flown?.Invoke(rows[seed]);
        });
        return new(Plan, [.. seeds.Select(seed => rows[seed])]);
    }

    /// <summary>The whole campaign from its shards' files. A flight may be in several, as long as they agree.</summary>
    /// <exception cref="InputException">A file is at fault, or a flight is in none of them.</exception>
    public CampaignResult Merge(IEnumerable<string> paths)
    {
        Dictionary<ulong, FlightRow> rows = Read(paths);
        ulong[] missing = [.. Plan.Seeds.Where(seed => !rows.ContainsKey(seed))];
        return missing.Length == 0
            ? new(Plan, [.. Plan.Seeds.Select(seed => rows[seed])])
            : throw new InputException(
                Invariant($"the files lack {missing.Length} of the {Plan.Runs} flights, the first being seed {missing[0]}"));
    }

    public FlightResult Fly(ulong seed) => Device?.Fly(SetupOf(seed), default) ?? FlyInProcess(SetupOf(seed), default);

    /// <summary>One flight of the campaign, with its faults.</summary>
    public FlightSetup SetupOf(ulong seed)
    {
        FlightSetup setup = first with { Seed = seed };
        if (Plan.Faults == 0)
            return setup;

        var draw = new FaultDraw(sound.Value, seed);
        for (int drawn = 0; drawn < Plan.Faults;)
        {
            FlightSetup next = draw.AddTo(setup);
            if (Device is not { IsBoard: true } || next.Faults is not [.., LineFault { BreaksTheDevice: true }])
                (setup, drawn) = (next, drawn + 1);
        }

        return setup;
    }

    /// <summary>Those of its flights that some files hold, by seed.</summary>
    internal Dictionary<ulong, FlightRow> Read(IEnumerable<string> paths)
    {
        Dictionary<ulong, FlightRow> rows = [];
        foreach (string path in paths)
        {
            foreach ((FlightRow row, int line) in CampaignCsv.Read(path, Fingerprint))
            {
                if (row.Seed - Plan.FirstSeed >= (ulong)Plan.Runs)
                    throw new InputException(
                        Invariant($"seed {row.Seed} is not among {Plan.Runs} runs from seed {Plan.FirstSeed}"), path, line);
                if (!rows.TryAdd(row.Seed, row) && rows[row.Seed] != row)
                    throw new InputException(Invariant($"seed {row.Seed} was given before, with another result"), path, line);
            }
        }

        return rows;
    }

    private static FlightResult FlyInProcess(FlightSetup setup, CancellationToken cancellation) =>
        InProcessFlight.Fly(new(setup), sent: _ => cancellation.ThrowIfCancellationRequested());

    private FlightRow RowOf(FlightResult flight) => Plan.Faults == 0
        ? FlightRow.Of(flight)
        : FlightRow.Of(flight) with { Fate = FlightFates.Of(flight), Faults = ScenarioWriter.Summary(flight.Setup) };
}
