using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>One two-body path from the Moon to the entry corridor.</summary>
/// <param name="ExcessVelocity">With which to leave the Moon.</param>
/// <param name="Normal">Of its plane about the Earth.</param>
internal readonly record struct WayHome<T>(Vec3<T> ExcessVelocity, Vec3<T> Normal) where T : struct, IScalar<T>
{
    /// <summary>The velocity that leaves by it from a place near the Moon; none if that would go through the ground.</summary>
    /// <param name="position">From the Moon's centre.</param>
    /// <param name="longWay">Turn more than half way round the Moon.</param>
    public Vec3<T>? VelocityFrom(Vec3<T> position, bool longWay)
    {
        var (velocity, isExact) = Conic<T>.Departing(Bodies<T>.MoonGm, position, ExcessVelocity, longWay);
        T floor = Scalar.Min(Bodies<T>.MoonRadius + Scaled<T>.Kilometres(50), position.Length() - Scaled<T>.Kilometres(10));
        var orbit = new Conic<T>(Bodies<T>.MoonGm, new(0, position, velocity));
        return isExact && (velocity.Dot(position) >= 0 || orbit.PeriapsisRadius > floor) ? velocity : null;
    }
}

/// <summary>
/// The ways home that leave at one time and take as long. They differ in how their planes tilt from the Moon's.
/// </summary>
internal readonly record struct WaysHome<T>(Vec3<T> Outwards, Vec3<T> North, Vec3<T> Drift, T Sideways)
    where T : struct, IScalar<T>
{
    /// <summary>This much keeps the entry prograde.</summary>
    public const int MaxTiltDegrees = 60;

    /// <summary>None when no transfer takes that long, or the ephemeris ends before it does.</summary>
    public static WaysHome<T>? At(OnboardEphemeris<T> ephemeris, T time, T transferTime, T perigeeRadius)
    {
        StateVector<T> moon = ephemeris.Moon(Scalar.Min(time, ephemeris.End));
        var transfer = new TransferConic<T>(perigeeRadius, 0, moon.Position.Length());
        Vec3<T> outwards = moon.Position.Unit();
        return time + transferTime < ephemeris.End && transfer.RadialSpeedFor(transferTime) is { } falling
            ? new(outwards, ephemeris.MoonOrbitNormal(time), -outwards * falling - moon.Velocity,
                transfer.HighHorizontalSpeed(falling))
            : null;
    }

    public WayHome<T> Tilted(int degrees)
    {
        var (sin, cos) = Elementary.SinCos(Scaled<T>.Degrees(degrees));
        Vec3<T> heading = North.Cross(Outwards) * cos + North * sin;
        return new(heading * Sideways + Drift, Outwards.Cross(heading));
    }
}
