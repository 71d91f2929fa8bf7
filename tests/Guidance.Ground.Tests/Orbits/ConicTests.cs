using Guidance.Ground.Orbits;

namespace Guidance.Ground.Tests.Orbits;

public class ConicTests
{
    private const double Gm = 398_600, Periapsis = 7_000;

    [Test]
    public void An_ellipse_moves_as_its_eccentric_anomaly_says(
        [Values(0, 0.3, 0.97, 0.9999)] double e, [Values(-9, -3.1, -0.01, 0, 1e-6, 2, Math.PI, 400)] double anomaly)
    {
        double a = Periapsis / (1 - e), rate = Math.Sqrt(Gm / (a * a * a));
        Conic orbit = FromPeriapsis(e).After((anomaly - e * Math.Sin(anomaly)) / rate);

        var expected = new Vector3d(Math.Cos(anomaly) - e, Math.Sqrt(1 - e * e) * Math.Sin(anomaly), 0) * a;
        // The speed at periapsis is rounded, and the period magnifies that by 1 / (1 - e).
        Assert.That((orbit.Position - expected).Length / a, Is.LessThan(1e-14 * (1 + Math.Abs(anomaly)) / (1 - e)));
        Assert.That(orbit.PeriapsisRadius, Is.EqualTo(Periapsis).Within(1e-7).Percent);
        Assert.That(orbit.ApoapsisRadius, Is.EqualTo(a * (1 + e)).Within(1e-7).Percent);
        Assert.That(orbit.Period, Is.EqualTo(Math.Tau / rate).Within(1e-7).Percent);
    }

    [Test]
    public void A_hyperbola_moves_as_its_anomaly_says_from_wherever_it_starts(
        [Values(1.001, 1.5, 30)] double e, [Values(-3, 0, 2)] double from, [Values(-12, -0.5, 0.01, 4, 12)] double to)
    {
        double a = Periapsis / (e - 1), rate = Math.Sqrt(Gm / (a * a * a));
        double Time(double anomaly) => (e * Math.Sinh(anomaly) - anomaly) / rate;
        Conic orbit = FromPeriapsis(e).After(Time(from)).After(Time(to) - Time(from));

        var expected = new Vector3d(e - Math.Cosh(to), Math.Sqrt(e * e - 1) * Math.Sinh(to), 0) * a;
        Assert.That((orbit.Position - expected).Length / expected.Length, Is.LessThan(1e-8));
        Assert.That(orbit.TimeSincePeriapsis, Is.EqualTo(Time(to)).Within(1e-5).Percent);
    }

    [Test]
    public void A_parabola_moves_as_Barkers_equation_says([Values(-30, 0.1, 1)] double tangent)
    {
        Conic orbit = Conic.AtApsis(gm: 2, radius: 1, speed: 2).After(tangent + tangent * tangent * tangent / 3);

        var expected = new Vector3d(1 - tangent * tangent, 2 * tangent, 0);
        Assert.That((orbit.Position - expected).Length / expected.Length, Is.LessThan(1e-14));
    }

    [Test]
    public void A_hyperbola_of_eccentricity_root_two_turns_through_a_right_angle()
    {
        double half = Math.Sqrt(0.5), axis = Periapsis / (Math.Sqrt(2) - 1);
        Conic orbit = FromPeriapsis(Math.Sqrt(2)).After(-5_000);

        Assert.That((orbit.Incoming - new Vector3d(half, half, 0)).Length, Is.LessThan(1e-13));
        Assert.That((orbit.Outgoing - new Vector3d(-half, half, 0)).Length, Is.LessThan(1e-13));
        Assert.That((orbit.BVector / axis - new Vector3d(half, -half, 0)).Length, Is.LessThan(1e-13));
        Assert.That(orbit.ExcessSpeed, Is.EqualTo(Math.Sqrt(Gm / axis)).Within(1e-12));
        Assert.That((orbit.ApoapsisRadius, orbit.Period), Is.EqualTo((double.PositiveInfinity, double.PositiveInfinity)));
    }

    [Test]
    public void Inclination_is_the_angle_between_the_poles([Values(0, 0.5, 3)] double radians) => Assert.That(
        FromPeriapsis(0.1).InclinationTo(new(0, Math.Sin(radians), Math.Cos(radians))), Is.EqualTo(radians).Within(1e-14));

    private static Conic FromPeriapsis(double e) => Conic.AtApsis(Gm, Periapsis, Math.Sqrt(Gm * (1 + e) / Periapsis));
}
