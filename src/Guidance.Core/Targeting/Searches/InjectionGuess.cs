using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting.Searches;

/// <summary>An impulse along the velocity that reaches the Moon's distance on time, in two-body motion.</summary>
/// <param name="DeltaV">Its size.</param>
/// <param name="Energy">The energy of the transfer orbit.</param>
/// <param name="LeadAngle">How far ahead of the Moon the craft would then be.</param>
internal readonly record struct InjectionGuess<T>(T DeltaV, T Energy, T LeadAngle) where T : struct, IScalar<T>
{
    /// <summary>None when no such impulse takes that long.</summary>
    public static InjectionGuess<T>? From(in Motion<T> craft, Vec3<T> moonAtArrival, T arrival)
    {
        TransferConic<T> transfer = Transfer(craft, moonAtArrival);
        if (transfer.RadialSpeedFor(arrival - craft.Time) is not { } radialSpeed)
            return null;

        T gm = Bodies<T>.EarthGm, speed = transfer.LowSpeed(radialSpeed);
        var conic = new Conic<T>(gm, craft with { Velocity = craft.Velocity.Unit() * speed });
        T momentum = conic.Momentum.Length();
        Vec3<T> normal = conic.Momentum / momentum, perigee = conic.Eccentricity.Unit();

        // The eccentricity times the cosine and sine of the true anomaly at arrival.
        T cosine = momentum * momentum / (gm * transfer.HighRadius) - 1, sine = radialSpeed * momentum / gm;
        Vec3<T> arrivalDirection = perigee * cosine + normal.Cross(perigee) * sine;
        return new(speed - craft.Velocity.Length(), conic.Energy, OrbitSweep<T>.AngleAbout(normal, moonAtArrival, arrivalDirection));
    }

    /// <summary>About when a free return that leaves now reaches the Moon.</summary>
    public static T FreeReturnArrival(Sky<T> sky, in Motion<T> craft, T periluneRadius)
    {
        // The answer depends a little on where the Moon then is.
        T arrival = craft.Time;
        for (int pass = 0; pass < 2; pass++)
        {
            var (_, position, velocity) = sky.Moon(Scalar.Min(arrival, sky.End));
            Vec3<T> outwards = position.Unit();
            arrival = craft.Time
                + Transfer(craft, position).FreeReturnTime(periluneRadius, velocity.Dot(outwards), velocity.Across(outwards).Length());
        }

        return arrival;
    }

    private static TransferConic<T> Transfer(in Motion<T> craft, Vec3<T> moon) =>
        new(craft.Position.Length(), craft.Position.Unit().Dot(craft.Velocity.Unit()), moon.Length());
}
