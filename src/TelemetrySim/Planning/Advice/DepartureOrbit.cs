using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;
using TelemetrySim.Truth;
using static System.FormattableString;

namespace TelemetrySim.Planning.Advice;

/// <summary>The orbit that an injection leaves, as the Earth's flattening turns it, and where the Moon is from there.</summary>
/// <param name="Start">Of the mission. Times are in seconds from it.</param>
/// <param name="KnownS">The time at which the craft was on <paramref name="Orbit"/>.</param>
internal sealed record DepartureOrbit(Ephemeris Ephemeris, Epoch Start, double KnownS, Conic Orbit)
{
    public double PeriodS => Orbit.Period;

    /// <summary>A burn far from perigee costs much more, so the Moon must be met near the line of apsides.</summary>
    public bool IsElongated => Orbit.Eccentricity.Length > 0.2;

    /// <summary>None unless the rehearsal coasted in a closed orbit about the Earth.</summary>
    public static DepartureOrbit? Of(PlanRehearsal rehearsal)
    {
        StatusReport[] coasting = [.. rehearsal.Statuses.Where(status => status.Phase.IsEarthOrbit)];
        if (coasting is not [.., var last])
            return null;

        Epoch start = rehearsal.Flight.Setup.Mission.Epoch;
        Conic orbit = Earth.Orbit(StateVector.Of(start + last.Time, last.Position, last.Velocity));
        return orbit.IsClosed ? new(rehearsal.Flight.Setup.Ephemeris, start, last.Time.Seconds, orbit) : null;
    }

    /// <summary>The Moon's angles at one time, from the orbit as it lies at another. NaN outside the ephemeris.</summary>
    public (double OffPlaneDeg, double PastApogeeDeg) MoonFrom(double leavesS, double arrivesS)
    {
        Epoch arrival = Start.AddSeconds(arrivesS);
        if (!Ephemeris.Covers(arrival, arrival))
            return (double.NaN, double.NaN);

        Vector3d pole = Orbit.Momentum.Unit, apogee = Orbit.Eccentricity.Unit * -1;
        double equatorialDrift = Earth.NodeRadiansPerRevolution(Orbit.SemiLatusRectum, 1) * (leavesS - KnownS) / PeriodS;
        Vector3d moon = Axes.Icrf.TurnedAboutZ(-equatorialDrift * pole.Z).ToIcrf(Ephemeris.MoonPositionKm(arrival).Unit);
        double pastApogee = PortableMath.Atan2(moon.Dot(pole.Cross(apogee)), moon.Dot(apogee))
            + equatorialDrift * (2.5 * pole.Z * pole.Z - 0.5);
        return (
            PortableMath.Asin(moon.Dot(pole)) / PortableMath.RadiansPerDegree,
            Math.IEEERemainder(pastApogee / PortableMath.RadiansPerDegree, 360));
    }

    /// <summary>What is in the way of an injection, in sentences.</summary>
    public string Obstacles(double leavesS, double arrivesS)
    {
        (double offDeg, double pastDeg) = MoonFrom(leavesS, arrivesS);
        string angles = Invariant($"At arrival the Moon is {Math.Abs(offDeg):0.0} deg out of the orbit's plane");
        if (!IsElongated)
            return $"{angles}.";

        angles += Invariant($", and {Math.Abs(pastDeg):0} deg {(pastDeg < 0 ? "short of" : "past")} its apogee.");
        return FirstLowPerigee(arrivesS) is var (epoch, altitudeKm)
            ? Invariant($"The Moon and the Sun bring the perigee down to {altitudeKm:0} km ")
                + $"on {epoch.Format(TimeScale.Utc, 0)}Z, while the craft waits. {angles}"
            : angles;
    }

    /// <summary>None if the craft would coast clear of the air until then.</summary>
    private (Epoch, double AltitudeKm)? FirstLowPerigee(double untilS)
    {
        var craft = new StateVector(Start.AddSeconds(KnownS), Orbit.Position, Orbit.Velocity);
        Step? low = FreeCoast.Steps(new(Ephemeris, Start), Duration.FromSeconds(KnownS), TrueState.Of(craft))
            .TakeWhile(step => step.End.Seconds < untilS)
            .FirstOrDefault(step => step.At(step.End).PositionM.Length < Bodies.EarthRadiusM + Bodies.EdgeOfTheAirM);
        return low?.At(low.End).At(Start + low.End) is { } inAir
            ? (inAir.Epoch, Earth.Orbit(inAir).PeriapsisRadius - Bodies.EarthRadiusM / 1000)
            : null;
    }
}
