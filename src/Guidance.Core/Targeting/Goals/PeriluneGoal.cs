using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Goals;

/// <summary>What the search for a free return chooses about its pass.</summary>
internal readonly record struct PassChoice<T>(T Arrival, T Tilt) where T : struct, IScalar<T>;

/// <summary>
/// Pass the Moon at a height, on a side and at a time, or hit it at a place and a time. The residuals are B·T, B·R and lateness.
/// </summary>
internal sealed class PeriluneGoal<T>(OnboardEphemeris<T> ephemeris) : Goal<T> where T : struct, IScalar<T>
{
    private AimKind aim;
    private ImpactSite<T>? site;
    private T aimSine, aimCosine;

    /// <summary>How far from the Moon's centre the craft is to come.</summary>
    public T WantedRadius { get; private set; }

    /// <summary>How far from it to aim.</summary>
    public T Radius => WantedRadius + Allowance;

    /// <summary>Height added to the aim, for a braking burn to take away.</summary>
    public T Allowance { get; set; }

    /// <summary>When to pass. The search for a free return varies it.</summary>
    public T Arrival { get; set; }

    /// <summary>The sine of the aim point's angle south of the Moon's plane. A free return's search may vary it too.</summary>
    public T Tilt { get; private set; }

    /// <summary>The mission has not chosen a side.</summary>
    public bool MayTilt => aim == AimKind.OrbitPlane;

    public PassChoice<T> Choice
    {
        get => new(Arrival, Tilt);
        set => (Arrival, Tilt) = value;
    }

    public override int Conditions => 3;

    public override Body Destination => Body.Moon;

    public override bool EndsOnTheMoon => site is not null;

    private Vec3<T> North => aim == AimKind.OrbitPlane ? ephemeris.MoonOrbitNormal(Arrival) : ephemeris.MoonPole(Arrival);

    public void Aim(in PeriluneTarget target, ImpactSite<T>? impact = null)
    {
        (WantedRadius, Allowance) = (Bodies<T>.MoonRadius + target.Altitude.As<T>(), 0);

        // A free return keeps the pass that its search found.
        Choice = target.Arrival is { } arrival ? new(arrival.As<T>(), 0) : Choice;
        (aim, site) = (target.Aim, impact);
        (aimSine, aimCosine) = Elementary.SinCos(target.AimAngle.As<T>());
    }

    public override CoastRules<T>? CoastAfterCutoff(T sunlightArea) =>
        new(Arrival + Scaled<T>.Minutes(1), sunlightArea) { StopAt = CoastOutcome.Perilune };

    /// <summary>Too slow to get a third of the way to the Moon, or so fast that fixed point would overflow.</summary>
    public override bool IsOutOfReach(in StateVector<T> cutoff)
    {
        T energy = new Conic<T>(Bodies<T>.EarthGm, cutoff).Energy;
        T drift = Scalar.SqrtOrZero(2 * energy) * (Arrival - cutoff.Time);
        return energy < -Bodies<T>.EarthGm / 12 || drift > 100 || !(cutoff.Time < Arrival);
    }

    public override Vec3<T>? Miss(in StateVector<T> end, CoastOutcome stop)
    {
        if (stop == CoastOutcome.EarthImpact || Approach(end) is not { } plane)
            return null;

        Vec3<T> off = plane.Offset - AimPoint(plane, out _);
        return new(off.Dot(plane.AxisT), off.Dot(plane.AxisR), Lateness(plane) * LengthPerLateness);
    }

    /// <summary>
    /// Where the asymptote puts the craft at the arrival time, from the aim point: the whole miss as one vector.
    /// </summary>
    public Vec3<T>? Displacement(in Trial<T> trial) => trial.Miss is not null && Approach(trial.End) is { } plane
        ? plane.Offset - AimPoint(plane, out _) - plane.Incoming * (plane.ExcessSpeed * Lateness(plane))
        : null;

    public override SolveStatus? Objection(in Trial<T> trial)
    {
        if (trial.Stop != (EndsOnTheMoon ? CoastOutcome.MoonImpact : CoastOutcome.Perilune)
            || Approach(trial.End) is not { } plane)
            return SolveStatus.CheckFailed;
        AimPoint(plane, out bool reachable);
        return reachable ? null : SolveStatus.AimUnreachable;
    }

    /// <summary>The B vector wanted of a craft that approaches the Moon with this velocity.</summary>
    public Vec3<T> AimPoint(Vec3<T> excessVelocity) =>
        AimPoint(BPlane<T>.HeadOn(excessVelocity.Unit(), excessVelocity.Length(), North), out _);

    private T Lateness(in BPlane<T> plane) => plane.PeriluneTime - (site?.TimeToPerilune(plane) ?? 0) - Arrival;

    private BPlane<T>? Approach(in StateVector<T> craft) => BPlane<T>.Of(ephemeris.RelativeTo(Body.Moon, craft), North);

    /// <summary>The B vector that gives the perilune wanted, or the nearest to it from this direction of approach.</summary>
    private Vec3<T> AimPoint(in BPlane<T> plane, out bool reachable)
    {
        if (site is { } place)
            return place.AimPoint(plane, out reachable);

        T inverseEccentricity = Bodies<T>.MoonGm / (Bodies<T>.MoonGm + Radius * plane.ExcessSpeed * plane.ExcessSpeed);
        T distance = Radius * T.Sqrt((1 + inverseEccentricity) / (1 - inverseEccentricity));
        Vec3<T> north = North;
        T declinationSine = plane.Incoming.Dot(north), declinationCosine = -plane.AxisR.Dot(north);

        // One component of B's direction follows from the aim: along R for a latitude, along T for an inclination.
        T wanted = aim switch
        {
            AimKind.OrbitPlane => Tilt,
            AimKind.Latitude => (declinationSine * inverseEccentricity - aimSine)
                / (declinationCosine * T.Sqrt(1 - inverseEccentricity * inverseEccentricity)),
            _ => aimCosine / declinationCosine,
        };
        reachable = T.Abs(wanted) <= 1;
        T given = Scalar.Clamp<T>(wanted, -1, 1), other = T.Sqrt(1 - given * given);
        Vec3<T> direction = aim switch
        {
            AimKind.InclinationNorth => plane.AxisT * given - plane.AxisR * other,
            AimKind.InclinationSouth => plane.AxisT * given + plane.AxisR * other,
            _ => plane.AxisR * given - plane.AxisT * other,
        };
        return direction * distance;
    }
}
