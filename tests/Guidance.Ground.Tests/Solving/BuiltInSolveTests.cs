using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Tests.Missions;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tests.Solving;

[TestFixture(ScalarKind.Float64)]
[TestFixture(ScalarKind.Fixed64)]
public class BuiltInSolveTests(ScalarKind scalar)
{
    [Test]
    public void Apollo_8_ignites_and_burns_as_it_did()
    {
        Mission mission = BuiltInMissions.Load("apollo8");
        SolutionReport solution = Solve(mission).Solution;
        Epoch flown = Epoch.Parse("1968-12-21T15:41:37.8Z");
        Assert.That((mission.Epoch + solution.Ignition).SecondsSince(flown), Is.Zero.Within(40));
        Assert.That(solution.BurnTime.Seconds, Is.EqualTo(317.7).Within(0.05));
    }

    [Test]
    public void Artemis_2_finds_NASAs_injection()
    {
        Mission mission = BuiltInMissions.Load("artemis2");
        SolutionReport solution = Solve(mission).Solution;
        Assert.That((mission.Epoch + solution.Ignition).SecondsSince(Epoch.Parse("2026-04-02T23:49:50Z")), Is.Zero.Within(15));
        Assert.That(solution.DeltaV.Si, Is.EqualTo(388).Within(1));
    }

    [Test]
    public void Its_cutoff_state_coasts_to_the_perilune_asked_for(
        [Values("apollo8", "apollo8-free-return", "apollo11", "apollo13", "artemis2", "probe2028")] string name)
    {
        Mission mission = BuiltInMissions.Load(name);
        InjectionSolve solve = Solve(mission);
        Assert.That(solve.Solution.Status, Is.EqualTo(SolveStatus.Converged));

        PeriluneTarget pass = mission.Compile().Pass.Value;
        Epoch arrival = mission.Epoch + (pass.Arrival ?? solve.Solution.Arrival);
        var flight = new ReferenceFlight(mission.Epoch, mission.FirstVehicle.SunlightArea.Si);
        StateVector perilune = flight.Perilune(solve.Cutoff, arrival.AddSeconds(3600)).Value;
        Assert.That(perilune.PositionKm.Length - Moon.RadiusKm, Is.EqualTo(pass.Altitude.Si / 1000).Within(0.1));
        Assert.That(perilune.Epoch.SecondsSince(arrival), Is.Zero.Within(1));
    }

    [TestCase("3.2 h", "2.2 h", SolveStatus.NoSolutionInWindow)]
    [TestCase("isp =", "dry_mass = '70 t'\nisp =", SolveStatus.InsufficientPropellant)]
    [TestCase("arrival =", "latitude = '85 deg'\narrival =", SolveStatus.AimUnreachable)]
    public void A_mission_that_cannot_be_flown_ends_in_a_named_status(string old, string replacement, SolveStatus status) =>
        Assert.That(Solve(MinimalMission.With(old, replacement)).Solution.Status, Is.EqualTo(status));

    private InjectionSolve Solve(Mission mission) => InjectionSolve.Run(Upload.For(mission, Ephemeris.BuiltIn), scalar);
}
