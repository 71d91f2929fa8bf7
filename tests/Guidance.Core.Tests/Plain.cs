using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Ground;

namespace Guidance.Core.Tests;

/// <summary>Moves numbers between the core's scalars and plain doubles, still in scaled units.</summary>
internal static class Plain
{
    public static Vector3d ToPlain<T>(this Vec3<T> v)
        where T : struct, IScalar<T> => new(v.X.ToDouble(), v.Y.ToDouble(), v.Z.ToDouble());

    public static Vec3<T> ToVec<T>(this Vector3d v)
        where T : struct, IScalar<T> => new(T.FromDouble(v.X), T.FromDouble(v.Y), T.FromDouble(v.Z));

    public static StateVector<T> StateVector<T>(double time, Vector3d position, Vector3d velocity) where T : struct, IScalar<T> =>
        new(T.FromDouble(time), position.ToVec<T>(), velocity.ToVec<T>());

    public static OnboardEphemeris<T> Apollo8Sky<T>() where T : struct, IScalar<T>
    {
        var sky = new OnboardEphemeris<T> { Count = GroundStation.Apollo8.Sky.Length };
        foreach (var segment in GroundStation.Apollo8.Sky)
            sky.Load(segment);
        return sky;
    }

    /// <summary>Kepler's closed form for an ellipse in the xy plane, with periapsis on the x axis at time zero.</summary>
    public static (Vector3d Position, Vector3d Velocity) Ellipse(double gm, double axis, double eccentricity, double time)
    {
        double rate = Math.Sqrt(gm / (axis * axis * axis)), mean = Math.IEEERemainder(rate * time, Math.Tau);
        double anomaly = Math.PI * Math.Sign(mean);
        for (int iteration = 0; iteration < 60; iteration++)
            anomaly -= (anomaly - eccentricity * Math.Sin(anomaly) - mean) / (1 - eccentricity * Math.Cos(anomaly));

        var (sin, cos) = Math.SinCos(anomaly);
        double flat = Math.Sqrt(1 - eccentricity * eccentricity), speed = rate * axis / (1 - eccentricity * cos);
        return (new(axis * (cos - eccentricity), axis * flat * sin, 0), new(-speed * sin, speed * flat * cos, 0));
    }
}
