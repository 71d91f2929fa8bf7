using Guidance.Core.Dynamics;
using Guidance.Core.Numerics;
using Guidance.Core.Solvers;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// The two-body orbits that rise from a low point to the Moon's distance, told apart by their radial speed on arrival. Run
/// backwards they are the ways home. They give every search its first guess, so none is stored.
/// </summary>
/// <param name="LowRadius">The distance from the Earth at the low point.</param>
/// <param name="PathAngleSine">The sine of the flight-path angle there.</param>
/// <param name="HighRadius">The Moon's distance.</param>
internal readonly record struct TransferConic<T>(T LowRadius, T PathAngleSine, T HighRadius) where T : struct, IScalar<T>
{
    private const int MaxIterations = 30;

    private static T Gm => Bodies<T>.EarthGm;

    /// <summary>Angular momentum over speed at the low point.</summary>
    private T Lever => LowRadius * Scalar.SqrtOrZero(1 - PathAngleSine * PathAngleSine);

    /// <summary>The speed at the low point, from energy and angular momentum.</summary>
    public T LowSpeed(T radialSpeed)
    {
        T share = Lever / HighRadius;
        return T.Sqrt((radialSpeed * radialSpeed + 2 * (Gm / LowRadius - Gm / HighRadius)) / (1 - share * share));
    }

    public T HighHorizontalSpeed(T radialSpeed) => LowSpeed(radialSpeed) * Lever / HighRadius;

    public T FlightTime(T radialSpeed)
    {
        T speed = LowSpeed(radialSpeed), momentum = speed * Lever;
        var low = new Conic<T>(Gm, new(0, new(LowRadius, 0, 0), new(speed * PathAngleSine, momentum / LowRadius, 0)));
        var high = new Conic<T>(Gm, new(0, new(HighRadius, 0, 0), new(radialSpeed, momentum / HighRadius, 0)));
        return high.TimeSincePeriapsis - low.TimeSincePeriapsis + (radialSpeed < 0 ? high.Period : 0);
    }

    /// <summary>The radial speed of the orbit that takes this long; none outside about one to twelve days.</summary>
    public T? RadialSpeedFor(T flightTime)
    {
        if (!(LowRadius * 2 < HighRadius && flightTime > 0))
            return null;

        // The inverse of the flight time is nearly linear in the radial speed.
        T escape = T.Sqrt(2 * Gm / HighRadius), slowest = escape * T.Ratio(-1, 2), fastest = escape * 3;
        var secant =
            new BracketedSecant<T>(slowest, flightTime / FlightTime(slowest) - 1, fastest, flightTime / FlightTime(fastest) - 1);
        for (int iteration = 0; secant.IsBracketed && iteration < MaxIterations; iteration++)
        {
            T speed = secant.Next, residual = flightTime / FlightTime(speed) - 1;
            if (T.Abs(residual) < T.Ratio(1, 4_000))
                return speed;
            secant.Tell(speed, residual);
        }

        return null;
    }

    /// <summary>
    /// How much sooner the Moon's pull brings a craft to perilune than a straight line would. On a hyperbola it grows as the
    /// logarithm of the distance from which the pull is counted, here that at which the Earth's takes over.
    /// </summary>
    public static T TimeGained(T excessSpeed, T periluneRadius)
    {
        T axis = Bodies<T>.MoonGm / (excessSpeed * excessSpeed);
        return axis / excessSpeed * Elementary.Log(Scaled<T>.Kilometres(100_000) / (periluneRadius + axis));
    }

    /// <summary>
    /// About how long a free return takes to reach the Moon. By symmetry, its pass must turn the craft just enough to
    /// reverse its radial speed.
    /// </summary>
    public T FreeReturnTime(T periluneRadius, T moonRadialSpeed, T moonHorizontalSpeed)
    {
        T overtaking = moonHorizontalSpeed - HighHorizontalSpeed(0), slowest = 0, fastest = Scaled<T>.MetresPerSecond(2_000);
        var secant = new BracketedSecant<T>(slowest, TurnShortfall(slowest), fastest, TurnShortfall(fastest));
        for (int iteration = 0; iteration < 6; iteration++)
            secant.Tell(secant.Next, TurnShortfall(secant.Next));

        return FlightTime(secant.Next + moonRadialSpeed) - TimeGained(T.Hypot(secant.Next, overtaking), periluneRadius);

        T TurnShortfall(T closing)
        {
            T speed = T.Hypot(closing, overtaking);
            return closing / speed - Bodies<T>.MoonGm / (Bodies<T>.MoonGm + periluneRadius * speed * speed);
        }
    }
}
