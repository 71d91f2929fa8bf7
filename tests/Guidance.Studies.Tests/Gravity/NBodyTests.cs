using Guidance.Cli.Studies.Gravity;
using Guidance.Core.Integration.Methods;
using Guidance.Ground;

namespace Guidance.Studies.Tests.Gravity;

internal sealed class NBodyTests
{
    private static readonly Stepping Flight = new(Method.Flight, 1);

    [Test]
    public void The_totals_are_those_worked_out_on_paper()
    {
        Body[] bodies = [new("A", 2, 0, new(1, 0, 0), new(0, 3, 0)), new("B", 5, 0, new(1, 0, 4), new(-1, 0, 0))];
        var model = new NBody(bodies, gravitation: 2);
        Totals totals = Totals.Of(model, model.Start);

        Assert.That(totals.Energy, Is.EqualTo(9 + 2.5 - 5));
        Assert.That(totals.Momentum, Is.EqualTo(new Vector3d(-5, 6, 0)));
        Assert.That(totals.AngularMomentum, Is.EqualTo(new Vector3d(0, -20, 6)));
    }

    [Test]
    public void The_figure_of_eight_closes_after_its_period()
    {
        // The period is 6.32591398 in units of the time that makes GM and the AU equal to 1.
        var states = Studied.Json("n-body --duration 367.740d --about C").Rows("states");
        var (first, last) = (states[0], states[^2]);
        Assert.That(last.Number("x_km"), Is.EqualTo(first.Number("x_km")).Within(5000));
        Assert.That(last.Number("y_km"), Is.EqualTo(first.Number("y_km")).Within(5000));
    }

    [Test]
    public void A_body_that_passes_through_another_within_one_step_is_caught(
        [Values("euler", "ab3", "rk4", "flight")] string name)
    {
        Body[] bodies = [new("Rock", 1, 5), new("Bullet", 0.1, 0, new(-1004, 3, 0), new(100, 0, 0))];
        Simulation run = Run(new(bodies), new(Method.Named(name).Value, 3), 60);

        Assert.That(run.Incidents.Single().Kind, Is.EqualTo(IncidentKind.Collision));
        Assert.That(run.Now.TimeS, Is.EqualTo(10).Within(1e-6));
    }

    [Test]
    public void Points_that_meet_are_a_breakdown_and_not_a_hang()
    {
        Simulation run = Run(new([new("A", 1, 0), new("B", 1, 0, new(1, 0, 0))], gravitation: 1), Flight, 10);
        Assert.That(run.Incidents.Single().Kind, Is.EqualTo(IncidentKind.Breakdown));
        Assert.That(run.Now.TimeS, Is.EqualTo(Math.PI / 4).Within(1e-6));
    }

    [TestCase(1.99, 0)]
    [TestCase(2.01, 1)]
    public void A_free_pair_parts_only_above_its_escape_speed(double speed, int escapes)
    {
        Simulation run = Run(new([new("A", 1, 0), new Body("B", 1, 0).At(1, speed)], gravitation: 1), Flight, 100);
        Assert.That(run.Incidents.Select(incident => incident.Kind), Is.EqualTo(Enumerable.Repeat(IncidentKind.Escape, escapes)));
    }

    private static Simulation Run(NBody model, Stepping stepping, double durationS)
    {
        var run = new Simulation(model, stepping, new(null));
        _ = run.Steps(durationS, durationS).Last();
        return run;
    }
}
