using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>
/// Four coasts flown together in SIMD lanes. They share their steps, so the Moon and Sun are evaluated once for all, and
/// differences between lanes are free of step-size noise. Four is part of the algorithm, not of the machine.
/// </summary>
internal sealed class TrialBatch<T>(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau) where T : struct, IScalar<T>
{
    public const int Size = 4;

    private readonly FlightIntegrator<T, Quad<T>, ForceModel<T, Quad<T>>> integrator = new(tableau);
    private readonly Coast<T> finisher = new(ephemeris, tableau);
    private readonly CoastOutcome?[] outcomes = new CoastOutcome?[Size];
    private readonly StateVector<T>[] ends = new StateVector<T>[Size];
    private EventDetector<T> detector;
    private T until;
    private StateVector<T> moon;

    public long Evaluations => integrator.Evaluations + finisher.Evaluations;

    /// <summary>Why a lane stopped; none while it flies.</summary>
    public CoastOutcome? Outcome(int lane) => outcomes[lane];

    public StateVector<T> End(int lane) => ends[lane];

    /// <summary>Starts from four states of one time.</summary>
    public void Start(ReadOnlySpan<StateVector<T>> from, in CoastRules<T> rules)
    {
        (detector, until, moon) = (new(ephemeris, rules), rules.Until, ephemeris.Moon(from[0].Time));
        outcomes.AsSpan().Clear();
        finisher.Start(from[0], rules);
        integrator.Start(
            rules.Forces<Quad<T>>(ephemeris),
            from[0].Time,
            Gather(from[0].Position, from[1].Position, from[2].Position, from[3].Position),
            Gather(from[0].Velocity, from[1].Velocity, from[2].Velocity, from[3].Velocity),
            rules.ControlFrom(ephemeris, from[0]));
    }

    /// <summary>Takes one step. True when every lane has stopped.</summary>
    public bool Step()
    {
        bool stepped = integrator.Step(until);
        StateVector<T> moonAtStart = moon;
        moon = ephemeris.Moon(integrator.Current.Time);

        int flying = -1;
        bool anyStopped = false;
        for (int lane = 0; lane < Size; lane++)
        {
            if (outcomes[lane] is not null)
                continue;
            outcomes[lane] = stepped ? Inspect(lane, moonAtStart) : CoastOutcome.ArithmeticFault;
            if (outcomes[lane] is null)
                flying = lane;
            else
                anyStopped = true;
        }

        if (anyStopped && flying >= 0)
            Shadow(flying);
        return flying < 0;
    }

    private static Vec3<Quad<T>> Gather(Vec3<T> a, Vec3<T> b, Vec3<T> c, Vec3<T> d) =>
        new(new(a.X, b.X, c.X, d.X), new(a.Y, b.Y, c.Y, d.Y), new(a.Z, b.Z, c.Z, d.Z));

    private CoastOutcome? Inspect(int lane, in StateVector<T> moonAtStart)
    {
        Knot<T, T> start = Lanes<T, Quad<T>>.Take(integrator.Previous, lane);
        Knot<T, T> end = Lanes<T, Quad<T>>.Take(integrator.Current, lane);
        if (detector.FirstEvent(start, end, moonAtStart, moon) is { } sighted)
        {
            CoastOutcome outcome = finisher.StopAt(sighted, start);
            ends[lane] = finisher.State;
            return outcome;
        }

        integrator.LimitNextStep(EventDetector<T>.LongestNextStep(start, end, moonAtStart, moon));
        ends[lane] = new(end.Time, end.Position, end.Velocity);
        return integrator.HasReached(until) ? CoastOutcome.Reached : null;
    }

    /// <summary>Makes the stopped lanes copy one that flies on, so that none falls into a body and shrinks the step.</summary>
    private void Shadow(int leader)
    {
        ref Knot<T, Quad<T>> knot = ref integrator.Current;
        knot = new(knot.Time, Copy(knot.Position, leader), Copy(knot.Velocity, leader), Copy(knot.Acceleration, leader));
    }

    private Vec3<Quad<T>> Copy(Vec3<Quad<T>> lanes, int leader)
    {
        var (x, y, z) = lanes;
        for (int lane = 0; lane < Size; lane++)
        {
            if (outcomes[lane] is not null)
                (x, y, z) = (x.With(lane, x[leader]), y.With(lane, y[leader]), z.With(lane, z[leader]));
        }

        return new(x, y, z);
    }
}
