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
    /// <param name="sunlightArea">For the forecast.</param>
    /// <param name="busyAt">When the current step needs the craft, if that is known.</param>
    /// <param name="circleAt">When the perilune is to become the height of a circle, if the current step makes it that.</param>
    public Finding<T>? Check(in StateVector<T> craft, T sunlightArea, T? busyAt, T? circleAt)
    {
        if (craft.Time < lookAt || ephemeris.OrbitAbout(Body.Moon, craft) is var orbit && !orbit.IsCaptured(Rules))
            return null;

        T wanted = PeriluneRadius ??= orbit.PeriapsisRadius;
        if (Forecast(Body.Moon, orbit, craft, sunlightArea, busyAt) is not { } lowest)
            return null;

        // An orbit that is meant to hit has no floor, and is left to.
        T floor = Rules.PeriluneFloor(wanted), tolerance = Rules.TrimTolerance(wanted - Bodies<T>.MoonRadius);
        FindingKind? found = lowest < Bodies<T>.MoonRadius + floor ? FindingKind.PeriluneSinking
            : circleAt < craft.Time + orbit.Period && T.Abs(lowest - wanted) > tolerance ? FindingKind.OrbitOffTarget
            : null;
        return floor > 0 && found is { } kind
            ? new(kind) { Trim = Trims.Moving(Body.Moon, atLow: false, orbit.ApoapsisRadius, wanted) }
            : null;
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
        T gm = Bodies<T>.EarthGm, axis = Apsides<T>.Of(orbit).Mean, air = Drag<T, T>.Bottom;
        T slowing = braking * Scalar.Half(orbit.Period);
        T sag = 4 * axis * slowing * (axis * Conic<T>.SpeedAtApsis(gm, orbit.ApoapsisRadius, orbit.PeriapsisRadius) / gm);
        bool isSinking = sag > Rules.As<T>(FlightRule.TrimTolerance)
            && Forecast(Body.Earth, orbit, craft, sunlightArea, busyAt) < Bodies<T>.EarthRadius + air + sag;
        return isSinking
            ? new(FindingKind.OrbitOffTarget) { Trim = ExtraBurn.Trim<T>(TriggerKind.Apogee, GoalKind.Perigee, air + 2 * sag) }
            : null;
    }

    /// <summary>
    /// The next low point's radius. It is forecast only shortly before the high point, where it is cheapest to raise, and only if
    /// the craft is free to burn there.
    /// </summary>
    private T? Forecast(Body body, in Conic<T> orbit, in StateVector<T> craft, T sunlightArea, T? busyAt)
    {
        T wait = orbit.TimeToApsis(high: true), notice = orbit.Period * T.Ratio(1, 6);
        lookAt = craft.Time + (wait > notice ? wait - notice : wait + Scalar.Half(notice));
        return wait > notice || busyAt < craft.Time + wait + Scalar.Half(notice)
            ? null
            : forecast.Next(body, craft, sunlightArea, wait + orbit.Period * T.Ratio(3, 4))?.Low;
    }
}
