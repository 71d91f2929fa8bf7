using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting.Goals;

/// <summary>Be at a point at a time. The residuals are the three components of the miss.</summary>
internal sealed class WaypointGoal<T>(OnboardEphemeris<T> ephemeris) : Goal<T> where T : struct, IScalar<T>
{
    public T Arrival { get; private set; }

    public Vec3<T> Position { get; private set; }

    public override int Conditions => 3;

    public override Body Destination => ephemeris.Ruling(new(Arrival, Position, default));

    public void Aim(T arrival, Vec3<T> position) => (Arrival, Position) = (arrival, position);

    public override CoastRules<T>? CoastAfterCutoff(T sunlightArea) => new(Arrival, sunlightArea);

    /// <summary>Still burning at the time, or so fast that fixed point would overflow.</summary>
    public override bool IsOutOfReach(in StateVector<T> cutoff) => !(cutoff.Time < Arrival)
        || Scalar.SqrtOrZero(2 * ephemeris.OrbitAbout(Body.Earth, cutoff).Energy) * (Arrival - cutoff.Time) > 100;

    public override Vec3<T>? Miss(in StateVector<T> end, CoastOutcome stop) =>
        stop == CoastOutcome.Reached ? end.Position - Position : null;
}
