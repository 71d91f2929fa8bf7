using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Missions;

namespace Guidance.Core.Tests.Targeting;

[TestFixture(ScalarKind.Float64)]
[TestFixture(ScalarKind.Fixed64)]
public class InjectionTests(ScalarKind scalar)
{
    private const double LaunchToStartS = 694.98;

    private static Mission Apollo8 => GroundStation.Mission;

    private static PeriluneTarget Pass => GroundStation.Apollo8.Plan.Pass.Value;

    [Test]
    public void Apollo_8_leaves_when_it_really_did()
    {
        SolutionReport solution = Solve(Apollo8).Solutions[0];
        Assert.That(solution.Status, Is.EqualTo(SolveStatus.Converged));
        Assert.That(solution.Ignition.Seconds + LaunchToStartS, Is.EqualTo(2 * 3600 + 50 * 60 + 37.8).Within(60));
        Assert.That(solution.BurnTime.Seconds, Is.EqualTo(317.7).Within(3));
        Assert.That(solution.ArrivalAltitude.Si, Is.EqualTo(60 * 1852).Within(100));
    }

    [Test]
    public void The_burn_obeys_the_rocket_equation()
    {
        SolutionReport solution = Solve(Apollo8).Solutions[0];
        double exhaustMS = 428.2 * 9.80665, burntKg = 897_548 / exhaustMS * solution.BurnTime.Seconds;
        Assert.That(solution.DeltaV.Si, Is.EqualTo(exhaustMS * Math.Log(126_780 / (126_780 - burntKg))).Within(0.001));
    }

    [Test]
    public void The_search_scans_abandons_brackets_refines_and_checks_in_bounded_cycles()
    {
        GroundStation station = Solve(Apollo8);
        Assert.That(station.Trials.Select(trial => trial.Stage).Distinct(), Is.EquivalentTo(Enum.GetValues<TrialStage>()));
        Assert.That(station.Trials.Count(trial => trial.Outcome == TrialOutcome.Abandoned), Is.GreaterThan(20));
        Assert.That(station.Trials[^1].Stage, Is.EqualTo(TrialStage.Check));
        Assert.That(station.Trials, Has.Count.EqualTo(station.Solutions[0].Trials));
        Assert.That(station.Statuses.Max(status => status.Evaluations), Is.LessThan(Planner<Float64>.EvaluationsPerCycle + 1000));
    }

    [Test]
    public void Free_pitch_is_cheaper_than_level_thrust() => Assert.That(
        Solve(AimedAt(Pass, freePitch: true)).Solutions[0].DeltaV.Si, Is.LessThan(Solve(Apollo8).Solutions[0].DeltaV.Si - 1));

    [Test]
    public void A_window_that_holds_no_solution_says_so() => AssertRefused(
        GroundStation.WithInjection(step => step with { Trigger = step.Trigger with { Close = Duration.FromSeconds(9400) } }),
        SolveStatus.NoSolutionInWindow);

    [Test]
    public void Too_little_propellant_says_so() => AssertRefused(
        Apollo8 with { FirstVehicle = Apollo8.FirstVehicle with { DryMass = Quantity<Mass>.FromSi(70_000) } },
        SolveStatus.InsufficientPropellant);

    [Test]
    public void An_inclination_below_the_approachs_own_says_so() => AssertRefused(
        AimedAt(Pass with { Aim = AimKind.InclinationNorth, AimAngle = Quantity<Angle>.FromSi(Math.PI) }),
        SolveStatus.AimUnreachable);

    [TestCase(AimKind.Latitude, 15)]
    [TestCase(AimKind.Latitude, -10)]
    [TestCase(AimKind.InclinationNorth, 140)]
    [TestCase(AimKind.InclinationSouth, 150)]
    public void The_pass_has_the_latitude_or_inclination_asked_for(AimKind aim, double degrees)
    {
        var target = Pass with { Aim = aim, AimAngle = Quantity<Angle>.FromSi(double.DegreesToRadians(degrees)) };

        // With no correction to share it, the one burn does all the aiming.
        Mission aimed = AimedAt(target);
        SolutionReport solution = Solve(aimed with { Steps = [aimed.Steps[0]] }).Solutions[0];
        var craft =
            new Core.Dynamics.CraftState(solution.Ignition + solution.BurnTime, solution.CutoffPosition, solution.CutoffVelocity);
        new Core.Dynamics.Propagator<Float64>(GroundStation.Apollo8.Sky, Apollo8.FirstVehicle.SunlightArea).Coast(
            ref craft, solution.Arrival);

        var when = GroundStation.Apollo8.Epoch + solution.Arrival;
        StateVector moon = Ground.Ephemerides.Ephemeris.BuiltIn.MoonState(when);
        Vector3d position = Vector3d.SiOf(craft.Position) / 1000 - moon.PositionKm, pole = Ground.Frames.Moon.Fixed(when).Z;
        Vector3d normal = position.Cross(Vector3d.SiOf(craft.Velocity) / 1000 - moon.VelocityKmS).Unit;
        double radians = aim == AimKind.Latitude ? Math.Asin(position.Unit.Dot(pole)) : Math.Acos(normal.Dot(pole));
        Assert.That(double.RadiansToDegrees(radians), Is.EqualTo(degrees).Within(0.01));
        if (aim != AimKind.Latitude)
            Assert.That(position.Dot(pole) > 0, Is.EqualTo(aim == AimKind.InclinationNorth));
    }

    private static Mission AimedAt(PeriluneTarget pass, bool freePitch = false) =>
        GroundStation.WithInjection(step => step with { Goal = LunarPass.To(pass, freePitch, Apollo8.Abort.Corridor) });

    private GroundStation Solve(Mission mission) =>
        GroundStation.Loaded(mission, scalar).RunUntil(station => station.Solutions.Count > 0);

    private void AssertRefused(Mission mission, SolveStatus expected)
    {
        GroundStation station = Solve(mission);
        Assert.That(station.Solutions[0].Status, Is.EqualTo(expected));
        Assert.That((station.Status.Phase, station.Status.Alarm), Is.EqualTo((Phase.Safe, EventCode.NoSolution)));
        Assert.That(station.Events.Select(report => report.Code), Has.None.EqualTo(EventCode.BurnArmed));
    }
}
