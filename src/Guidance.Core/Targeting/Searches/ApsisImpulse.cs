using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting.Searches;

/// <summary>An impulse along the velocity at an apsis, and the energy of the two-body orbit that it leaves.</summary>
internal readonly record struct ApsisImpulse<T>(Vec3<T> DeltaV, T Energy) where T : struct, IScalar<T>
{
    /// <summary>The impulse that puts the far side at a radius, or makes the orbit circular if that is lower than here.</summary>
    public static ApsisImpulse<T> Towards(OnboardEphemeris<T> ephemeris, Body body, in StateVector<T> atApsis, T farRadius)
    {
        StateVector<T> relative = ephemeris.RelativeTo(body, atApsis);
        T gm = Bodies<T>.Gm(body), radius = relative.Position.Length(), energy = -gm / (radius + Scalar.Max(farRadius, radius));
        return new(new(T.Sqrt(2 * (energy + gm / radius)) - relative.Velocity.Length(), 0, 0), energy);
    }
}
