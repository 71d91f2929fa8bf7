using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Goals;

/// <summary>
/// Reach the entry altitude at a flight-path angle. The angle is undefined for a trial that stays above that altitude, so
/// the residual is angular momentum over entry speed, which is defined for all and nearly linear in the burn.
/// </summary>
internal sealed class EntryGoal<T>(OnboardEphemeris<T> ephemeris, FlightRules rules) : Goal<T> where T : struct, IScalar<T>
{
    private T altitude, angle, angleSine, angleCosine, giveUpAt;
    private T? arrival;
    private Vec3<T>? planeNormal;
    private bool followsSpeed;

    public T Radius => Bodies<T>.EarthRadius + altitude;

    /// <summary>The length of <see cref="Lever"/> that gives the angle.</summary>
    public T WantedLever => Radius * angleCosine;

    /// <summary>About where the orbit would pass closest if there were no air.</summary>
    public T VacuumPerigee => Radius * angleCosine * angleCosine;

    public override int Conditions => arrival is null ? 1 : planeNormal is null ? 2 : 3;

    public override Body Destination => Body.Earth;

    /// <summary>The coarse flights end a tenth of a second out after days, which does not matter at entry.</summary>
    public override int Leniency => arrival is null ? 1 : 8;

    /// <param name="target">The corridor.</param>
    /// <param name="atAnySpeed">Its angle is for lunar speed, and is made shallower for a slower entry.</param>
    public void Aim(in EntryTarget target, bool atAnySpeed = false)
    {
        altitude = target.Altitude.As<T>();
        angle = target.FlightPathAngle.As<T>();
        followsSpeed = atAnySpeed;
        (angleSine, angleCosine) = Elementary.SinCos(angle);
    }

    /// <summary>Asks for the angle alone, whenever entry comes.</summary>
    public void FreeTimeAndPlane(T now) =>
        (arrival, planeNormal, giveUpAt) = (null, null, now + rules.As<T>(FlightRule.LongestWayHome));

    /// <summary>Asks for the time of entry too, which may be days from where the craft is heading now.</summary>
    public void FixTime(T time, T now) =>
        (arrival, planeNormal, giveUpAt) = (time, null, Scalar.Max(time, now) + rules.As<T>(FlightRule.LongestWayHome));

    /// <summary>Asks for the time of entry too, and for the plane nearest to one with this normal.</summary>
    public void FixTimeAndPlane(T time, Vec3<T> normal) =>
        (arrival, planeNormal, giveUpAt) = (time, normal, time + Scaled<T>.Hours(24));

    public override CoastRules<T>? CoastAfterCutoff(T sunlightArea) =>
        new(Scalar.Min(giveUpAt, ephemeris.End), sunlightArea) { StopAt = CoastOutcome.Perigee, EntryAltitude = altitude };

    public override Vec3<T>? Miss(in StateVector<T> end, CoastOutcome stop)
    {
        if (stop == CoastOutcome.MoonImpact)
            return null;

        var conic = new Conic<T>(Bodies<T>.EarthGm, end);
        T speed = conic.SpeedAt(Radius);
        Vec3<T> lever = conic.Momentum / speed;
        T entryToPerigee = -2 * Radius * angleSine / speed;
        T late = arrival is { } time ? (end.Time - conic.TimeSincePeriapsis - entryToPerigee - time) * LengthPerLateness : 0;
        if (planeNormal is not { } wanted)
            return new(lever.Length() - WantedLeverAt(speed), late, 0);

        Vec3<T> perigee = conic.Eccentricity.Unit(), normal = wanted.Across(perigee).Unit();
        return new(lever.Dot(normal) - WantedLever, lever.Dot(perigee.Cross(normal)), late);
    }

    /// <summary>Angular momentum over entry speed: the lever arm of the velocity at entry about the Earth's centre.</summary>
    public Vec3<T> Lever(in StateVector<T> end)
    {
        var conic = new Conic<T>(Bodies<T>.EarthGm, end);
        return conic.Momentum / conic.SpeedAt(Radius);
    }

    public override SolveStatus? Objection(in Trial<T> trial) =>
        trial.Stop == CoastOutcome.EarthImpact ? null : SolveStatus.CheckFailed;

    /// <summary>
    /// Near orbital speed nothing holds a capsule up but its lift, and at a lunar angle it would meet over 10 g. Half the angle
    /// is steep enough there, since it cannot skip out.
    /// </summary>
    private T WantedLeverAt(T speed)
    {
        (T orbital, T lunar) = (Scaled<T>.MetresPerSecond(7_500), Scaled<T>.MetresPerSecond(10_000));
        return followsSpeed && speed < lunar
            ? Radius * Elementary.SinCos(Scalar.Half(angle * (1 + Scalar.Max<T>((speed - orbital) / (lunar - orbital), 0)))).Cos
            : WantedLever;
    }
}
