using Guidance.Ground;
using Guidance.Ground.Missions;

namespace TelemetrySim.Tests.Truth;

public class SmallForceTests
{
    [TestCase("apollo8", 8e-4, 0.025)]
    [TestCase("artemis2", 0, 0.025)]
    [TestCase("probe2028", 0, 0.002)]
    public void The_defaults_suit_what_flies(string mission, double boilOffMS2, double puffMS)
    {
        Dispersions sigma = MissionFile.Load(mission).Dispersions;

        Assert.That(new[] { sigma.BoilOffMS2, sigma.PuffMS }, Is.EqualTo(new[] { boilOffMS2, puffMS }).Within(1e-12));
    }

    [Test]
    public void A_vent_pushes_forward_by_its_planned_mean_over_Apollos_wait()
    {
        const double waitS = 2.6 * 3600;
        Mission mission = Bench.DeepSpace with { Dispersions = Bench.DeepSpace.Dispersions with { BoilOffMS2 = 8e-4 } };
        double[] meansMS2 = [.. Enumerable.Range(0, 100).Select(seed =>
        {
            Simulator simulator = mission.Simulate((ulong)seed);
            simulator.RunTo(waitS);
            return simulator.World.State.SensedMS.Dot(simulator.State.VelocityKmS.Unit) / waitS;
        })];

        Assert.That(meansMS2, Is.All.Positive);
        Assert.That(meansMS2.Average(), Is.EqualTo(8e-4).Within(8).Percent);
    }

    /// <summary>A coast leaves Orion's path by 10 to 50 km a day, seams and small burns included.</summary>
    [Test]
    public void A_crews_puffs_take_the_craft_ten_kilometres_off_a_coast_in_a_day()
    {
        static StateVector AfterADay(double puffMS, int seed)
        {
            Mission mission = Bench.DeepSpace with { Dispersions = Bench.DeepSpace.Dispersions with { PuffMS = puffMS } };
            Simulator simulator = mission.Simulate((ulong)seed);
            simulator.RunTo(86_400);
            return simulator.State;
        }

        // A random walk of velocity: 24 kicks on each of three axes, each with a mean square lever of a third of a day squared.
        StateVector coasted = AfterADay(0, 0);
        double offM = Enumerable.Range(0, 60).Select(seed => AfterADay(0.025, seed).MetresFrom(coasted)).Rms();
        Assert.That(offM, Is.EqualTo(0.025 * Math.Sqrt(24) * 86_400).Within(15).Percent);
    }
}
