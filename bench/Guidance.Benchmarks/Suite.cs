using Guidance.Benchmarks.Flights;
using Guidance.Benchmarks.Races;
using Guidance.Benchmarks.Timing;
using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Ground.Missions;

namespace Guidance.Benchmarks;

/// <summary>The tables of docs/performance.md.</summary>
internal sealed class Suite(Report report)
{
    /// <summary>About as long as Apollo 8.</summary>
    private const int UsualDays = 6;

    public void AgainstPeers()
    {
        var translunar = new Translunar();
        List<Figure> ratios = [], overTwins = [];
        foreach (Race race in new[] { Arenstorf.Race, translunar.Single, translunar.Scan })
        {
            Finish[] finishes = race.Run();
            ratios.Add(new(race.Name, race.Ratio(finishes, overTwins: false)!.Value, "0.00"));
            if (race.Ratio(finishes, overTwins: true) is { } ratio)
                overTwins.Add(new(race.Name, ratio, "0.00"));
            report.Table(race.Name, [.. finishes.Select(finish => (finish.Name, Figures(finish)))]);
        }

        report.List("ratios", [.. ratios]);
        report.List("ratios_over_same_method", [.. overTwins]);
    }

    public void Flights()
    {
        var flights = BuiltInMissions.Names.ToDictionary(
            name => name,
            name => (Double: new RecordedFlight(name, ScalarKind.Float64), Fixed: new RecordedFlight(name, ScalarKind.Fixed64)));
        var (inDouble, inFixed) = flights["apollo8"];
        var translunar = new Translunar();
        double tolerance = CoastRules<Float64>.TrialTolerance.Value;
        report.Table("fixed_over_double",
        [
            ("whole_flight", Compare(inDouble.Replay, inFixed.Replay)),
            ("coast", Compare(translunar.Alone<Float64>(tolerance).Work, translunar.Alone<Fixed64>(tolerance).Work)),
            ("injection_solve", Compare(inDouble.Solve, inFixed.Solve)),
            ("trial_scan", Compare(
                translunar.InBatch<Float64>(tolerance).Work, translunar.InBatch<Fixed64>(tolerance).Work)),
        ]);
        report.Table("flights_in_double", [.. flights.Select(flight => (flight.Key, Figures(flight.Value.Double)))]);
        report.Table("flights_in_fixed", [.. flights.Select(flight => (flight.Key, Figures(flight.Value.Fixed)))]);
    }

    /// <summary>Today's tool over an earlier one, each given as the path of its guidance.dll.</summary>
    public void Campaigns(string earlier, string today) => report.Table(
        "campaign_over_release",
        [.. ToolCampaign.Scalars.Select(scalar => (scalar, Figures(ToolCampaign.Compare(earlier, today, scalar))))]);

    public void Instructions()
    {
        foreach (var (name, scalar) in new[] { ("double", ScalarKind.Float64), ("fixed", ScalarKind.Fixed64) })
        {
            Figure[] Row(string mission) => Counts(new RecordedFlight(mission, scalar).CountCycles());
            report.Table($"emulated_arm64_in_{name}", [.. BuiltInMissions.Names.Select(mission => (mission, Row(mission)))]);
        }
    }

    public void LongFlights() => report.Table(
        "flight_length",
        [.. new[] { UsualDays, 10 * UsualDays }.Select(days => ($"{days}_days", Figures(LongFlight.Measure(days))))]);

    private static Figure[] Compare(Action inDouble, Action inFixed)
    {
        double[] seconds = CpuClock.Interleave([inDouble, inFixed], rounds: 15);
        return
        [
            new("double_ms", seconds[0] * 1e3, "0.000"),
            new("fixed_ms", seconds[1] * 1e3, "0.000"),
            new("ratio", seconds[1] / seconds[0], "0.0"),
        ];
    }

    private static Figure[] Counts(double[] cycles) =>
    [
        new("median_cycle_instructions", CpuClock.Median(cycles), "N0"),
        new("worst_cycle_instructions", cycles.Max(), "N0"),
    ];

    private static Figure[] Figures(Finish finish) =>
    [
        new("tolerance", finish.Tolerance, "0.0e0"),
        new("achieved_error", finish.Error, "0.0e0"),
        new("evaluations", finish.Evaluations, "N0"),
        new("time_us", finish.Seconds * 1e6, "N1"),
    ];

    private static Figure[] Figures(RecordedFlight flight)
    {
        double[] cycles = flight.TimeCycles(), whole = CpuClock.Interleave([flight.Solve, flight.Replay], rounds: 5);
        return
        [
            new("cycles", flight.Cycles, "N0"),
            new("solve_ms", whole[0] * 1e3, "0.0"),
            new("median_cycle_ms", CpuClock.Median(cycles) * 1e3, "0.000"),
            new("worst_cycle_ms", cycles.Max() * 1e3, "0.00"),
            new("replay_ms", whole[1] * 1e3, "N0"),
            new("times_real_time", flight.MissionSeconds / whole[1], "0.0e0"),
        ];
    }

    private static Figure[] Figures((double Earlier, double Today) seconds) =>
    [
        new("runs", ToolCampaign.Runs, "N0"),
        new("release_s", seconds.Earlier, "0.0"),
        new("today_s", seconds.Today, "0.0"),
        new("ratio", seconds.Today / seconds.Earlier, "0.00"),
    ];

    private static Figure[] Figures(LongFlight flight) =>
    [
        new("cycles", flight.Cycles, "N0"),
        new("core_ms", flight.CoreSeconds * 1e3, "N0"),
        new("core_allocated_bytes", flight.CoreBytes, "N0"),
        new("with_simulator_ms", flight.TotalSeconds * 1e3, "N0"),
        new("with_simulator_peak_mb", flight.PeakBytes / 1e6, "N0"),
    ];
}
