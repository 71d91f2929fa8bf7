using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Solvers;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>What every way home must keep to.</summary>
/// <param name="EntryRadius">Of entry interface.</param>
/// <param name="EntryCosine">Of the flight-path angle there.</param>
/// <param name="FastestEntry">The speed there that a quick return may not exceed.</param>
/// <param name="ShortestCoast">The least time that a quick return leaves for corrections.</param>
/// <param name="LatestArrival">A mission time.</param>
/// <param name="LowestPass">The least distance from the Moon's centre.</param>
internal readonly record struct ReturnLimits<T>(
    T EntryRadius, T EntryCosine, T FastestEntry, T ShortestCoast, T LatestArrival, T LowestPass) where T : struct, IScalar<T>;

/// <summary>An impulse that two-body motion says leads to the entry corridor.</summary>
/// <param name="Time">Of the impulse.</param>
/// <param name="DeltaV">In the ICRF.</param>
/// <param name="Arrival">The time of entry.</param>
/// <param name="IsUncertain">It rises to the Moon's distance first, where two-body motion may be far out.</param>
internal readonly record struct ReturnImpulse<T>(T Time, Vec3<T> DeltaV, T Arrival, bool IsUncertain)
    where T : struct, IScalar<T>;

/// <summary>
/// The conics that lead from one place to the entry corridor. They differ in their radial speed there, which sets the time that
/// they take, and in their plane. Near the Moon, each is reached by the hyperbola that leaves the Moon with its velocity.
/// </summary>
internal readonly struct ReturnConic<T> where T : struct, IScalar<T>
{
    private const int Halvings = 16;

    private readonly ReturnLimits<T> limits;
    private readonly StateVector<T> craft, fromMoon;
    private readonly Vec3<T> up, ownHeading, ahead, north;
    private readonly T radius, fallSquared;

    public ReturnConic(OnboardEphemeris<T> ephemeris, in StateVector<T> craft, in ReturnLimits<T> limits)
    {
        (this.craft, this.limits, fromMoon) = (craft, limits, ephemeris.RelativeTo(Body.Moon, craft));
        (radius, up) = (craft.Position.Length(), craft.Position.Unit());
        ahead = ephemeris.MoonOrbitNormal(craft.Time).Cross(up).Unit();
        (north, ownHeading) = (up.Cross(ahead), craft.Velocity.Across(up).Unit());
        fallSquared = 2 * Bodies<T>.EarthGm * (1 / limits.EntryRadius - 1 / radius);
    }

    private bool IsNearMoon => fromMoon.Position.Length() < Scaled<T>.Kilometres(100_000);

    /// <summary>Inwards, at which entry is as fast as it may be.</summary>
    private T FastestRadialSpeed
    {
        get
        {
            T level = limits.FastestEntry * limits.EntryRadius * limits.EntryCosine / radius;
            return -Scalar.SqrtOrZero(limits.FastestEntry * limits.FastestEntry - fallSquared - level * level);
        }
    }

    /// <summary>The cheapest way that arrives in time, and the quickest that a budget allows.</summary>
    public (ReturnImpulse<T>? Cheapest, ReturnImpulse<T>? Quickest) Choose(T budget)
    {
        T fastest = FastestRadialSpeed, slowest = T.Sqrt(2 * Bodies<T>.EarthGm / radius);
        if (!(fallSquared > 0) || !(Arrival(fastest) < limits.LatestArrival))
            return default;

        // The time of arrival grows with the radial speed, and the cost has one minimum.
        var inTime = new Bisection<T>(fastest, slowest - fastest);
        while (inTime.Step > Scaled<T>.MetresPerSecond(1))
            inTime.Tell(Arrival(inTime.Next) < limits.LatestArrival);
        T cheapest = CheapestBetween(Scalar.Min(fastest, craft.Velocity.Dot(up)), inTime.Last);
        if (!(Impulse(cheapest).Length() < budget))
            return (WayOf(cheapest), null);

        var inwards = new Bisection<T>(-cheapest, Scalar.Max<T>(cheapest - fastest, 0));
        for (int halving = 0; halving < Halvings; halving++)
            inwards.Tell(Impulse(-inwards.Next).Length() < budget && Arrival(-inwards.Next) > craft.Time + limits.ShortestCoast);
        return (WayOf(cheapest), WayOf(-inwards.Last));
    }

    /// <summary>The radial speed between two at which the impulse is least.</summary>
    private T CheapestBetween(T low, T high)
    {
        for (int halving = 0; halving < Halvings; halving++)
        {
            T middle = Scalar.Half(low + high), nudge = (high - low) / 64;
            (low, high) = Impulse(middle - nudge).Length() < Impulse(middle + nudge).Length()
                ? (low, middle + nudge)
                : (middle - nudge, high);
        }

        return Scalar.Half(low + high);
    }

    private ReturnImpulse<T>? WayOf(T radialSpeed)
    {
        Vec3<T> deltaV = Impulse(radialSpeed);
        StateVector<T> after = fromMoon with { Velocity = fromMoon.Velocity + deltaV };
        bool grazesMoon = IsNearMoon && after.Position.Dot(after.Velocity) < 0
            && !(new Conic<T>(Bodies<T>.MoonGm, after).PeriapsisRadius > limits.LowestPass);
        bool risesHigh = radialSpeed > 0
            && InPlane(radius, radialSpeed).Energy > -Bodies<T>.EarthGm / Scaled<T>.Kilometres(310_000);
        bool hasLeftMoon = IsNearMoon && fromMoon.Position.Dot(fromMoon.Velocity) > 0;
        return grazesMoon || !deltaV.IsValid() || Arrival(radialSpeed) is not { } arrival
            ? null
            : new(craft.Time, deltaV, arrival, risesHigh && !hasLeftMoon);
    }

    /// <summary>From the conservation of energy and of angular momentum between here and entry.</summary>
    private T LevelSpeed(T radialSpeed)
    {
        T lever = limits.EntryRadius * limits.EntryCosine / radius;
        return lever * T.Sqrt((radialSpeed * radialSpeed + fallSquared) / (1 - lever * lever));
    }

    private Conic<T> InPlane(T distance, T radialSpeed, T? levelSpeed = null) => new(
        Bodies<T>.EarthGm, new(0, new(distance, 0, 0), new(radialSpeed, levelSpeed ?? LevelSpeed(radialSpeed), 0)));

    /// <summary>None when it never turns back.</summary>
    private T? Arrival(T radialSpeed)
    {
        Conic<T> here = InPlane(radius, radialSpeed);
        if (radialSpeed >= 0 && !here.IsClosed)
            return null;

        T level = here.Momentum.Z / limits.EntryRadius;
        T sinking = level * T.Sqrt(1 - limits.EntryCosine * limits.EntryCosine) / limits.EntryCosine;
        T sincePerigee = here.TimeSincePeriapsis;
        return craft.Time + InPlane(limits.EntryRadius, -sinking, level).TimeSincePeriapsis - sincePerigee
            + (sincePerigee > 0 ? here.Period : 0);
    }

    /// <summary>In the craft's own plane, or near the Moon in whichever prograde plane costs less.</summary>
    private Vec3<T> Impulse(T radialSpeed)
    {
        T level = LevelSpeed(radialSpeed);
        Vec3<T> radial = up * radialSpeed, best = ImpulseFor(radial + ownHeading * level);
        for (int tilt = -2; tilt <= 2 && IsNearMoon; tilt++)
        {
            Vec3<T> other = ImpulseFor(radial + (ahead * (2 - Math.Abs(tilt)) + north * tilt).Unit() * level);
            best = best.Length() < other.Length() || !other.IsValid() ? best : other;
        }

        return best;
    }

    /// <summary>Near the Moon, on to the hyperbola through this place whose asymptote has the velocity wanted.</summary>
    private Vec3<T> ImpulseFor(Vec3<T> velocity)
    {
        if (!IsNearMoon)
            return velocity - craft.Velocity;

        Vec3<T> excess = velocity - (craft.Velocity - fromMoon.Velocity);
        return Conic<T>.Departing(Bodies<T>.MoonGm, fromMoon.Position, excess, longWay: false).Velocity - fromMoon.Velocity;
    }
}
