using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tests.Solving;

[Parallelizable(ParallelScope.Children)]
public class GeneratedMissionTests
{
    // Two solves of one opportunity stop at slightly different points inside the tolerance.
    private const double SameCostMS = 0.05;

    // In 71 and 147 the cheapest transfer turns through almost exactly 180 deg, where yaw has no leverage.
    [Test]
    public void A_few_are_solved_at_least_cost([Values(0, 23, 71, 99, 147)] int seed) => Check(seed);

    [Test]
    [Explicit("The whole set; see docs/mission-files.md.")]
    [Category("AllMissions")]
    public void Two_hundred_are_solved_at_least_cost([Range(0, 199)] int seed) => Check(seed);

    private static void Check(int seed)
    {
        FeasibleMission feasible = FeasibleMission.Generate(seed);
        Upload upload = Upload.For(MissionFile.Parse(feasible.Text, $"seed-{seed}.toml"), Ephemeris.BuiltIn);
        foreach (ScalarKind scalar in Enum.GetValues<ScalarKind>())
        {
            string context =
                $"{scalar}: built from {feasible.Transfer.Burn} at {feasible.Transfer.Ignition.Epoch}\n{feasible.Text}";
            InjectionSolve solve = InjectionSolve.Run(upload, scalar);
            Assert.That(solve.Solution.Status, Is.EqualTo(SolveStatus.Converged), context);

            (double altitudeKm, double lateSeconds, double aimDegrees) = Miss(upload, solve);
            double deltaV = solve.Solution.DeltaV.Si;
            TestContext.Out.WriteLine(
                $"seed {seed} {scalar}: {altitudeKm * 1000:0.0} m, {lateSeconds:0.000} s, {solve.Solution.Trials} trials, "
                + $"{deltaV:0.00} m/s against {feasible.Transfer.Burn.DeltaVMS:0.00}");
            Assert.That(altitudeKm, Is.Zero.Within(0.1), context);
            Assert.That(lateSeconds, Is.Zero.Within(1), context);
            Assert.That(aimDegrees, Is.Zero.Within(0.01), context);
            Trigger window = upload.Plan.Steps[0].Trigger;
            Assert.That(solve.Solution.Ignition.Seconds, Is.InRange(window.Offset.Seconds, window.Close.Seconds));
            Assert.That(deltaV, Is.AtMost(feasible.Transfer.Burn.DeltaVMS + SameCostMS), context);
            Assert.That(
                CostsOfEachRevolution(upload, scalar, feasible.Revolutions), Has.All.AtLeast(deltaV - SameCostMS), context);
        }
    }

    /// <summary>Flies the reported burn from the start state, and coasts the reported cutoff state, without the core.</summary>
    private static (double AltitudeKm, double LateSeconds, double AimDegrees) Miss(Upload upload, InjectionSolve solve)
    {
        (FlightLoad load, SolutionReport solution) = (upload.Plan.Load, solve.Solution);
        (Vehicle stage, PeriluneTarget target) = (upload.Plan.Vehicles[0], upload.Plan.Pass.Value);
        var flight = new ReferenceFlight(upload.Epoch, stage.SunlightArea.Si);
        StateVector start =
            new(upload.Epoch, Vector3d.SiOf(load.Start.Position) / 1000, Vector3d.SiOf(load.Start.Velocity) / 1000);
        double startKmS2 = stage.Main.Thrust.Si / stage.Mass.Si / 1000;
        ReferenceBurn burn = new(startKmS2, stage.Main.ExhaustSpeed.Si / 1000, solution.Yaw.Si, solution.BurnTime.Seconds);
        StateVector cutoff = flight.Burn(flight.Coast(start, upload.Epoch + solution.Ignition), burn);
        Assert.That(
            (cutoff.PositionKm - solve.Cutoff.PositionKm).Length, Is.LessThan(0.01), "the burn leads to the cutoff state");
        Assert.That(burn.DeltaVMS, Is.EqualTo(solution.DeltaV.Si).Within(0.001));

        Epoch arrival = upload.Epoch + target.Arrival.Value;
        StateVector perilune = flight.Perilune(solve.Cutoff, arrival.AddSeconds(3600))
            ?? throw new AssertionException("No perilune.");
        double aimDegrees = target.Aim == AimKind.OrbitPlane
            ? 0
            : FeasibleMission.AimDegrees(target.Aim, perilune, Moon.Fixed(arrival).Z) - target.AimAngle.Si * 180 / Math.PI;
        return (
            perilune.PositionKm.Length - Moon.RadiusKm - target.Altitude.Si / 1000,
            perilune.Epoch.SecondsSince(arrival),
            aimDegrees);
    }

    private static List<double> CostsOfEachRevolution(Upload upload, ScalarKind scalar, int revolutions)
    {
        PlanStep injection = upload.Plan.Steps[0];
        Trigger window = injection.Trigger;
        Duration Edge(int index) =>
            window.Offset + new Duration((window.Close - window.Offset).Microseconds * index / revolutions);
        return
        [
            .. Enumerable.Range(0, revolutions)
                .Select(index => injection with { Trigger = window with { Offset = Edge(index), Close = Edge(index + 1) } })
                .Select(step => upload.Plan with { Steps = [step, .. upload.Plan.Steps.Skip(1)] })
                .Select(plan => InjectionSolve.Run(upload with { Plan = plan }, scalar))
                .Where(solve => solve.Converged)
                .Select(solve => solve.Solution.DeltaV.Si),
        ];
    }
}
