using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting;

/// <summary>A burn at steady thrust, whose direction is fixed in a set of axes.</summary>
/// <param name="Orbiting">
/// The body whose orbit the axes turn with: x along the velocity, y along the orbit's normal, z outwards. None for the ICRF.
/// </param>
/// <param name="Ignition">When it begins.</param>
/// <param name="DeltaV">Its direction, and the integral of thrust over mass.</param>
internal readonly record struct Burn<T>(Body? Orbiting, T Ignition, Vec3<T> DeltaV) where T : struct, IScalar<T>
{
    /// <summary>The part of its goal that it leaves to a later correction. Its trials fly that too.</summary>
    public PlaneChange<T>? Deferred { get; init; }

    public T Size => DeltaV.Length();

    /// <summary>With what it leaves for later.</summary>
    public T Cost => Size + T.Abs(Deferred.GetValueOrDefault().Speed);

    /// <summary>The angle out of the orbit plane; zero for a burn along fixed axes.</summary>
    public T Yaw => Orbiting is null ? 0 : Elementary.Atan2(DeltaV.Y, T.Hypot(DeltaV.X, DeltaV.Z));

    /// <summary>The angle outwards from the velocity, within the orbit plane; zero for a burn along fixed axes.</summary>
    public T Pitch => Orbiting is null ? 0 : Elementary.Atan2(DeltaV.Z, T.Abs(DeltaV.X));

    /// <summary>The burn that does the work of an impulse at a given time.</summary>
    public static Burn<T> CentredOn(T time, Body? orbiting, Vec3<T> deltaV, Rocket<T> rocket) =>
        new(orbiting, time - rocket.TimeToCentre(deltaV.Length()), deltaV);
}

/// <summary>An impulse along the normal of the orbit about the Earth.</summary>
internal readonly record struct PlaneChange<T>(T Time, T Speed) where T : struct, IScalar<T>
{
    public StateVector<T> AppliedTo(in StateVector<T> craft) =>
        craft with { Velocity = craft.Velocity + craft.Position.Cross(craft.Velocity).Unit() * Speed };
}

/// <summary>The axes that a <see cref="Burn{T}"/> is held in, at one moment.</summary>
internal readonly record struct BurnAxes<T>(Vec3<T> X, Vec3<T> Y, Vec3<T> Z) where T : struct, IScalar<T>
{
    public static BurnAxes<T> Of(Body? orbiting, OnboardEphemeris<T> ephemeris, in StateVector<T> craft)
    {
        if (orbiting is not { } body)
            return new(Vec3<T>.Along(0, 1), Vec3<T>.Along(1, 1), Vec3<T>.Along(2, 1));

        var (_, position, velocity) = ephemeris.RelativeTo(body, craft);
        return OfOrbit(position, velocity);
    }

    public static BurnAxes<T> OfOrbit(in Vec3<T> position, in Vec3<T> velocity)
    {
        Vec3<T> along = velocity * T.InverseSqrt(velocity.Dot(velocity)), normal = position.Cross(along);
        normal *= T.InverseSqrt(normal.Dot(normal));
        return new(along, normal, along.Cross(normal));
    }

    public Vec3<T> ToIcrf(Vec3<T> local) => (X * local.X).Plus(Y, local.Y).Plus(Z, local.Z);

    public Vec3<T> FromIcrf(Vec3<T> icrf) => new(X.Dot(icrf), Y.Dot(icrf), Z.Dot(icrf));
}
