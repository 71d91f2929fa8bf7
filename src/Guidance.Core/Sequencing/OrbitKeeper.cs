using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;
using Guidance.Core.Targeting.Manoeuvres;

namespace Guidance.Core.Sequencing;

/// <summary>
/// Looks after a lunar orbit between the plan's burns. It trims the apsides that a burn left wrong, and once a revolution it
/// flies ahead to the next perilune, which the Earth's pull and the Moon's lumps can bring down to the ground.
/// </summary>
internal sealed class OrbitKeeper<T>(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, FlightTables tables)
    where T : struct, IScalar<T>
{
    /// <summary>One for each apsis, and one to spare.</summary>
    private const int MostTrims = 3;

    /// <summary>A revolution takes about thirty. This bounds the cycle.</summary>
    private const int MostForecastSteps = 80;

    private readonly Coast<T> forecast = new(ephemeris, tableau);
    private T lowRadius, highRadius;
    private T? lookAt;
    private int trimsLeft;
    private bool knowsOrbit, isInDoubt;

    /// <summary>
    /// The last trim aimed at the perilune really reached. From a high apolune the Earth's pull makes the osculating one differ.
    /// </summary>
    private bool hasSetPerilune;

    public long Evaluations => forecast.Evaluations;

    private FlightRules Rules => tables.Rules;

    /// <summary>Whatever orbit the craft is next seen on is the one wanted.</summary>
    public void Reset() => (knowsOrbit, isInDoubt, hasSetPerilune, trimsLeft, lookAt) = (false, false, false, 0, null);

    /// <summary>A step's burn has been flown. If its goal is a whole orbit, that is the one wanted.</summary>
    public void Flown(in PlanStep step, in StateVector<T> craft)
    {
        bool keepsPerilune = knowsOrbit && Circularises(step);
        Reset();
        if (keepsPerilune)
            Want(lowRadius, lowRadius);
        else if (step is { HasOwnGoal: true, Goal.Kind: GoalKind.Capture } && PassBefore(step) is { } pass)
            Want(pass, Scalar.Max(pass, Capture.ApoluneRadius<T>(step.Goal)));
        else if (step is { HasOwnGoal: true, Goal.Kind: GoalKind.Circular } && Apsides(craft) is var (low, high))
            Want(Scalar.Half(low + high), Scalar.Half(low + high));
    }

    /// <summary>After a restart, the orbit wanted is that of the last burn before the step in hand.</summary>
    public void Recall(in PlanStep next, in StateVector<T> craft)
    {
        int index = next.Index - 1;
        while (index >= 0 && tables.Steps[index].Action is not (StepAction.Burn or StepAction.End))
            index--;
        if (index >= 0 && tables.Steps[index].Goal.Kind == GoalKind.Capture)
            Flown(tables.Steps[index], craft);
    }

    /// <summary>Only tracking can show what the last burn did, so the orbit is judged again at each look.</summary>
    public void Doubt() => isInDoubt = true;

    /// <summary>The burn that the orbit needs next, if it needs one.</summary>
    /// <param name="now">The craft, coasting.</param>
    /// <param name="next">The step in hand.</param>
    /// <param name="busyAt">When that needs the craft.</param>
    public ExtraBurn? Look(in Situation<T> now, in PlanStep next, T busyAt)
    {
        StateVector<T> craft = now.State;
        if (craft.Time < lookAt || Apsides(craft) is not var (low, high))
            return null;
        if (!knowsOrbit)
            (lowRadius, knowsOrbit) = (low, true);

        Conic<T> orbit = ephemeris.OrbitAbout(Body.Moon, craft);
        if (trimsLeft > 0
            && Trim(orbit, hasSetPerilune && !isInDoubt ? lowRadius : low, high, busyAt - craft.Time) is { } trim)
        {
            (trimsLeft, hasSetPerilune) = (trimsLeft - 1, trim.Goal.Kind == GoalKind.Perilune);
            return trim;
        }

        // Shortly before each apolune, where a perilune is cheapest to raise.
        T wait = orbit.TimeToApsis(high: true), notice = orbit.Period * T.Ratio(1, 6);
        (trimsLeft, lookAt) =
            (isInDoubt ? trimsLeft : 0, craft.Time + (wait > notice ? wait - notice : wait + Scalar.Half(notice)));
        if (wait > notice || busyAt < craft.Time + wait + Scalar.Half(notice))
            return null;

        // An orbit that is meant to be low may lose half its height, and one that is meant to hit is left to.
        T floor = Scalar.Min(Rules.As<T>(FlightRule.LowestPerilune), Scalar.Half(lowRadius - Bodies<T>.MoonRadius));
        T lowest = LowestRadius(now, craft.Time + wait + orbit.Period * T.Ratio(3, 4));
        bool setsTheCircle = Circularises(next) && busyAt < craft.Time + orbit.Period;
        return floor > 0 && (lowest < Bodies<T>.MoonRadius + floor || (setsTheCircle && !IsNear(lowest, lowRadius)))
            ? Moving(TriggerKind.Apolune, high, lowRadius)
            : null;
    }

    private static bool Circularises(in PlanStep step) =>
        step is { HasOwnGoal: true, Goal.Kind: GoalKind.Circular, Trigger.Kind: TriggerKind.Perilune };

    private ExtraBurn Moving(TriggerKind at, T radiusThere, T oppositeRadius) => new(
        Manoeuvre.OrbitTrim,
        IsNear(radiusThere, oppositeRadius) ? new(GoalKind.Circular)
            : new GoalValues(oppositeRadius > radiusThere ? GoalKind.Apolune : GoalKind.Perilune)
                .With(0, (oppositeRadius - Bodies<T>.MoonRadius).ToWire()),
        at);

    private void Want(T low, T high) => (lowRadius, highRadius, knowsOrbit, trimsLeft) = (low, high, true, MostTrims);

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

    /// <summary>As radii. None unless the orbit counts as lunar.</summary>
    private (T Low, T High)? Apsides(in StateVector<T> craft)
    {
        Conic<T> orbit = ephemeris.OrbitAbout(Body.Moon, craft);
        return orbit.Energy < -Bodies<T>.MoonGm / Rules.As<T>(FlightRule.CapturedWithin)
            ? (orbit.PeriapsisRadius, -Bodies<T>.MoonGm / orbit.Energy - orbit.PeriapsisRadius)
            : null;
    }

    private bool IsNear(T radius, T wanted) =>
        T.Abs(radius - wanted) < Scalar.Max(Rules.As<T>(FlightRule.TrimTolerance), (wanted - Bodies<T>.MoonRadius) / 200);

    /// <summary>First one apsis is put at the perilune wanted, and then a burn there moves the other.</summary>
    private ExtraBurn? Trim(in Conic<T> orbit, T low, T high, T timeInHand)
    {
        bool atPerilune = IsNear(low, lowRadius);
        if (atPerilune && IsNear(high, highRadius))
            return null;

        (T here, T opposite) = atPerilune ? (low, high) : (high, low);
        T wanted = IsNear(here, lowRadius) ? highRadius : lowRadius;
        T SpeedFor(T other) => T.Sqrt(2 * Bodies<T>.MoonGm * other / (here * (here + other)));
        return T.Abs(SpeedFor(wanted) - SpeedFor(opposite)) < Rules.As<T>(FlightRule.LargestTrim)
            && orbit.TimeToApsis(high: !atPerilune) + 2 * Rules.As<T>(FlightRule.SolveLead) < timeInHand
                ? Moving(atPerilune ? TriggerKind.Perilune : TriggerKind.Apolune, here, wanted)
                : null;
    }

    private T LowestRadius(in Situation<T> now, T until)
    {
        T FromMoon() => ephemeris.RelativeTo(Body.Moon, forecast.State).Position.Length();
        forecast.Start(now.State, new(Scalar.Min(until, ephemeris.End), now.SunlightArea) { StopAt = CoastOutcome.Perilune });
        (CoastOutcome? stop, T lowest) = (null, FromMoon());
        for (int step = 0; step < MostForecastSteps && stop is null or CoastOutcome.Perilune; step++)
        {
            stop = forecast.Step();
            lowest = Scalar.Min(lowest, FromMoon());
        }

        return lowest;
    }
}
