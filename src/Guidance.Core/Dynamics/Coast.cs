using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>One unpowered trajectory under the flight model, flown a step at a time until a time or an event.</summary>
internal sealed class Coast<T>(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau) where T : struct, IScalar<T>
{
    private readonly FlightIntegrator<T, T, ForceModel<T, T>> integrator = new(tableau);
    private EventDetector<T> detector;
    private T until;
    private StateVector<T> moon;
    private CoastOutcome? stoppedFor;

    public StateVector<T> State => new(integrator.Current.Time, integrator.Current.Position, integrator.Current.Velocity);

    public long Evaluations => integrator.Evaluations;

    public void Start(in StateVector<T> from, in CoastRules<T> rules)
    {
        detector = new(ephemeris, rules);
        until = rules.Until;
        moon = ephemeris.Moon(from.Time);
        stoppedFor = null;
        integrator.Start(
            rules.Forces<T>(ephemeris), from.Time, from.Position, from.Velocity, rules.ControlFrom(ephemeris, from));
    }

    /// <summary>Takes one step. Returns why the coast has stopped, if it has; after an event it can be stepped on.</summary>
    public CoastOutcome? Step()
    {
        if (integrator.HasReached(until))
            return CoastOutcome.Reached;
        if (stoppedFor is not null)
            integrator.Resume();
        if (!integrator.Step(until))
            return CoastOutcome.ArithmeticFault;

        StateVector<T> moonAtStart = moon;
        moon = ephemeris.Moon(integrator.Current.Time);
        if (detector.FirstEvent(integrator.Previous, integrator.Current, moonAtStart, moon, stoppedFor) is { } sighted)
            return StopAt(sighted, integrator.Previous);

        stoppedFor = null;
        integrator.LimitNextStep(EventDetector<T>.LongestNextStep(integrator.Previous, integrator.Current, moonAtStart, moon));
        return integrator.HasReached(until) ? CoastOutcome.Reached : null;
    }

    /// <summary>Steps until the coast stops.</summary>
    public CoastOutcome Finish()
    {
        CoastOutcome? outcome;
        do
            outcome = Step();
        while (outcome is null);
        return outcome.Value;
    }

    /// <summary>Flies again from the start of a step to the event in it, and leaves <see cref="State"/> there.</summary>
    public CoastOutcome StopAt(in Sighted<T> sighted, in Knot<T, T> stepStart)
    {
        Knot<T, T> near = integrator.Retrace(stepStart, sighted.Time);
        integrator.Current = EventLocator.Polish(sighted.Event, near, longestShift: T.Ratio(1, 100));
        moon = ephemeris.Moon(integrator.Current.Time);
        stoppedFor = sighted.Event.Outcome;
        return sighted.Event.Outcome;
    }
}
