using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting.Goals;

/// <summary>
/// An approach to the Moon as its incoming asymptote describes it. Where that line pierces the plane across it varies
/// almost linearly with the burn, even for a trial that hits the Moon or passes far from it.
/// </summary>
/// <param name="Incoming">S, the direction of approach.</param>
/// <param name="AxisT">Across S, in the reference plane.</param>
/// <param name="AxisR">S × T, towards the south.</param>
/// <param name="Offset">B, from the Moon's centre to the asymptote.</param>
/// <param name="ExcessSpeed">The speed far from the Moon.</param>
/// <param name="PeriluneTime">When the hyperbola passes closest.</param>
internal readonly record struct BPlane<T>(
    Vec3<T> Incoming, Vec3<T> AxisT, Vec3<T> AxisR, Vec3<T> Offset, T ExcessSpeed, T PeriluneTime) where T : struct, IScalar<T>
{
    /// <summary>None when the craft is bound to the Moon, or nearly.</summary>
    public static BPlane<T>? Of(in StateVector<T> fromMoon, Vec3<T> north)
    {
        var conic = new Conic<T>(Bodies<T>.MoonGm, fromMoon);
        if (conic.Energy < T.Ratio(1, 20_000))
            return null;

        T speed = T.Sqrt(2 * conic.Energy);
        Vec3<T> incoming = conic.Asymptote(-1);
        return HeadOn(incoming, speed, north) with
        {
            Offset = incoming.Cross(conic.Momentum) / speed,
            PeriluneTime = fromMoon.Time - conic.TimeSincePeriapsis,
        };
    }

    /// <summary>The axes for an approach in a direction, with nothing else known of it.</summary>
    public static BPlane<T> HeadOn(Vec3<T> incoming, T excessSpeed, Vec3<T> north)
    {
        Vec3<T> axisT = incoming.Cross(north).Unit();
        return new(incoming, axisT, incoming.Cross(axisT), default, excessSpeed, default);
    }
}
