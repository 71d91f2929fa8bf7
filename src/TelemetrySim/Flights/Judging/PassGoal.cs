using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;
using TelemetrySim.Truth;

namespace TelemetrySim.Flights.Judging;

/// <summary>The requirements of a pass of the Moon: its height, its time or its way home, and its side.</summary>
internal sealed class PassGoal(FlightResult flight, TruePath path, GoalValues goal)
{
    // Far looser than guidance should manage: these mark a failed mission, and a campaign's percentiles grade the rest.
    private const double HeightToleranceKm = 25, TimeToleranceS = 60, AngleToleranceDeg = 1;

    /// <summary>A kilometre at the Moon moves the perigee by hundreds, and this much costs little to mend.</summary>
    private const double ReturnToleranceKm = 5_000;

    /// <summary>Nearer the Earth than this, the Moon no longer moves the perigee.</summary>
    private const double HomeKm = 100_000;

    private static readonly Duration LongestReturn = Duration.FromSeconds(15 * Epoch.SecondsPerDay);

    private readonly PeriluneTarget target = LunarPass.Target(goal);

    private double AimDeg => target.AimAngle.Si / PortableMath.RadiansPerDegree;

    private StateVector? Approach => flight.Perilune?.Approach is { } fromMoon ? path.FromEarth(fromMoon) : null;

    public IEnumerable<Requirement> Requirements()
    {
        double heightKm = target.Altitude.Si / 1000;
        return
        [
            Requirement.Near("perilune altitude", heightKm, heightKm + flight.PeriluneErrorKm, HeightToleranceKm, Requirement.Km),
            (flight.Setup.Upload.Epoch + target.Arrival is { } arrival ? Time(arrival) : FreeReturn()) with { Lasts = false },
            .. Plane().Select(each => each with { Lasts = !flight.Plan.ComesHome }),
        ];
    }

    /// <summary>A burn that brakes moves the perilune, so the time is the one that the approach was heading for.</summary>
    private Requirement Time(Epoch arrival) => Requirement.OnTime(
        "time of perilune", arrival, flight.ArrivalMiss?.LateS is { } lateS ? arrival.AddSeconds(lateS) : flight.Perilune?.Epoch,
        TimeToleranceS);

    private Requirement FreeReturn()
    {
        Conic? home = Approach is not { } craft ? null : path.CoastFrom(craft)
            .TakeWhile(state => state.Epoch < craft.Epoch + LongestReturn)
            .Where(state => state.PositionKm.Length < HomeKm).Select(state => (Conic?)Earth.Orbit(state)).FirstOrDefault();
        return Requirement.Near(
            "perigee of the free return", LunarPass.Corridor(goal).Altitude.Si / 1000,
            home?.PeriapsisRadius - Earth.EquatorialRadiusKm, ReturnToleranceKm, Requirement.Km);
    }

    private Requirement[] Plane() => target.Aim switch
    {
        AimKind.Latitude =>
            [Requirement.Near("latitude of perilune", AimDeg, LatitudeDeg(), AngleToleranceDeg, Requirement.Deg), Side()],
        AimKind.InclinationNorth or AimKind.InclinationSouth => [Inclination(), Side()],
        _ => target.Arrival is null ? [] : [Side()],
    };

    /// <summary>Of the orbit, if the pass ends in one. The Earth turns the plane afterwards, and no step holds it.</summary>
    private Requirement Inclination() => Requirement.Near(
        "inclination", AimDeg, (path.Capture?.After ?? Approach) is { } craft ? path.InclinationDeg(Body.Moon, craft) : null,
        AngleToleranceDeg, Requirement.Deg);

    private double? LatitudeDeg() =>
        Approach is { } craft ? 90 - path.About(Body.Moon, craft).Eccentricity.DegreesFrom(Moon.Fixed(craft.Epoch).Z) : null;

    /// <summary>
    /// Two passes have each latitude or inclination. This is the angle in the B-plane from the one that is meant.
    /// </summary>
    private Requirement Side() =>
        Requirement.Near(
            "angle from the side asked", 0, flight.ArrivalMiss?.SideErrorDeg, 5 * AngleToleranceDeg, Requirement.Deg);
}
