using Guidance.Ground;
using TelemetrySim.Truth;

namespace TelemetrySim.Tests.Truth;

public class RungeKuttaTests
{
    [Test]
    public void It_is_of_order_six_on_a_Kepler_orbit() =>
        Assert.That(Math.Log2(ErrorOverOneOrbit(200) / ErrorOverOneOrbit(400)), Is.EqualTo(6).Within(0.4));

    [Test]
    public void It_integrates_a_quintic_in_time_exactly()
    {
        TrueState end = RungeKutta.Step((double t, in TrueState _) => new() { MassKg = 6 * Math.Pow(t, 5) }, 1, default, 1);

        Assert.That(end.MassKg, Is.EqualTo(63).Within(1e-12));
    }

    // With unit GM and axis the period is 2 pi, whatever the eccentricity.
    private static double ErrorOverOneOrbit(int steps)
    {
        static TrueState Kepler(double time, in TrueState at) => new(at.VelocityMS, Gravity.Pull(1, at.PositionM), default, 0);
        var perigee = new Vector3d(0.5, 0, 0);
        var state = new TrueState(perigee, new(0, Math.Sqrt(3), 0), default, 0);
        for (int step = 0; step < steps; step++)
            state = RungeKutta.Step(Kepler, 0, state, Math.Tau / steps);
        return (state.PositionM - perigee).Length;
    }
}
