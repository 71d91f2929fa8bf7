using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>The event of coming down to a radius about a body, or of passing closest to it within that radius.</summary>
internal readonly struct Approach<T>(OnboardEphemeris<T> ephemeris, CoastOutcome outcome, T radius) : IEvent<T> where T : struct, IScalar<T>
{
    public CoastOutcome Outcome => outcome;

    private Body Body => outcome is CoastOutcome.MoonImpact or CoastOutcome.Perilune ? Body.Moon : Body.Earth;

    /// <summary>A cheap test that spares most steps the search: could this one have come within the radius?</summary>
    public bool IsWithinReach(T startDistance, T endDistance, T pathLength) =>
        startDistance + endDistance - pathLength < 2 * radius;

    public (T Value, T Rate) At(in Knot<T, T> knot)
    {
        var (_, position, velocity) = ephemeris.RelativeTo(Body, new(knot.Time, knot.Position, knot.Velocity));
        if (outcome is CoastOutcome.Perilune or CoastOutcome.Perigee)
            return (position.Dot(velocity), velocity.Dot(velocity) + position.Dot(knot.Acceleration));

        T distance = position.Length();
        return (radius - distance, -position.Dot(velocity) / distance);
    }
}
