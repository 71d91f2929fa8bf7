using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>The event of coming down to a radius about a body, or of an apsis about it within that radius.</summary>
internal readonly struct Approach<T>(OnboardEphemeris<T> ephemeris, CoastOutcome outcome, T radius) : IEvent<T>
    where T : struct, IScalar<T>
{
    public CoastOutcome Outcome => outcome;

    public Body Body => outcome is CoastOutcome.MoonImpact or CoastOutcome.Perilune or CoastOutcome.Apolune
        ? Body.Moon
        : Body.Earth;

    /// <summary>A cheap test that spares most steps the search: could this one have come within the radius?</summary>
    public bool IsWithinReach(T startDistance, T endDistance, T pathLength) =>
        startDistance + endDistance - pathLength < 2 * radius;

    public (T Value, T Rate) At(in Knot<T, T> knot) => At(knot, Body == Body.Moon ? ephemeris.Moon(knot.Time) : default);

    /// <summary>The same, where the Moon's state at that time is known already.</summary>
    public (T Value, T Rate) At(in Knot<T, T> knot, in StateVector<T> moon)
    {
        (Vec3<T> position, Vec3<T> velocity) = (knot.Position, knot.Velocity);
        if (Body == Body.Moon)
            (position, velocity) = (position - moon.Position, velocity - moon.Velocity);
        if (outcome is not (CoastOutcome.EarthImpact or CoastOutcome.MoonImpact))
        {
            T rising = position.Dot(velocity), rate = velocity.Dot(velocity) + position.Dot(knot.Acceleration);
            return outcome is CoastOutcome.Perilune or CoastOutcome.Perigee ? (rising, rate) : (-rising, -rate);
        }

        T distance = position.Length();
        return (radius - distance, -position.Dot(velocity) / distance);
    }
}
