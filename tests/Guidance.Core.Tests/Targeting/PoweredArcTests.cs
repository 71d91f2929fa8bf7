using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;
using Guidance.Ground;

namespace Guidance.Core.Tests.Targeting;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class PoweredArcTests<T> where T : struct, IScalar<T>
{
    private const double Acceleration = 0.7, ExhaustSpeed = 0.42, DeltaV = 0.32;

    /// <summary>The reference is classical Runge-Kutta in plain doubles, on steps of a sixth of a second.</summary>
    [TestCase(false, 2e-4, 3e-7)]
    [TestCase(true, 4e-6, 6e-9)]
    public void An_injection_ends_where_much_shorter_steps_do(bool fine, double metres, double metresPerSecond)
    {
        (Vector3d position, Vector3d velocity) = (new(0.6, 0.1, 0.25), new(-0.15, 0.76, 0.05));
        var arc = new PoweredArc<T>(Plain.Apollo8Sky<T>());
        var start = new StateVector<T>(0, position.ToVec<T>(), velocity.ToVec<T>());
        arc.Start(
            new(start, new(T.FromDouble(Acceleration), T.FromDouble(ExhaustSpeed)), 0),
            new(Body.Earth, 0, new(T.FromDouble(DeltaV), 0, 0)), fine);
        while (!arc.Step())
            continue;

        var forces = new ForceModel<Float64, Float64>(Plain.Apollo8Sky<Float64>(), 0);
        Vector3d Pull(double time, Vector3d at, Vector3d moving) => forces.Acceleration(new(time), at.ToVec<Float64>()).ToPlain()
            + moving.Unit * (Acceleration / (1 - Acceleration / ExhaustSpeed * time));
        double h = (1 - Math.Exp(-DeltaV / ExhaustSpeed)) * ExhaustSpeed / Acceleration / 2000;
        for (int step = 0; step < 2000; step++)
        {
            Vector3d a1 = Pull(step * h, position, velocity), v2 = velocity + a1 * (h / 2);
            Vector3d a2 = Pull((step + 0.5) * h, position + velocity * (h / 2), v2), v3 = velocity + a2 * (h / 2);
            Vector3d a3 = Pull((step + 0.5) * h, position + v2 * (h / 2), v3);
            Vector3d a4 = Pull((step + 1) * h, position + v3 * h, velocity + a3 * h);
            position += (velocity + (a1 + a2 + a3) * (h / 6)) * h;
            velocity += (a1 + (a2 + a3) * 2 + a4) * (h / 6);
        }

        Assert.That((arc.State.Position.ToPlain() - position).Length * 1e7, Is.LessThan(metres));
        Assert.That((arc.State.Velocity.ToPlain() - velocity).Length * 1e4, Is.LessThan(metresPerSecond));
    }
}
