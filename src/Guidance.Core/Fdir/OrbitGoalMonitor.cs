using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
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
    /// <summary>In a row that bring the orbit no nearer. A weak engine may need many more that do.</summary>
    private const byte MostTrims = 12;

    /// <summary>An apsis that may be at any height has a radius of zero.</summary>
    private Apsides<T>? wanted;

    private byte trimsLeft;
    private T? lookAt;

    /// <summary>Of both apsides together, in tolerances. A restart forgets it, and so begins the count again.</summary>
    private T? errorAtLastGain;

    /// <summary>The goal has been neither met nor given up.</summary>
    public bool IsOpen => trimsLeft > 0;

    /// <summary>It outlasts the goal. None unless the last burn had an orbit for its goal.</summary>
    public T? WantedLowRadius => wanted?.Low > 0 ? wanted?.Low : null;

    /// <summary>Of the velocity at the end of a climb. A sound one leaves less.</summary>
    private static T SureSigma => Scaled<T>.MetresPerSecond(3);

    private FlightRules Rules => tables.Rules;

    /// <summary>It is open, or its verdict has just fallen with the estimate that it was given on.</summary>
    public bool IsInQuestion(in NavState<T> navigation) =>
        IsOpen || (wanted is not null && navigation.WasWidened && AwaitsTracking(navigation));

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
        var trims = new TrimRules<T>(Body.Earth, Rules);
        if (!navigation.HasLostTrack && navigation.VelocitySigma.Length() < SureSigma
            && Closed(Body.Earth, navigation.Craft) is { } orbit && trims.Error(Apsides<T>.Of(orbit), goal) < trims.Leeway)
            Close(abortsMission: false);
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

        // A circle is as high as the apsis where its burn is. One that was flown as solved has left both near that height.
        T? circle = burn is { End: BurnEnd.Completed, WasTimed: false } ? now?.Mean
            : step.Trigger.Kind is TriggerKind.Apogee or TriggerKind.Apolune ? now?.High
            : now?.Low;
        Apsides<T>? asked = (step.HasOwnGoal ? step.Goal.Kind : (GoalKind?)null) switch
        {
            GoalKind.Capture when PassBefore(step) is { } pass =>
                new(pass, Scalar.Max(pass, Capture.ApoluneRadius<T>(step.Goal))),
            GoalKind.Circular when step.Trigger.Kind == TriggerKind.Perilune && keptPerilune is { } low => new(low, low),
            GoalKind.Circular when burn.WasFlown && circle is { } radius => new(radius, radius),
            GoalKind.Apolune or GoalKind.Apogee when now?.Low < given => new(0, given),
            GoalKind.Perilune or GoalKind.Perigee when now?.High > given => new(given, 0),
            _ => null,
        };
        if (asked is not null || burn.WasFlown)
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
        if (!IsOpen && IsInQuestion(navigation))
            Want(wanted);
        if (!IsOpen || craft.Time < lookAt || wanted is not { } asked)
            return null;
        if (Closed(body, craft) is not { } orbit)
            return Close(abortsMission: true);

        var trims = new TrimRules<T>(body, Rules);
        var (next, excess) = Judge(body, navigation, orbit, asked, vehicle.SunlightArea);
        var goal = new Apsides<T>(asked.Low > 0 ? asked.Low : next.Low, asked.High > 0 ? asked.High : next.High);

        // After a burn that navigation could not follow, a verdict waits until it would hold at three sigmas. A change of speed
        // moves the far apsis by 4 a² v Δv / GM.
        T speed = ephemeris.RelativeTo(body, craft).Velocity.Length(), axis = Apsides<T>.Of(orbit).Mean;
        T doubt = 3 * navigation.SpeedSigma * 4 * axis * (axis * speed / Bodies<T>.Gm(body)) / trims.Tolerance(goal.High);
        if (navigation.HasLostTrack && AwaitsTracking(navigation) && (excess > 1 ? excess < doubt : excess + doubt > 2))
        {
            lookAt = craft.Time + orbit.Period / 32;
            return null;
        }

        T doneAt = craft.Time + orbit.TimeToApsis(high: !trims.IsAtLow(next, goal)) + 2 * Rules.As<T>(FlightRule.SolveLead);
        if (excess < trims.Leeway || doneAt > busyAt)
            return Close(abortsMission: false);

        T error = trims.Error(next.Low, goal.Low) + trims.Error(next.High, goal.High);
        if (error > errorAtLastGain - 1)
            trimsLeft--;
        else
            (trimsLeft, errorAtLastGain) = (MostTrims, error);

        // A trim that is not flown is not asked for again at once.
        bool waits = trims.MustAwaitRaise(next, goal), mayGoOn = IsOpen && doneAt < ephemeris.End;
        lookAt = craft.Time + orbit.Period / (waits ? 2 : 8);
        if (mayGoOn && waits)
            return null;
        if (mayGoOn && trims.Next(next, goal, vehicle, ephemeris.End - doneAt) is { } trim)
            return new(FindingKind.OrbitOffTarget) { Trim = trim };
        return Close(abortsMission: !(excess < 2));
    }

    private static Body BodyOf(Phase coast) => coast.IsEarthOrbit ? Body.Earth : Body.Moon;

    /// <summary>
    /// The apsides to trim from, and the error in tolerances. One apsis is judged as it will be flown. Uneven gravity parts the
    /// heights that a whole orbit flies from its osculating ones at cutoff, and either pair will do.
    /// </summary>
    private (Apsides<T> Next, T Excess) Judge(Body body, in NavState<T> navigation, in Conic<T> orbit, Apsides<T> asked, T area)
    {
        StateVector<T> craft = navigation.Craft;
        Apsides<T> now = Apsides<T>.Of(orbit);
        var trims = new TrimRules<T>(body, Rules);
        if (!(asked.Low > 0 && asked.High > 0))
        {
            bool isHigh = asked.High > 0;
            Apsides<T> ahead = forecast.Next(body, craft, area, orbit.TimeToApsis(isHigh) + orbit.Period / 4) ?? now;
            return isHigh
                ? (now with { High = ahead.High }, trims.Error(ahead.High, asked.High))
                : (now with { Low = ahead.Low }, trims.Error(ahead.Low, asked.Low));
        }

        T span = orbit.Period * T.Ratio(9, 8);
        T atCutoff = trims.Error(forecast.Osculating(body, craft, area, navigation.LastThrustAt.As<T>()) ?? now, asked);
        Apsides<T> next = atCutoff > 1 && craft.Time + span < ephemeris.End ? forecast.Next(body, craft, area, span) ?? now : now;
        return (next, Scalar.Min(atCutoff, trims.Error(next, asked)));
    }

    private bool AwaitsTracking(in NavState<T> navigation) =>
        navigation.Craft.Time - navigation.LastThrustAt.As<T>() < Rules.As<T>(FlightRule.TrackingLostTime);

    private void Want(Apsides<T>? orbit)
    {
        wanted = orbit;
        trimsLeft = orbit is null ? (byte)0 : (byte)(MostTrims + 1);
        lookAt = errorAtLastGain = null;
    }

    private Finding<T>? Close(bool abortsMission)
    {
        trimsLeft = 0;
        return abortsMission ? FindingKind.OrbitOutOfReach : null;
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
}
