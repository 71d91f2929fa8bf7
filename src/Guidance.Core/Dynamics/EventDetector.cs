using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>Looks along each step of a coast for the first event that ends it.</summary>
internal readonly struct EventDetector<T>(OnboardEphemeris<T> ephemeris, CoastRules<T> rules) where T : struct, IScalar<T>
{
    private readonly Approach<T> earth = new(ephemeris, CoastOutcome.EarthImpact, Bodies<T>.EarthRadius + rules.EntryAltitude);
    private readonly Approach<T> moon = new(ephemeris, CoastOutcome.MoonImpact, Bodies<T>.MoonRadius);

    // Further out than these, the distance has minima that are no pass at all. Any greatest distance counts.
    private readonly Approach<T> apsis = new(
        ephemeris, rules.StopAt.GetValueOrDefault(),
        rules.StopAt switch { CoastOutcome.Perigee => 15, CoastOutcome.Perilune => 6, _ => 170 });

    /// <param name="start">Where the step began.</param>
    /// <param name="end">Where it ended.</param>
    /// <param name="moonAtStart">The Moon then, which lanes and successive steps share.</param>
    /// <param name="moonAtEnd">The same at the end.</param>
    /// <param name="stoppedFor">The event that the step starts on, if any.</param>
    public Sighted<T>? FirstEvent(
        in Knot<T, T> start, in Knot<T, T> end, in StateVector<T> moonAtStart, in StateVector<T> moonAtEnd,
        CoastOutcome? stoppedFor = null)
    {
        // Generous: a step's path is little longer than its chord, and the Moon moves at under 1.2 km/s.
        T path = (end.Position - start.Position).Length() * T.Ratio(3, 2) + T.Abs(end.Time - start.Time) * T.Ratio(3, 25);
        T earthStart = start.Position.Length(), earthEnd = end.Position.Length();
        T moonStart = (start.Position - moonAtStart.Position).Length(), moonEnd = (end.Position - moonAtEnd.Position).Length();

        Sighted<T>? first = null;
        if (earth.IsWithinReach(earthStart, earthEnd, path))
            Consider(earth, start, end, moonAtStart, moonAtEnd, stoppedFor, ref first);
        if (moon.IsWithinReach(moonStart, moonEnd, path))
            Consider(moon, start, end, moonAtStart, moonAtEnd, stoppedFor, ref first);
        var (apsisStart, apsisEnd) = apsis.Body == Body.Earth ? (earthStart, earthEnd) : (moonStart, moonEnd);
        if (rules.StopAt is not null && apsis.IsWithinReach(apsisStart, apsisEnd, path))
            Consider(apsis, start, end, moonAtStart, moonAtEnd, stoppedFor, ref first);
        return first;
    }

    /// <summary>
    /// A size for the next step that goes little over half way to the Moon. From afar its pull is too faint for the error
    /// estimate to warn of it, so a step sized by that alone would overrun it and be rejected.
    /// </summary>
    public static T LongestNextStep(
        in Knot<T, T> start, in Knot<T, T> end, in StateVector<T> moonAtStart, in StateVector<T> moonAtEnd)
    {
        Vec3<T> fromMoon = end.Position - moonAtEnd.Position;
        T closing = fromMoon.Dot(start.Position - moonAtStart.Position - fromMoon);

        // In units of the longest step, or the product would not fit in fixed point.
        T longest = StepControl<T>.Longest;
        T reach = T.Abs(end.Time - start.Time) * (T.Ratio(11, 20) / longest) * fromMoon.Dot(fromMoon);
        return reach < closing ? reach / closing * longest : longest;
    }

    private static void Consider(
        in Approach<T> approach, in Knot<T, T> start, in Knot<T, T> end, in StateVector<T> moonAtStart,
        in StateVector<T> moonAtEnd, CoastOutcome? stoppedFor, ref Sighted<T>? first)
    {
        var (atStart, atEnd) = (approach.At(start, moonAtStart), approach.At(end, moonAtEnd));
        if (EventLocator.Find(approach, start, atStart, end, atEnd, stoppedFor == approach.Outcome) is not { } time)
            return;
        if (first is not { } other || T.Abs(time - start.Time) < T.Abs(other.Time - start.Time))
            first = new(approach, time);
    }
}

/// <summary>An event within a step, at the time that the step's interpolating curve gives for it.</summary>
internal readonly record struct Sighted<T>(Approach<T> Event, T Time) where T : struct, IScalar<T>;
