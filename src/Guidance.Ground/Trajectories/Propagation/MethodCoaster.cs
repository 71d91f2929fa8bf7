using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Integration.Methods;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Ground.Trajectories.Propagation;

/// <summary>Moves a state under one fit of the ephemeris, as <see cref="Propagator{T}.Coast"/> does.</summary>
internal delegate CoastOutcome Coaster(ref CraftState state, Duration until);

/// <summary>The flight force model under any of the core's integration methods.</summary>
internal sealed class MethodCoaster<T> where T : struct, IScalar<T>
{
    private static readonly Duration FirstAdaptiveStep = Duration.FromSeconds(10);

    private readonly OnboardEphemeris<T> ephemeris;
    private readonly EventDetector<T> detector;
    private readonly IIntegrator<T> integrator;
    private ForceModel<T, T> forces;
    private (Vec3<T> Position, Vec3<T> Velocity) stepStart;
    private CraftState? lastGiven;

    private MethodCoaster(SkySegment[] segments, Quantity<AreaPerMass> sunlightArea, T floor, Method method, Duration? step)
    {
        ephemeris = OnboardEphemeris<T>.Of(segments);
        forces = new(ephemeris, sunlightArea.As<T>());
        detector = new(ephemeris, new(ephemeris.End, sunlightArea.As<T>()) { EntryAltitude = floor });
        integrator = method.Create(
            new FieldEquation<T, ForceModel<T, T>>(forces) { VelocityAt = VelocityOnConic }, (step ?? FirstAdaptiveStep).As<T>(),
            step is null ? CoastRules<T>.FineTolerance : null);
    }

    /// <summary>The flight computer's own propagator, unless the options ask for another method or a fixed step.</summary>
    /// <param name="floorKm">The height above the Earth at which it stops.</param>
    public static Coaster For(SkySegment[] segments, PropagationOptions options, double floorKm)
    {
        T floor = Quantity<Length>.FromSi(floorKm * 1000).As<T>();
        var sunlightArea = Quantity<AreaPerMass>.FromSi(options.SunlightAreaM2PerKg);
        return options.Method == Method.Flight && options.Step is null
            ? new Propagator<T>(segments, sunlightArea) { EntryAltitude = floor }.Coast
            : new MethodCoaster<T>(segments, sunlightArea, floor, options.Method, options.Step).Coast;
    }

    private CoastOutcome Coast(ref CraftState state, Duration until)
    {
        // Starting afresh would cost a multistep method its history, and shift a fixed step's grid.
        if (state != lastGiven)
        {
            (Vec3<T> r, Vec3<T> v) = (state.Position.As<T>(), state.Velocity.As<T>());
            stepStart = (r, v);
            integrator.Start(state.Time.As<T>(), [r.X, r.Y, r.Z, v.X, v.Y, v.Z]);
        }
        (CoastOutcome outcome, Knot<T, T> end) = RunTo(until.As<T>());
        lastGiven = state = new(Duration.Of(end.Time), Quantity3<Length>.Of(end.Position), Quantity3<Speed>.Of(end.Velocity));
        return state.Position.IsValid && state.Velocity.IsValid ? outcome : CoastOutcome.ArithmeticFault;
    }

    private (CoastOutcome, Knot<T, T>) RunTo(T until)
    {
        (Knot<T, T> now, StateVector<T> moonNow) = (Current(), ephemeris.Moon(integrator.Time));
        while (!integrator.HasReached(until))
        {
            if (!integrator.Step(until))
                return (CoastOutcome.ArithmeticFault, now);
            (Knot<T, T> next, StateVector<T> moonNext) = (Current(), ephemeris.Moon(integrator.Time));
            if (detector.FirstEvent(now, next, moonNow, moonNext) is { } impact)
                return (impact.Event.Outcome, new StepCurve<T>(now, next).At((impact.Time - now.Time) / (next.Time - now.Time)));
            (now, moonNow) = (next, moonNext);
        }
        return (CoastOutcome.Reached, now);
    }

    /// <summary>On a conic the velocity follows from the direction alone (Hamilton's hodograph). It is for the drag.</summary>
    private Vec3<T> VelocityOnConic(Vec3<T> position)
    {
        // The small term keeps a vertical fall finite.
        Vec3<T> momentum = stepStart.Position.Cross(stepStart.Velocity);
        T gain = Bodies<T>.EarthGm / (momentum.Dot(momentum) + T.Ratio(1, 1 << 14));
        return stepStart.Velocity.Plus(momentum.Cross(position.Unit() - stepStart.Position.Unit()), gain);
    }

    /// <summary>Where the run stands, and so where its next step starts.</summary>
    private Knot<T, T> Current()
    {
        ReadOnlySpan<T> y = integrator.State;
        var (position, velocity) = stepStart = (new(y[0], y[1], y[2]), new(y[3], y[4], y[5]));
        forces.SetVelocity(velocity);
        return new(integrator.Time, position, velocity, forces.Acceleration(integrator.Time, position));
    }
}
