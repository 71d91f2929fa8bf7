using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Dynamics;

/// <summary>Any orbit about the Earth that lasts, whatever its plane and its apogee.</summary>
internal static class SafeOrbit<T> where T : struct, IScalar<T>
{
    /// <summary>Below this distance drag matters to a climb, and a perigee does not last a revolution.</summary>
    public static T AirRadius => Bodies<T>.EarthRadius + Drag<T, T>.Bottom;

    /// <summary>An osculating perigee here stays clear of the air, though the Earth's bulge moves it by 20 km.</summary>
    public static T LeastPerigee => Bodies<T>.EarthRadius + Scaled<T>.Kilometres(150);

    /// <summary>Higher, so that errors leave the least.</summary>
    public static T AimedPerigee => LeastPerigee + Scaled<T>.Kilometres(20);

    public static bool IsTooLow(in StateVector<T> craft) =>
        new Conic<T>(Bodies<T>.EarthGm, craft) is { IsClosed: true } orbit && orbit.PeriapsisRadius < LeastPerigee;
}
