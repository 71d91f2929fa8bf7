using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;

namespace Guidance.Core.Fdir;

/// <summary>
/// Flies ahead once a revolution to an orbit's next low point. The Earth's pull and the Moon's uneven gravity can bring a
/// perilune down to the ground, and venting a perigee to the air.
/// </summary>
internal sealed class LowPointMonitor<T>(OnboardEphemeris<T> ephemeris, ApsisForecast<T> forecast, FlightTables tables)
    where T : struct, IScalar<T>
{
    /// <summary>None for as soon as can be.</summary>
    private T? lookAt;

    /// <summary>What a sinking perilune is raised to. None until a burn sets it, or the craft is seen in an orbit.</summary>
    public T? PeriluneRadius { get; private set; }

    private FlightRules Rules => tables.Rules;

    /// <summary>Begins to watch a new orbit.</summary>
    public void Reset(T? periluneRadius) => (PeriluneRadius, lookAt) = (periluneRadius, null);

    /// <summary>The burn that a lunar orbit needs, if its next perilune would be wrong.</summary>
    /// <param name="craft">Coasting.</param>
    /// <param name="vehicle">What there is to raise it with.</param>
    /// <param name="busyAt">When the current step needs the craft, if that is known.</param>
    /// <param name="circleAt">When the perilune is to become the height of a circle, if the current step makes it that.</param>
    public Finding<T>? Check(in StateVector<T> craft, in VehicleState<T> vehicle, T? busyAt, T? circleAt)
    {
        if (craft.Time < lookAt || ephemeris.OrbitAbout(Body.Moon, craft) is var orbit && !orbit.IsCaptured(Rules))
            return null;

        T wanted = PeriluneRadius ??= orbit.PeriapsisRadius;
        if (Forecast(Body.Moon, orbit, craft, vehicle.SunlightArea, busyAt) is not { } lowest)
            return null;

        // An orbit that is meant to hit has no floor, and is left to.
        T floor = Rules.PeriluneFloor(wanted), tolerance = Rules.TrimTolerance(wanted - Bodies<T>.MoonRadius);
        FindingKind? found = lowest < Bodies<T>.MoonRadius + floor ? FindingKind.PeriluneSinking
            : orbit.IsRising && circleAt < craft.Time + orbit.Period && T.Abs(lowest - wanted) > tolerance
                ? FindingKind.OrbitOffTarget
            : null;
        if (!(floor > 0) || found is not { } kind)
            return null;

        // A raise that was too small for the engine would be left out.
        T least = lowest + orbit.PeriapsisShift(2 * vehicle.SmallestBurn(vehicle.BestEngine, Rules));
        T aim = kind == FindingKind.PeriluneSinking ? Scalar.Max(wanted, least) : wanted;
        return new(kind) { Trim = Raising(Body.Moon, orbit, craft, lowest, aim) };
    }

    /// <summary>The burn that a parking orbit needs, if venting would take its next perigee into the air.</summary>
    /// <param name="craft">Coasting.</param>
    /// <param name="sunlightArea">For the forecast.</param>
    /// <param name="braking">By the venting, which no forecast or trial has in it.</param>
    /// <param name="busyAt">When the current step needs the craft, if that is known.</param>
    public Finding<T>? CheckParking(in StateVector<T> craft, T sunlightArea, T braking, T? busyAt)
    {
        if (!(braking > 0) || craft.Time < lookAt
            || ephemeris.OrbitAbout(Body.Earth, craft) is not { IsClosed: true } orbit)
            return null;

        // What is left of the revolution lowers the perigee less than half a revolution would at apogee.
        T sag = orbit.PeriapsisShift(braking * Scalar.Half(orbit.Period)), airRadius = SafeOrbit<T>.AirRadius;
        return sag > Rules.As<T>(FlightRule.TrimTolerance)
            && Forecast(Body.Earth, orbit, craft, sunlightArea, busyAt) is { } lowest && lowest < airRadius + sag
            ? new(FindingKind.OrbitOffTarget) { Trim = Raising(Body.Earth, orbit, craft, lowest, airRadius + 2 * sag) }
            : null;
    }

    /// <summary>
    /// The next low point's radius. It is forecast shortly before the high point, where it is cheapest to raise; or on the way
    /// down, if that chance was lost. It is not forecast while the step's own burn comes first.
    /// </summary>
    private T? Forecast(Body body, in Conic<T> orbit, in StateVector<T> craft, T sunlightArea, T? busyAt)
    {
        T toHigh = orbit.TimeToApsis(high: true), toLow = orbit.TimeToApsis(high: false), notice = orbit.Period * T.Ratio(1, 6);
        if (orbit.IsRising
            ? toHigh > notice || busyAt < craft.Time + toHigh + Scalar.Half(notice)
            : toLow < Scalar.Half(notice) || busyAt < craft.Time + toLow + notice)
            return null;

        lookAt = craft.Time + toLow;
        return forecast.Next(body, craft, sunlightArea, toLow + orbit.Period / 4)?.Low;
    }

    /// <summary>The burn for a finding. Whatever becomes of it, the low point is soon forecast again.</summary>
    private ExtraBurn Raising(Body body, in Conic<T> orbit, in StateVector<T> craft, T lowest, T radius)
    {
        lookAt = craft.Time + orbit.Period / 32;

        // From below that height no burn could meet the goal, but any along the path lifts what lies ahead.
        if (!orbit.IsRising && orbit.Momentum.Length() / ephemeris.RelativeTo(body, craft).Velocity.Length() < radius)
            return Trims.Push((radius - lowest) / orbit.PeriapsisShift(1), TriggerKind.Time);

        // A high point that is too near to solve for would be waited for until the next, which is after the low point.
        ExtraBurn atHigh = Trims.Moving(body, atLow: false, orbit.ApoapsisRadius, radius);
        bool canWait = orbit.IsRising && orbit.TimeToApsis(high: true) > Rules.As<T>(FlightRule.SolveLead);
        return canWait ? atHigh : atHigh with { Trigger = TriggerKind.Time };
    }
}
