using Guidance.Core.Dynamics;
using Guidance.Core.Numerics;
using Guidance.Ground;

namespace Guidance.Core.Tests.Dynamics;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class ConicTests<T> where T : struct, IScalar<T>
{
    [Test]
    public void An_ellipse_gives_back_its_elements([Values(0.05, 0.97)] double eccentricity, [Values(-400, 0.5, 250)] double time)
    {
        var (position, velocity) = Plain.Ellipse(0.4, 22, eccentricity, time);
        var conic = new Conic<T>(T.Ratio(2, 5), Plain.StateVector<T>(0, position, velocity));
        Assert.That(conic.TimeSincePeriapsis.ToDouble(), Is.EqualTo(time).Within(1e-6));
        Assert.That(conic.PeriapsisRadius.ToDouble(), Is.EqualTo(22 * (1 - eccentricity)).Within(1e-9));
        Assert.That(conic.Period.ToDouble(), Is.EqualTo(Math.Tau * Math.Sqrt(22 * 22 * 22 / 0.4)).Within(1e-6));
    }

    [Test]
    public void A_quarter_turn_from_periapsis_is_at_the_semi_latus_rectum()
    {
        // GM 1, with apsides at 1 and 3: an eccentricity of a half, and a semi-latus rectum of 1.5.
        T speed = Conic<T>.SpeedAtApsis(1, 1, 3);
        var conic = new Conic<T>(1, new(0, new(1, 0, 0), new(0, speed, 0)));
        var (_, position, velocity) = conic.AtTrueAnomaly(Scalar.Half(Elementary.Pi<T>()));

        Assert.That(speed.ToDouble(), Is.EqualTo(Math.Sqrt(1.5)).Within(1e-13));
        Assert.That(conic.SpeedAt(3).ToDouble(), Is.EqualTo(Math.Sqrt(1.5) / 3).Within(1e-13));
        Assert.That((position.ToPlain() - new Vector3d(0, 1.5, 0)).Length, Is.LessThan(1e-12));
        Assert.That((velocity.ToPlain() - new Vector3d(-1, 0.5, 0) / Math.Sqrt(1.5)).Length, Is.LessThan(1e-12));
    }

    [Test]
    public void A_hyperbola_gives_back_its_time_and_asymptote(
        [Values(1.4, 30)] double eccentricity, [Values(-2.0, 0.01)] double anomaly)
    {
        const double Gm = 0.0049, Axis = 0.4;
        double rate = Math.Sqrt(Gm / Math.Pow(Axis, 3)), wide = Math.Sqrt(eccentricity * eccentricity - 1);
        var position = new Vector3d(eccentricity - Math.Cosh(anomaly), wide * Math.Sinh(anomaly), 0) * Axis;
        var velocity = new Vector3d(-Math.Sinh(anomaly), wide * Math.Cosh(anomaly), 0) * (
            Axis * rate / (eccentricity * Math.Cosh(anomaly) - 1));
        var conic = new Conic<T>(T.FromDouble(Gm), Plain.StateVector<T>(0, position, velocity));
        Assert.That(
            conic.TimeSincePeriapsis.ToDouble(), Is.EqualTo((eccentricity * Math.Sinh(anomaly) - anomaly) / rate).Within(1e-7));
        Assert.That((conic.Asymptote(-1).ToPlain() - new Vector3d(1, wide, 0).Unit).Length, Is.LessThan(1e-10));
    }

    [Test]
    public void A_departure_leaves_with_the_excess_velocity_asked_for([Values(0.3, 2.5)] double radians, [Values] bool longWay)
    {
        var excess = new Vector3d(Math.Cos(radians), Math.Sin(radians), 0) * 0.1;
        var start = Plain.StateVector<T>(0, new(0.2, 0, 0), excess);
        T gm = T.Ratio(49, 10_000);
        var (velocity, isExact) = Conic<T>.Departing(gm, start.Position, start.Velocity, longWay);
        var conic = new Conic<T>(gm, start with { Velocity = velocity });

        Assert.That(isExact);
        Assert.That((conic.Asymptote(1).ToPlain() * Math.Sqrt(2 * conic.Energy.ToDouble()) - excess).Length, Is.LessThan(1e-9));
        Assert.That(conic.Momentum.Z < 0, Is.EqualTo(longWay));
    }

    [Test]
    public void A_parabola_follows_Barkers_equation()
    {
        // Periapsis 1 and GM 2, a right angle past periapsis.
        var conic = new Conic<T>(2, Plain.StateVector<T>(0, new(0, 2, 0), new(-1, 1, 0)));
        Assert.That(conic.TimeSincePeriapsis.ToDouble(), Is.EqualTo(4.0 / 3).Within(1e-12));
    }
}
