using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>An impulse along the velocity that reaches a distance on time, in two-body motion.</summary>
/// <param name="DeltaV">Its size.</param>
/// <param name="Energy">The energy of the transfer orbit.</param>
/// <param name="LeadAngle">How far ahead of the point aimed at the craft would then be.</param>
/// <param name="ArrivalVelocity">Its velocity, were it at that point.</param>
internal readonly record struct TliGuess<T>(T DeltaV, T Energy, T LeadAngle, Vec3<T> ArrivalVelocity)
    where T : struct, IScalar<T>
{
    /// <summary>
    /// Aims first at the Moon, to learn the velocity of approach, then at where a massless Moon would have to be passed for
    /// the real one to give the perilune wanted. None when no impulse takes that long.
    /// </summary>
    public static TliGuess<T>? For(PeriluneGoal<T> goal, OnboardEphemeris<T> ephemeris, in StateVector<T> craft)
    {
        StateVector<T> moon = ephemeris.Moon(goal.Arrival);
        if (!(goal.Arrival < ephemeris.End) || Towards(craft, moon.Position, goal.Arrival) is not { } direct)
            return null;

        Vec3<T> excess = direct.ArrivalVelocity - moon.Velocity;
        T passAt = goal.Arrival + Scalar.Clamp(TransferConic<T>.TimeGained(excess.Length(), goal.Radius), 0, Scaled<T>.Hours(12));
        return Towards(craft, ephemeris.MoonPosition(passAt) + goal.AimPoint(excess), passAt);
    }

    /// <summary>About when a free return that leaves now reaches the Moon.</summary>
    public static T FreeReturnArrival(OnboardEphemeris<T> ephemeris, in StateVector<T> craft, T periluneRadius)
    {
        // The answer depends a little on where the Moon then is.
        T arrival = craft.Time;
        for (int pass = 0; pass < 2; pass++)
        {
            var (_, position, velocity) = ephemeris.Moon(Scalar.Min(arrival, ephemeris.End));
            Vec3<T> outwards = position.Unit();
            T receding = velocity.Dot(outwards), crossing = velocity.Across(outwards).Length();
            arrival = craft.Time + Transfer(craft, position).FreeReturnTime(periluneRadius, receding, crossing);
        }

        return arrival;
    }

    private static TliGuess<T>? Towards(in StateVector<T> craft, Vec3<T> point, T arrival)
    {
        TransferConic<T> transfer = Transfer(craft, point);
        if (transfer.RadialSpeedFor(arrival - craft.Time) is not { } radialSpeed)
            return null;

        T gm = Bodies<T>.EarthGm, speed = transfer.LowSpeed(radialSpeed);
        var conic = new Conic<T>(gm, craft with { Velocity = craft.Velocity.Unit() * speed });
        T momentum = conic.Momentum.Length();
        Vec3<T> normal = conic.Momentum / momentum, perigee = conic.Eccentricity.Unit(), outwards = point / transfer.HighRadius;

        // The eccentricity times the cosine and sine of the true anomaly at arrival.
        T cosine = momentum * momentum / (gm * transfer.HighRadius) - 1, sine = radialSpeed * momentum / gm;
        return new(
            speed - craft.Velocity.Length(),
            conic.Energy,
            OrbitSweep<T>.AngleAbout(normal, outwards, perigee * cosine + normal.Cross(perigee) * sine),
            outwards * radialSpeed + normal.Cross(outwards) * (momentum / transfer.HighRadius));
    }

    private static TransferConic<T> Transfer(in StateVector<T> craft, Vec3<T> moon) =>
        new(craft.Position.Length(), craft.Position.Unit().Dot(craft.Velocity.Unit()), moon.Length());
}
