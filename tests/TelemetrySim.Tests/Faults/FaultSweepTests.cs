using System.Collections.Concurrent;
using Guidance.Core.Messages;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;

namespace TelemetrySim.Tests.Faults;

public class FaultSweepTests
{
    [Test]
    public void A_few_drawn_missions_come_through_their_drawn_faults() =>
        Assert.That(Sweep(first: 3, flights: 15, faults: 1, ScalarKind.Float64), Has.None.EqualTo(FlightFate.Lost));

    /// <param name="offset">From the first mission's seed, so that no two sets share a mission.</param>
    [TestCase(9_000, 1, ScalarKind.Float64, 0, 0)]
    [TestCase(1_000, 1, ScalarKind.Fixed64, 3_000, 0)]
    [TestCase(2_000, 2, ScalarKind.Float64, 4_000, 9)]
    [Explicit("The whole set; tests/sweep-faults runs it.")]
    [Category("FaultSweep")]
    public void No_single_fault_loses_a_craft_and_few_pairs_do(
        int flights, int faults, ScalarKind scalar, int offset, int mostLost)
    {
        FlightFate[] fates = Sweep(TestContext.Parameters.Get("first", 0) + offset, flights, faults, scalar);
        TestContext.Progress.WriteLine($"{flights} flights with {faults} in {scalar}: "
            + string.Join(", ", fates.Order().CountBy(fate => fate).Select(each => $"{each.Value} {each.Key}")));

        Assert.That(fates.Count(fate => fate == FlightFate.Lost), Is.AtMost(mostLost));
    }

    private static FlightFate[] Sweep(int first, int flights, int faults, ScalarKind scalar)
    {
        // Missions are taken strictly in order, so the same ones are flown on any number of threads.
        IEnumerable<FaultedMission> missions = Enumerable.Range(first, int.MaxValue - first)
            .Select(seed => FaultedMission.Of(seed, faults, scalar)).OfType<FaultedMission>()
            .Take(flights / FaultedMission.FlightsEach);
        return
        [
            .. from mission in Partitioner.Create(missions, EnumerablePartitionerOptions.NoBuffering).AsParallel()
               from seed in mission.Campaign.Plan.Seeds
               select FateOf(mission, mission.Campaign.Fly(seed)),
        ];
    }

    /// <summary>A flight that is lost is written out as a scenario, with its mission beside it.</summary>
    private static FlightFate FateOf(FaultedMission mission, FlightResult flight)
    {
        FlightFate fate = FlightFates.Of(flight);
        if (fate != FlightFate.Lost)
            return fate;

        string name = $"{flight.Setup.Seed}";
        string folder = Directory.CreateDirectory(TestPaths.InRepository("out/sweep-faults")).FullName;
        File.WriteAllText(Path.Combine(folder, $"{name}.mission"), mission.Text);
        File.WriteAllText(
            Path.Combine(folder, $"{name}.toml"),
            ScenarioWriter.Text(flight.Setup, $"{name}.mission", flight.Reason, FlightOutcome.Complete, FlightOutcome.Aborted));
        TestContext.Progress.WriteLine($"Lost {name}: {ScenarioWriter.Summary(flight.Setup)}: {flight.Reason}");
        return fate;
    }
}
