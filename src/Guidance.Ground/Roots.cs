using Guidance.Core.Numerics;
using Guidance.Core.Solvers;

namespace Guidance.Ground;

/// <summary>The core's root finding on plain doubles.</summary>
internal static class Roots
{
    /// <summary>How far a condition holds, between a value at which it does and one at which it does not.</summary>
    public static double LastHolding(double from, double towards, int halvings, Func<double, bool> holds)
    {
        var bisection = new Bisection<Float64>(new(from), new(towards - from));
        for (int halving = 0; halving < halvings; halving++)
            bisection.Tell(holds(bisection.Next.Value));
        return bisection.Last.Value;
    }
}
