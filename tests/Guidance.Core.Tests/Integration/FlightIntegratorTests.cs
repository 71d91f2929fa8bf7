using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Integration;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class FlightIntegratorTests<T> where T : struct, IScalar<T>
{
    [Test]
    public void The_short_step_is_of_order_six() =>
        Assert.That(Math.Log2(ShortStepError(0.2) / ShortStepError(0.1)), Is.EqualTo(7).Within(0.3));

    [Test]
    public void The_short_step_keeps_a_tenth_of_a_radian_of_low_orbit_to_a_millimetre() =>
        Assert.That(ShortStepError(0.1125) * 6.6e6, Is.LessThan(1e-3));

    [TestCase(0.0, 20.0)]
    [TestCase(0.6, 20.0)]
    [TestCase(0.95, 20.0)]
    [TestCase(0.6, -20.0)]
    public void It_follows_Keplers_closed_form(double eccentricity, double until)
    {
        var (position, velocity) = Plain.Ellipse(1, 1, eccentricity, 0);
        var integrator = new FlightIntegrator<T, T, PointMass>(new());
        integrator.Start(default, 0, position.ToVec<T>(), velocity.ToVec<T>(), new(T.FromDouble(1e-12), T.Ratio(1, 100)));
        while (!integrator.HasReached(T.FromDouble(until)))
            Assert.That(integrator.Step(T.FromDouble(until)));

        Assert.That((integrator.Current.Position.ToPlain() - Plain.Ellipse(1, 1, eccentricity, until).Position).Length,
            Is.LessThan(1e-9));
    }

    [Test]
    public void Its_order_is_twelve()
    {
        // Finer steps than these are lost in rounding.
        Assert.That(Math.Log(ErrorAfterOneOrbit(4) / ErrorAfterOneOrbit(6)) / Math.Log(6.0 / 4), Is.EqualTo(12).Within(0.2));
    }

    [Test]
    public void Its_weights_integrate_every_power_up_to_the_eleventh()
    {
        var tableau = new NystromTableau<T>();
        for (int power = 0; power < 12; power++)
        {
            double sum = tableau.Nodes.Zip(tableau.VelocityWeights,
                (node, weight) => weight.ToDouble() * Math.Pow(node.ToDouble(), power)).Sum();
            Assert.That(sum, Is.EqualTo(1.0 / (power + 1)).Within(2e-14), $"power {power}");
        }
    }

    [Test]
    public void A_fall_into_the_centre_ends_the_run_instead_of_hanging_it()
    {
        var integrator = new FlightIntegrator<T, T, PointMass>(new());
        integrator.Start(default, 0, new(1, 0, 0), default, new(T.FromDouble(1e-10), T.Ratio(1, 100)));
        int steps = 0;
        while (steps < 100_000 && integrator.Step(2))
            steps++;

        Assert.That(steps, Is.LessThan(100_000));

        // Fixed point gives up sooner, where the acceleration overflows, so the time is checked against the height reached.
        double height = integrator.Current.Position.X.ToDouble();
        double fallTime = (Math.Acos(Math.Sqrt(height)) + Math.Sqrt(height * (1 - height))) / Math.Sqrt(2);
        Assert.That(height, Is.LessThan(0.05));
        Assert.That(integrator.Current.Time.ToDouble(), Is.EqualTo(fallTime).Within(1e-8));
    }

    private static double ErrorAfterOneOrbit(int steps)
    {
        var (position, velocity) = Plain.Ellipse(1, 1, 0, 0);
        var stepper = new NystromStepper<T, T>(new());
        var field = default(PointMass);
        var knot = stepper.KnotAt(ref field, 0, position.ToVec<T>(), velocity.ToVec<T>());
        for (int step = 1; step <= steps; step++)
            knot = stepper.StepTo(ref field, knot, T.FromDouble(Math.Tau * step / steps));
        return (knot.Position.ToPlain() - position).Length;
    }

    private static double ShortStepError(double radians)
    {
        var (position, velocity) = Plain.Ellipse(1, 1, 0, 0);
        PointMass field = default;
        StateVector<T> end = ShortStep.Take(ref field, new(0, position.ToVec<T>(), velocity.ToVec<T>()), T.FromDouble(radians));
        (position, velocity) = Plain.Ellipse(1, 1, 0, radians);
        return (end.Position.ToPlain() - position).Length + (end.Velocity.ToPlain() - velocity).Length;
    }

    private readonly struct PointMass : IField<T, T>
    {
        public Vec3<T> Acceleration(T time, in Vec3<T> position) => -position.Unit() / position.Dot(position);
    }
}
