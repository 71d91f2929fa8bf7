using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>
/// Holds the orbit that a step asked for until navigation shows that the craft is in it. However the step's own burn ended, this
/// finds the burns that finish the work, one apsis at a time, or else says that the orbit cannot be had.
/// </summary>
internal sealed class OrbitGoalMonitor<T>(OnboardEphemeris<T> ephemeris, ApsisForecast<T> forecast, FlightTables tables)
    where T : struct, IScalar<T>
{
    /// <summary>Enough for a weak engine to fly a whole capture in parts, and then to set each apsis twice.</summary>
    private const byte MostTrims = 12;

    private Apsides<T>? wanted;
    private byte trimsLeft;
    private T? lookAt;

    /// <summary>The goal has been neither met nor given up.</summary>
    public bool IsOpen => trimsLeft > 0;

    /// <summary>It outlasts the goal. None unless the last burn had an orbit for its goal.</summary>
    public T? WantedLowRadius => wanted?.Low;

    /// <summary>Of the velocity at the end of a climb. A sound one leaves less.</summary>
    private static T SureSigma => Scaled<T>.MetresPerSecond(3);

    private FlightRules Rules => tables.Rules;

    public OrbitGoalMemory? Save() =>
        wanted is var (low, high) ? new(Quantity<Length>.Of(low), Quantity<Length>.Of(high), trimsLeft) : null;

    public void Restore(OrbitGoalMemory? saved)
    {
        Want(saved is var (low, high, _) ? new(low.As<T>(), high.As<T>()) : null);
        trimsLeft = saved?.TrimsLeft ?? 0;
    }

    /// <summary>Its heights are those at cutoff, so a climb that surely met them is not judged by later ones.</summary>
    public void NoteAscent(in AscentTarget target, in NavState<T> navigation)
    {
        var insertion = new StateVector<T>(0, new(target.Radius.As<T>(), 0, 0), new(0, target.Speed.As<T>(), 0));
        Apsides<T> goal = Apsides<T>.Of(new(Bodies<T>.EarthGm, insertion));
        Want(goal);
        if (!navigation.HasLostTrack && navigation.VelocitySigma.Length() < SureSigma
            && Closed(Body.Earth, navigation.Craft) is { } orbit
            && Excess(Body.Earth, Apsides<T>.Of(orbit), goal) < Leeway(Body.Earth))
            Close(isMet: true);
    }

    /// <summary>Takes note of a try at a step's own burn.</summary>
    /// <param name="step">Whose burn it was.</param>
    /// <param name="burn">How that went.</param>
    /// <param name="craft">After it.</param>
    /// <param name="keptPerilune">The radius that the lunar orbit's low point is being kept at, if it is.</param>
    public void NoteBurn(in PlanStep step, in BurnOutcome<T> burn, in StateVector<T> craft, T? keptPerilune)
    {
        Body body = BodyOf(step.PhaseBefore);
        Apsides<T>? now = Closed(body, craft) is { } orbit ? Apsides<T>.Of(orbit) : null;
        T given = Bodies<T>.Radius(body) + T.FromWire(step.Goal[0].GetValueOrDefault());

        // The solve for one apsis flies to it, so only a burn that was not flown as solved needs checking.
        bool isInDoubt = burn.End != BurnEnd.Completed || burn.WasTimed;
        bool hasMoved = burn.End == BurnEnd.Completed || burn.HasThrust;
        Apsides<T>? asked = (step.HasOwnGoal ? step.Goal.Kind : (GoalKind?)null) switch
        {
            GoalKind.Capture when PassBefore(step) is { } pass =>
                new(pass, Scalar.Max(pass, Capture.ApoluneRadius<T>(step.Goal))),
            GoalKind.Circular when step.Trigger.Kind == TriggerKind.Perilune && keptPerilune is { } low => new(low, low),
            GoalKind.Circular when body == Body.Moon && hasMoved && now is { } near => new(near.Mean, near.Mean),
            GoalKind.Apolune or GoalKind.Apogee when isInDoubt && now?.Low < given => new(now.Value.Low, given),
            GoalKind.Perilune or GoalKind.Perigee when isInDoubt && now?.High > given => new(given, now.Value.High),
            _ => null,
        };
        if (asked is not null || hasMoved)
            Want(asked);
    }

    /// <summary>The orbit that a trim has left is looked at straight away.</summary>
    public void NoteTrim() => lookAt = null;

    /// <summary>A burn that the goal needs, or that it is lost. None if it is met, or it is too soon to say.</summary>
    /// <param name="body">The one that the craft is in orbit about.</param>
    /// <param name="navigation">Of a coasting craft.</param>
    /// <param name="vehicle">What there is to trim with.</param>
    /// <param name="busyAt">When a later burn needs the craft, if its time is fixed. The goal then gives way to that.</param>
    public Finding<T>? Check(Body body, in NavState<T> navigation, in VehicleState<T> vehicle, T? busyAt)
    {
        StateVector<T> craft = navigation.Craft;
        bool awaitsTracking = craft.Time - navigation.LastThrustAt.As<T>() < Rules.As<T>(FlightRule.TrackingLostTime);

        // A verdict falls with the estimate that it was given on.
        if (navigation.WasWidened && awaitsTracking && !IsOpen)
            Want(wanted);
        if (!IsOpen || craft.Time < lookAt || wanted is not { } goal)
            return null;
        if (Closed(body, craft) is not { } orbit)
            return Close(isMet: false);

        // Uneven gravity parts the heights that an orbit flies from its osculating ones. Either pair will do.
        Apsides<T> osculating = Apsides<T>.Of(orbit), next = osculating;
        if (Excess(body, osculating, goal) > 1)
            next = forecast.Next(body, craft, vehicle.SunlightArea, orbit.Period * T.Ratio(9, 8)) ?? osculating;
        T excess = Scalar.Min(Excess(body, osculating, goal), Excess(body, next, goal));

        // After a burn that navigation could not follow, a verdict waits until it would hold at three sigmas.
        T speed = ephemeris.RelativeTo(body, craft).Velocity.Length(), axis = osculating.Mean;
        T doubt = 12 * axis * navigation.SpeedSigma * (axis * speed / Bodies<T>.Gm(body)) / Tolerance(body, goal.High);
        if (navigation.HasLostTrack && awaitsTracking && (excess > 1 ? excess < doubt : excess + doubt > 2))
        {
            lookAt = craft.Time + orbit.Period / 32;
            return null;
        }

        Apsides<T> aim = AimFrom(body, next, goal);
        bool atLow = IsNear(body, next.Low, aim.Low);
        T doneAt = craft.Time + orbit.TimeToApsis(high: !atLow) + 2 * Rules.As<T>(FlightRule.SolveLead);
        if (excess < Leeway(body) || doneAt > busyAt)
            return Close(isMet: true);

        // A trim that is not flown is not asked for again at once.
        lookAt = craft.Time + orbit.Period / 8;
        if (--trimsLeft > 0 && doneAt < ephemeris.End && Trim(body, next, aim, atLow, vehicle) is { } trim)
            return new(FindingKind.OrbitOffTarget) { Trim = trim };
        return Close(isMet: excess < 2);
    }

    /// <summary>In tolerances. The Earth's bulge moves an apsis by more than one within minutes.</summary>
    private static T Leeway(Body body) => body == Body.Earth ? T.Ratio(9, 5) : 1;

    private static Body BodyOf(Phase coast) => coast is Phase.ParkingOrbit or Phase.EarthOrbit ? Body.Earth : Body.Moon;

    private void Want(Apsides<T>? orbit)
    {
        wanted = orbit;
        trimsLeft = orbit is null ? (byte)0 : (byte)(MostTrims + 1);
        lookAt = null;
    }

    private Finding<T>? Close(bool isMet)
    {
        trimsLeft = 0;
        return isMet ? null : FindingKind.OrbitOutOfReach;
    }

    private Conic<T>? Closed(Body body, in StateVector<T> craft) =>
        ephemeris.OrbitAbout(body, craft) is var orbit && (body == Body.Moon ? orbit.IsCaptured(Rules) : orbit.IsClosed)
            ? orbit
            : null;

    private T? PassBefore(in PlanStep capture)
    {
        for (int index = capture.Index - 1; index >= 0; index--)
        {
            ref readonly PlanStep step = ref tables.Steps[index];
            if (step.HasOwnGoal && GoalCatalogue.Of(step.Goal.Kind).ArrivalAltitude(step.Goal) is { } altitude)
                return Bodies<T>.MoonRadius + altitude.As<T>();
        }

        return null;
    }

    private T Tolerance(Body body, T radius) => Rules.TrimTolerance(radius - Bodies<T>.Radius(body));

    private bool IsNear(Body body, T radius, T goal) => T.Abs(radius - goal) < Tolerance(body, goal);

    /// <summary>The error of the worse apsis, in tolerances.</summary>
    private T Excess(Body body, in Apsides<T> orbit, in Apsides<T> goal) => Scalar.Max(
        T.Abs(orbit.Low - goal.Low) / Tolerance(body, goal.Low), T.Abs(orbit.High - goal.High) / Tolerance(body, goal.High));

    /// <summary>A long burn at perilune lowers that too, so it is flown high, and the craft comes down afterwards.</summary>
    private Apsides<T> AimFrom(Body body, in Apsides<T> orbit, in Apsides<T> goal)
    {
        T safe = Bodies<T>.MoonRadius + 2 * Rules.As<T>(FlightRule.LowestPerilune), high = Scalar.Max(goal.High, safe);
        return body == Body.Moon && goal.Low < safe && orbit.High > high + (safe - Bodies<T>.MoonRadius) ? new(safe, high) : goal;
    }

    /// <summary>One apsis is put at the low point wanted, and then burns there move the other. None if too costly.</summary>
    private ExtraBurn? Trim(Body body, in Apsides<T> orbit, in Apsides<T> goal, bool atLow, in VehicleState<T> vehicle)
    {
        T gm = Bodies<T>.Gm(body), here = atLow ? orbit.Low : orbit.High;
        T opposite = IsNear(body, here, goal.Low) ? goal.High : goal.Low;

        // Trims take revolutions, which an orbit at the edge of the air does not last.
        if (body == Body.Earth && opposite < SafeOrbit<T>.LeastPerigee)
            return null;

        T speed = Conic<T>.SpeedAtApsis(gm, here, atLow ? orbit.High : orbit.Low);
        T deltaV = Conic<T>.SpeedAtApsis(gm, here, opposite) - speed;

        // A burn that lasts while the orbit turns far would move the near apsis too, so a large one is flown in parts.
        Rocket<T> rocket = vehicle.Rocket(vehicle.BestEngine);
        T most = Scalar.Max(Scalar.Half(rocket.Acceleration * here / speed), Scaled<T>.MetresPerSecond(50));
        T affordable = Scalar.Min(Rules.As<T>(FlightRule.LargestTrim), vehicle.DeltaVLeft(vehicle.BestEngine));
        if (!(T.Abs(deltaV) < Scalar.Min(affordable, most * trimsLeft)))
            return null;
        if (T.Abs(deltaV) > most)
        {
            T after = speed + Scalar.Clamp(deltaV, -most, most);
            opposite = here / (2 * gm / (here * after * after) - 1);
        }

        // The Earth bends a long lunar ellipse, so its apolune is set as a capture sets it: by the orbit at cutoff.
        return body == Body.Moon && atLow && 2 * orbit.High > 3 * orbit.Low
            ? new(Manoeuvre.OrbitTrim, Capture.To(Quantity<Length>.Of(opposite - Bodies<T>.MoonRadius)), TriggerKind.Perilune)
            : Trims.Moving(body, atLow, here, opposite);
    }
}
