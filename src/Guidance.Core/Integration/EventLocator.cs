using Guidance.Core.Numerics;
using Guidance.Core.Solvers;

namespace Guidance.Core.Integration;

/// <summary>Something that happens when a value rises through zero.</summary>
internal interface IEvent<T> where T : struct, IScalar<T>
{
    /// <summary>The value, and its rate of change with time.</summary>
    (T Value, T Rate) At(in Knot<T, T> knot);
}

/// <summary>Finds events within a step.</summary>
internal static class EventLocator
{
    private const int MaxIterations = 24;

    /// <summary>
    /// The time at which the event happens in a step, if it does. A step owns its end but not its start, so an event on a
    /// boundary is seen once. A value that crosses and comes back within the step is caught by its turning point.
    /// </summary>
    /// <param name="watched">The event.</param>
    /// <param name="start">Where the step began.</param>
    /// <param name="atStart">The event's value there, which the caller has a quicker way to.</param>
    /// <param name="end">Where the step ended.</param>
    /// <param name="atEnd">The value there.</param>
    /// <param name="startsOnEvent">The run stopped for this event at the start, whichever side of zero rounding left it.</param>
    public static T? Find<T, TEvent>(
        in TEvent watched, in Knot<T, T> start, (T Value, T Rate) atStart, in Knot<T, T> end, (T Value, T Rate) atEnd,
        bool startsOnEvent)
        where T : struct, IScalar<T>
        where TEvent : struct, IEvent<T>
    {
        var ((first, firstRate), (last, lastRate)) = (atStart, atEnd);
        if (startsOnEvent)
            first = 0;

        bool rises = first < 0 && last >= 0;
        bool turns = (firstRate < 0) != (lastRate < 0);
        bool peaks = (firstRate < 0) == (end.Time < start.Time);
        if (!rises && !(turns && (first < 0) == (last < 0) && peaks == (first < 0)))
            return null;

        var curve = new StepCurve<T>(start, end);
        T from = 0, to = 1;
        if (!rises)
        {
            T turn = Root(watched, curve, new(from, firstRate, to, lastRate), ofRate: true);
            T extreme = watched.At(curve.At(turn)).Value;
            if (peaks)
                (to, last) = (turn, extreme);
            else
                (from, first) = (turn, extreme);
            if (!(first < 0 && last >= 0))
                return null;
        }

        return start.Time + (end.Time - start.Time) * Root(watched, curve, new(from, first, to, last), ofRate: false);
    }

    /// <summary>Moves an accurate state that is very near the event onto it, by Newton's method.</summary>
    public static Knot<T, T> Polish<T, TEvent>(in TEvent watched, Knot<T, T> knot, T longestShift)
        where T : struct, IScalar<T>
        where TEvent : struct, IEvent<T>
    {
        for (int pass = 0; pass < 2; pass++)
        {
            var (value, rate) = watched.At(knot);
            if (!(T.Abs(value) < T.Abs(rate) * longestShift))
                break;

            T shift = -value / rate;
            Vec3<T> gained = knot.Acceleration * shift;
            Vec3<T> position = knot.Position + (knot.Velocity + gained * T.Ratio(1, 2)) * shift;
            knot = new(knot.Time + shift, position, knot.Velocity + gained, knot.Acceleration);
        }

        return knot;
    }

    private static T Root<T, TEvent>(in TEvent watched, in StepCurve<T> curve, BracketedSecant<T> secant, bool ofRate)
        where T : struct, IScalar<T>
        where TEvent : struct, IEvent<T>
    {
        T fraction = secant.Next;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            var (value, rate) = watched.At(curve.At(fraction));

            // Once Newton's step is this short, it is the last that is needed.
            if (!ofRate && T.Abs(value) < T.Abs(rate * curve.Step) * T.Ratio(1, 16_384))
                return Scalar.Clamp<T>(fraction - value / (rate * curve.Step), 0, 1);

            // The rate dies away towards the turning point, so a value this far from zero has the sign that it has there.
            if (ofRate && T.Abs(value) > 2 * T.Abs(rate * curve.Step))
                return fraction;

            secant.Tell(fraction, ofRate ? rate : value);
            T moved = T.Abs(secant.Next - fraction);
            fraction = secant.Next;
            if (moved < T.Ratio(1, 16_384) * T.Ratio(1, 1024))
                break;
        }

        return fraction;
    }
}
