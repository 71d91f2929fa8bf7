using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Propagation;

/// <summary>A craft coasting towards an end time in the core's arithmetic. Refits the ephemeris as each fit runs out.</summary>
internal sealed class FreeFall(StateVector start, Epoch end, PropagationOptions options)
{
    /// <summary>Below this the air rules the motion, and the force model does not follow it.</summary>
    public const double EdgeOfTheAirKm = 100;

    private static readonly Duration EphemerisSpan = Duration.FromSeconds(90 * Epoch.SecondsPerDay);

    private readonly bool forwards = end >= start.Epoch;
    private SkySegment[] segments = [];
    private Coaster? coaster, scoutCoaster;
    private Epoch fitZero;
    private Epoch fitEdge;
    private CraftState craft, scout;

    public StateVector State { get; private set; } = start;

    /// <summary>When it was first below <see cref="EdgeOfTheAirKm"/>.</summary>
    public Epoch? InTheAirAt { get; private set; } =
        start.PositionKm.Length < Earth.EquatorialRadiusKm + EdgeOfTheAirKm ? start.Epoch : null;

    /// <summary>The last time that can be reached without fitting the ephemeris again.</summary>
    public Epoch Horizon
    {
        get
        {
            if (coaster is null || (State.Epoch == fitEdge && fitEdge != end))
                FitEphemeris();
            return fitEdge;
        }
    }

    /// <summary>Goes no further than the <see cref="Horizon"/>. After a fault the state stays where it was.</summary>
    public CoastOutcome CoastTo(Epoch until)
    {
        CraftState before = craft;
        CoastOutcome outcome = coaster!(ref craft, until - fitZero);
        if (outcome == CoastOutcome.EarthImpact && InTheAirAt is null)
        {
            (InTheAirAt, coaster, craft) = (fitZero + craft.Time, NewCoaster(floorKm: 0), before);
            outcome = coaster(ref craft, until - fitZero);
        }

        if (outcome is CoastOutcome.ArithmeticFault or CoastOutcome.OutsideEphemeris)
            return outcome;
        State = StateOf(craft, outcome == CoastOutcome.Reached ? until : fitZero + craft.Time);
        scout = craft;
        return outcome;
    }

    /// <summary>
    /// A state on the way to the next <see cref="CoastTo"/>, later than the last. A copy flies there, since stopping the craft
    /// itself would change its steps, and so its end. None if the copy does not get there.
    /// </summary>
    public StateVector? Scout(Epoch at) =>
        scoutCoaster!(ref scout, at - fitZero) == CoastOutcome.Reached ? StateOf(scout, at) : null;

    public void Kick(Vector3d deltaVKmS)
    {
        State = State with { VelocityKmS = State.VelocityKmS + deltaVKmS };
        scout = craft = craft with { Velocity = State.WireVelocity };
    }

    /// <summary>The core counts whole microseconds, in which a craft goes up to a centimetre.</summary>
    private StateVector StateOf(in CraftState state, Epoch epoch)
    {
        Vector3d velocityKmS = Vector3d.SiOf(state.Velocity) / 1000;
        return new(
            epoch, Vector3d.SiOf(state.Position) / 1000 + velocityKmS * epoch.SecondsSince(fitZero + state.Time), velocityKmS);
    }

    private void FitEphemeris()
    {
        Duration span = Duration.Min(forwards ? end - State.Epoch : State.Epoch - end, EphemerisSpan);
        Duration now = forwards ? default : span;
        fitZero = State.Epoch - now;
        fitEdge = span < EphemerisSpan ? end : forwards ? fitZero + span : fitZero;
        segments = EphemerisFit.Over(options.Ephemeris, fitZero, span).Segments;
        (coaster, scoutCoaster) = (NewCoaster(InTheAirAt is null ? EdgeOfTheAirKm : 0), NewCoaster(floorKm: 0));
        scout = craft = new(now, State.WirePosition, State.WireVelocity);
    }

    private Coaster NewCoaster(double floorKm) => options.Scalar == ScalarKind.Fixed64
        ? MethodCoaster<Fixed64>.For(segments, options, floorKm)
        : MethodCoaster<Float64>.For(segments, options, floorKm);
}
