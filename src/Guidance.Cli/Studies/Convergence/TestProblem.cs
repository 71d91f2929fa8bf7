using Guidance.Cli.Studies.Gravity;
using Guidance.Core.Integration.Methods;
using Guidance.Core.Numerics;
using Guidance.Ground;

namespace Guidance.Cli.Studies.Convergence;

/// <summary>An equation whose solution is known, and repeats after a time of 2π. That period is called a year.</summary>
internal abstract class TestProblem
{
    public abstract string ErrorUnit { get; }

    public abstract double[] Start { get; }

    public abstract IEquation<T> Equation<T>() where T : struct, IScalar<T>;

    /// <summary>How far a state's x is from the true one.</summary>
    public abstract double Error(double time, double[] state);

    public abstract double Energy(double[] state);

    public bool Suits(Method method) => !method.NeedsForceField || Equation<Float64>().IsForceField;
}

/// <summary>A planet 1 AU from a fixed Sun.</summary>
internal sealed class OrbitProblem(double eccentricity) : TestProblem
{
    private readonly Ellipse orbit = new(1, 1, eccentricity);

    public override string ErrorUnit => "AU";

    public override double[] Start => [orbit.Periapsis, 0, 0, orbit.SpeedAt(orbit.Periapsis)];

    public override IEquation<T> Equation<T>() => new InverseSquare<T>();

    public override double Error(double time, double[] state) =>
        (orbit.PositionAt(time) - new Vector3d(state[0], state[1], 0)).Length;

    public override double Energy(double[] state) =>
        (state[2] * state[2] + state[3] * state[3]) / 2 - 1 / double.Hypot(state[0], state[1]);

    private sealed class InverseSquare<T> : IEquation<T> where T : struct, IScalar<T>
    {
        public int Order => 2;

        public int Dimension => 2;

        public bool IsForceField => true;

        public void Evaluate(T time, ReadOnlySpan<T> state, Span<T> highest)
        {
            T inverse = T.InverseSqrt(state[0] * state[0] + state[1] * state[1]), pull = -(inverse * inverse);
            (highest[0], highest[1]) = (state[0] * inverse * pull, state[1] * inverse * pull);
        }
    }
}

/// <summary>x⁽ᴺ⁾ = -x⁽ᴺ⁻²⁾, started so that x = cos t: an equation of whatever order is asked for.</summary>
internal sealed class OscillatorProblem(int order) : TestProblem
{
    public override string ErrorUnit => "";

    public override double[] Start => [.. Enumerable.Range(0, order).Select(derivative => double.CosPi(derivative / 2.0))];

    public override IEquation<T> Equation<T>() => new Oscillator<T>(order);

    public override double Error(double time, double[] state) => Math.Abs(state[0] - Math.Cos(time));

    public override double Energy(double[] state) => (state[^1] * state[^1] + state[^2] * state[^2]) / 2;

    private sealed class Oscillator<T>(int order) : IEquation<T> where T : struct, IScalar<T>
    {
        public int Order => order;

        public int Dimension => 1;

        public bool IsForceField => order == 2;

        public void Evaluate(T time, ReadOnlySpan<T> state, Span<T> highest) => highest[0] = -state[^2];
    }
}
