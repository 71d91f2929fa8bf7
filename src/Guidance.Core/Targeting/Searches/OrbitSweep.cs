using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>Walks along the present orbit in strides of about ten degrees, offering each point as a place to leave it.</summary>
internal sealed class OrbitSweep<T>(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau) where T : struct, IScalar<T>
{
    private readonly Coast<T> coast = new(ephemeris, tableau);
    private T sunlightArea;
    private (T Time, T Angle)? last;

    public long Evaluations => coast.Evaluations;

    public StateVector<T> Point { get; private set; }

    /// <summary>The time from this point to the next.</summary>
    public T Stride => ephemeris.OrbitalTimeScale(Point.Time, Point.Position) * Scaled<T>.Degrees(10);

    /// <summary>The angle from one direction to another, about a normal and as seen along it.</summary>
    public static T AngleAbout(Vec3<T> normal, Vec3<T> from, Vec3<T> to) =>
        Elementary.Atan2(from.Cross(to).Dot(normal), from.Across(normal).Dot(to));

    public void Begin(in Situation<T> situation, T from)
    {
        (sunlightArea, last) = (situation.SunlightArea, null);
        Walk(situation.State, Scalar.Max(from, situation.State.Time));
    }

    /// <summary>Takes one step. <see cref="CoastOutcome.Reached"/> means that there is a new <see cref="Point"/>.</summary>
    public CoastOutcome? Step()
    {
        CoastOutcome? outcome = coast.Step();
        if (outcome == CoastOutcome.Reached)
        {
            Point = coast.State;
            Walk(Point, Point.Time + Stride);
        }

        return outcome;
    }

    /// <summary>
    /// Notes by what angle a departure from this point would miss. When that has just passed through zero, returns the time
    /// at which it did.
    /// </summary>
    public T? NoteMiss(T? angle)
    {
        var before = last;
        last = angle is { } noted ? (Point.Time, noted) : null;
        if (before is not { } earlier || angle is not { } now)
            return null;

        // A jump through half a turn changes the sign too.
        bool crossed = (earlier.Angle < 0) != (now < 0) && T.Abs(now - earlier.Angle) < 2;
        return crossed ? Point.Time + (earlier.Time - Point.Time) * (now / (now - earlier.Angle)) : null;
    }

    private void Walk(in StateVector<T> from, T until) =>
        coast.Start(from, new(until, sunlightArea) { Tolerance = CoastRules<T>.FineTolerance });
}
