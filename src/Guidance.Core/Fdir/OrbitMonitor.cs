using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>The lunar orbit that is wanted, and how far its trimming has got.</summary>
internal struct OrbitWatch<T> where T : struct, IScalar<T>
{
    /// <summary>None until a burn has set it, or the craft has been seen in an orbit.</summary>
    public T? PeriluneRadius;

    /// <summary>It means something only while there are trims left.</summary>
    public T ApoluneRadius;

    /// <summary>None for as soon as can be.</summary>
    public T? LookAt;

    public byte TrimsLeft;

    /// <summary>Only tracking can show what the last burn did, so the orbit is judged again at each look.</summary>
    public bool IsUncertain;

    /// <summary>
    /// The last trim aimed at the perilune really reached. From a high apolune the Earth's pull makes the osculating one differ.
    /// </summary>
    public bool HasSetPerilune;

    public static OrbitWatch<T> From(in OrbitMemory saved) => new()
    {
        PeriluneRadius = saved.PeriluneRadius?.As<T>(),
        ApoluneRadius = saved.ApoluneRadius.As<T>(),
        LookAt = saved.LookAt?.As<T>(),
        TrimsLeft = saved.TrimsLeft,
        IsUncertain = saved.IsUncertain,
        HasSetPerilune = saved.HasSetPerilune,
    };

    public readonly OrbitMemory Save() => new(
        PeriluneRadius is { } low ? Quantity<Length>.Of(low) : null, Quantity<Length>.Of(ApoluneRadius), Duration.Of(LookAt),
        TrimsLeft, IsUncertain, HasSetPerilune);
}

/// <summary>
/// Watches a lunar orbit between the plan's burns. It finds the apsides that a burn left wrong, and once a revolution it flies
/// ahead to the next perilune, which the Earth's pull and the Moon's uneven gravity can bring down to the ground. It
/// does the same for a parking orbit that venting is bringing down to the air.
/// </summary>
internal sealed class OrbitMonitor<T>(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, FlightTables tables)
    where T : struct, IScalar<T>
{
    /// <summary>One for each apsis, and one to spare.</summary>
    private const int MostTrims = 3;

    /// <summary>A revolution takes about thirty. This bounds the cycle.</summary>
    private const int MostForecastSteps = 80;

    private readonly Coast<T> forecast = new(ephemeris, tableau);
    private OrbitWatch<T> watch;

    public OrbitWatch<T> State { get => watch; set => watch = value; }

    public long Evaluations => forecast.Evaluations;

    private FlightRules Rules => tables.Rules;

    public void NoteBurn(in PlanView<T> plan, in BurnOutcome<T> burn, in StateVector<T> craft)
    {
        if (plan.State.Extra is null && (burn.End == BurnEnd.Completed || burn.HasThrust))
            watch = WatchAfter(plan.Step, craft);
        watch.IsUncertain |= burn.WasTimed;
    }

    /// <summary>What is wrong with the orbit, if anything, with the burn that would mend it.</summary>
    /// <param name="craft">Coasting.</param>
    /// <param name="sunlightArea">For the forecast.</param>
    /// <param name="next">The current step.</param>
    /// <param name="busyAt">When that needs the craft.</param>
    public Finding<T>? Check(in StateVector<T> craft, T sunlightArea, in PlanStep next, T busyAt)
    {
        if (craft.Time < watch.LookAt || CapturedOrbit(craft) is not { } orbit)
            return null;
        T wanted = watch.PeriluneRadius ??= orbit.PeriapsisRadius;
        if (watch.TrimsLeft > 0 && Trim(orbit, wanted, busyAt - craft.Time) is { } trim)
        {
            watch.TrimsLeft--;
            watch.HasSetPerilune = trim.Goal.Kind == GoalKind.Perilune;
            return new(FindingKind.OrbitOffTarget) { Trim = trim };
        }

        if (!watch.IsUncertain)
            watch.TrimsLeft = 0;

        if (Forecast(Body.Moon, orbit, craft, sunlightArea, busyAt) is not { } lowest)
            return null;

        // An orbit that is meant to hit has no floor, and is left to.
        T floor = Rules.PeriluneFloor(wanted);
        bool setsTheCircle = Circularises(next) && busyAt < craft.Time + orbit.Period;
        FindingKind? found = lowest < Bodies<T>.MoonRadius + floor ? FindingKind.PeriluneSinking
            : setsTheCircle && !IsNear(lowest, wanted) ? FindingKind.OrbitOffTarget
            : null;
        return floor > 0 && found is { } kind
            ? new(kind) { Trim = Moving(TriggerKind.Apolune, orbit.ApoapsisRadius, wanted) }
            : null;
    }

    /// <summary>The burn that a parking orbit needs, if venting would take its next perigee into the air.</summary>
    /// <param name="craft">Coasting.</param>
    /// <param name="sunlightArea">For the forecast.</param>
    /// <param name="braking">By the venting, which no forecast or trial has in it.</param>
    /// <param name="busyAt">When the current step needs the craft.</param>
    public Finding<T>? CheckParking(in StateVector<T> craft, T sunlightArea, T braking, T busyAt)
    {
        if (!(braking > 0) || craft.Time < watch.LookAt
            || ephemeris.OrbitAbout(Body.Earth, craft) is not { IsClosed: true } orbit)
            return null;

        // What is left of the revolution lowers the perigee less than half a revolution would at apogee.
        T gm = Bodies<T>.EarthGm, axis = MeanRadius(orbit), air = Drag<T, T>.Bottom;
        T slowing = braking * Scalar.Half(orbit.Period);
        T sag = 4 * axis * slowing * (axis * Conic<T>.SpeedAtApsis(gm, orbit.ApoapsisRadius, orbit.PeriapsisRadius) / gm);
        bool isSinking = sag > Rules.As<T>(FlightRule.TrimTolerance)
            && Forecast(Body.Earth, orbit, craft, sunlightArea, busyAt) < Bodies<T>.EarthRadius + air + sag;
        return isSinking
            ? new(FindingKind.OrbitOffTarget) { Trim = ExtraBurn.Trim<T>(TriggerKind.Apogee, GoalKind.Perigee, air + 2 * sag) }
            : null;
    }

    private static bool Circularises(in PlanStep step) =>
        step is { HasOwnGoal: true, Goal.Kind: GoalKind.Circular, Trigger.Kind: TriggerKind.Perilune };

    private static OrbitWatch<T> Wanting(T low, T high) =>
        new() { PeriluneRadius = low, ApoluneRadius = high, TrimsLeft = MostTrims };

    private static T MeanRadius(in Conic<T> orbit) => Scalar.Half(orbit.PeriapsisRadius + orbit.ApoapsisRadius);

    /// <summary>If the goal of a step's burn is a whole orbit, that is the one wanted.</summary>
    private OrbitWatch<T> WatchAfter(in PlanStep step, in StateVector<T> craft) => step switch
    {
        _ when Circularises(step) && watch.PeriluneRadius is { } perilune => Wanting(perilune, perilune),
        { HasOwnGoal: true, Goal.Kind: GoalKind.Capture } when PassBefore(step) is { } pass =>
            Wanting(pass, Scalar.Max(pass, Capture.ApoluneRadius<T>(step.Goal))),
        { HasOwnGoal: true, Goal.Kind: GoalKind.Circular } when CapturedOrbit(craft) is { } orbit =>
            Wanting(MeanRadius(orbit), MeanRadius(orbit)),
        _ => default,
    };

    private ExtraBurn Moving(TriggerKind at, T radiusThere, T oppositeRadius) => ExtraBurn.Trim<T>(
        at, oppositeRadius > radiusThere ? GoalKind.Apolune : GoalKind.Perilune,
        IsNear(radiusThere, oppositeRadius) ? null : oppositeRadius - Bodies<T>.MoonRadius);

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

    private Conic<T>? CapturedOrbit(in StateVector<T> craft) =>
        ephemeris.OrbitAbout(Body.Moon, craft) is var orbit && orbit.IsCaptured(Rules) ? orbit : null;

    private bool IsNear(T radius, T wanted) => T.Abs(radius - wanted) < Rules.TrimTolerance(wanted - Bodies<T>.MoonRadius);

    /// <summary>First one apsis is put at the perilune wanted, and then a burn there moves the other.</summary>
    private ExtraBurn? Trim(in Conic<T> orbit, T wantedLow, T timeInHand)
    {
        T low = watch is { HasSetPerilune: true, IsUncertain: false } ? wantedLow : orbit.PeriapsisRadius;
        T high = orbit.ApoapsisRadius;
        bool atPerilune = IsNear(low, wantedLow);
        if (atPerilune && IsNear(high, watch.ApoluneRadius))
            return null;

        (T here, T opposite) = atPerilune ? (low, high) : (high, low);
        T wanted = IsNear(here, wantedLow) ? watch.ApoluneRadius : wantedLow;
        T SpeedFor(T other) => Conic<T>.SpeedAtApsis(Bodies<T>.MoonGm, here, other);
        return T.Abs(SpeedFor(wanted) - SpeedFor(opposite)) < Rules.As<T>(FlightRule.LargestTrim)
            && orbit.TimeToApsis(high: !atPerilune) + 2 * Rules.As<T>(FlightRule.SolveLead) < timeInHand
                ? Moving(atPerilune ? TriggerKind.Perilune : TriggerKind.Apolune, here, wanted)
                : null;
    }

    /// <summary>
    /// The next low point's radius. It is forecast only shortly before the high point, where it is cheapest to raise, and only if
    /// the craft is free to burn there.
    /// </summary>
    private T? Forecast(Body body, in Conic<T> orbit, in StateVector<T> craft, T sunlightArea, T busyAt)
    {
        T wait = orbit.TimeToApsis(high: true), notice = orbit.Period * T.Ratio(1, 6);
        watch.LookAt = craft.Time + (wait > notice ? wait - notice : wait + Scalar.Half(notice));
        if (wait > notice || busyAt < craft.Time + wait + Scalar.Half(notice))
            return null;

        T Radius() => ephemeris.RelativeTo(body, forecast.State).Position.Length();
        CoastOutcome low = body == Body.Moon ? CoastOutcome.Perilune : CoastOutcome.Perigee;
        T until = Scalar.Min(craft.Time + wait + orbit.Period * T.Ratio(3, 4), ephemeris.End);
        forecast.Start(craft, new(until, sunlightArea) { StopAt = low });
        CoastOutcome? stop = null;
        T lowest = Radius();
        for (int step = 0; step < MostForecastSteps && (stop ?? low) == low; step++)
        {
            stop = forecast.Step();
            lowest = Scalar.Min(lowest, Radius());
        }

        return lowest;
    }
}
