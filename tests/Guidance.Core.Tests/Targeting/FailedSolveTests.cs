using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Targeting.Searches;
using Guidance.Ground;

namespace Guidance.Core.Tests.Targeting;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class FailedSolveTests<T> where T : struct, IScalar<T>
{
    private readonly OnboardEphemeris<T> sky = Plain.Apollo8Sky<T>();

    private static Rocket<T> Engine => new(T.Ratio(3, 10), T.Ratio(3, 10));

    [Test]
    public void Equal_residuals_are_named() => Assert.That(Search(_ => 1), Is.EqualTo(SolveStatus.EqualResiduals));

    [Test]
    public void Small_steps_are_not_taken_for_convergence()
    {
        // The residual has a floor above the tolerance, so the steps shrink towards its lowest point and never meet the goal.
        SolveStatus status = Search(speed => T.Abs(speed - T.Ratio(4, 5)) * 50 + T.Ratio(1, 1000));
        Assert.That(status, Is.EqualTo(SolveStatus.NotConverged));
    }

    [Test]
    public void An_invalid_number_is_named() => Assert.That(Search(speed => speed / 0), Is.EqualTo(SolveStatus.ArithmeticFault));

    [Test]
    public void Braking_on_a_path_through_the_Moon_is_named()
    {
        StateVector<T> moon = sky.Moon(200);
        var falling = Plain.StateVector<T>(
            200, moon.Position.ToPlain() + new Vector3d(1, 0.02, 0), moon.Velocity.ToPlain() + new Vector3d(-0.15, 0, 0));
        var planner = new Planner<T>(sky, new(), new(), new Downlink(new()));
        planner.Begin(
            Manoeuvre.LunarOrbitInsertion, new(new(falling, Engine, 0), Capture.To(new(1L << 44)), TriggerKind.Perilune, 200));
        Assert.That(planner.Advance(availableDeltaV: 1), Is.EqualTo(SolveStatus.ThroughTheMoon));
    }

    private SolveStatus Search(Func<T, T> residualOfSpeed)
    {
        var tools = new SearchTools<T>(sky, new(), new(), new Downlink(new()));
        var parked = Plain.StateVector<T>(0, new(0.66, 0, 0), new(0, 0.777, 0));
        tools.Broyden.Begin(
            new SpeedGoal(residualOfSpeed), new(parked, Engine, 0), new(Body.Earth, 0, new(T.Ratio(1, 100), 0, 0)),
            Unknowns.DeltaV);
        for (int step = 0; step < 1_000_000; step++)
        {
            if (tools.Broyden.Step() is { } status)
                return status;
        }

        throw new AssertionException("The search did not end.");
    }

    private sealed class SpeedGoal(Func<T, T> residual) : Goal<T>
    {
        public override int Conditions => 1;

        public override Body Destination => Body.Earth;

        public override Vec3<T>? Miss(in StateVector<T> end, CoastOutcome stop) => new(residual(end.Velocity.Length()), 0, 0);
    }
}
