using Guidance.Core.Integration.Methods;
using Guidance.Core.Numerics;

// One orbit of eccentricity 0.6, from one source, in double and in 64-bit fixed point.
return Closes<Float64>() & Closes<Fixed64>() ? 0 : 1;

static bool Closes<T>() where T : struct, IScalar<T>
{
    T perigee = T.Ratio(2, 5), period = T.Ratio(6_283_185_307_179_586, 1_000_000_000_000_000);
    IIntegrator<T> orbit = Method.Flight.Create<T>(new Kepler<T>(), T.Ratio(1, 100), T.Ratio(1, 100_000_000_000));
    orbit.Start(0, [perigee, 0, 0, 2]);
    bool finished = orbit.RunTo(period);
    T miss = T.Hypot(orbit.State[0] - perigee, orbit.State[1]);
    Console.WriteLine($"{typeof(T).Name}: back within {miss.ToDouble():0.0e0} after {orbit.Evaluations} evaluations");
    return finished && miss < T.Ratio(1, 1_000_000_000);
}

// x'' = -x / |x|^3
internal sealed class Kepler<T> : IEquation<T> where T : struct, IScalar<T>
{
    public int Order => 2;
    public int Dimension => 2;
    public bool IsForceField => true;

    public void Evaluate(T time, ReadOnlySpan<T> state, Span<T> highest)
    {
        T r = T.Hypot(state[0], state[1]);
        (highest[0], highest[1]) = (-state[0] / (r * r * r), -state[1] / (r * r * r));
    }
}
