using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Ground;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;
using static System.FormattableString;

namespace TelemetrySim.Flights.Judging;

/// <summary>The requirements of the goals that name a place to come to: a waypoint, an impact, an entry, the sea.</summary>
internal static class Arrivals
{
    // Far looser than guidance should manage: these mark a failed mission, and a campaign's percentiles grade the rest.
    private const double PlaceToleranceKm = 25, TimeToleranceS = 60, CorridorDeg = 1;

    /// <summary>Corrections let the time of entry go. To reach a place, the Earth may have to make half a turn.</summary>
    private const double TransferToleranceH = 2, TransferToSiteToleranceH = 14;

    public static IEnumerable<Requirement> Waypoint(FlightResult flight, int step) =>
        from pass in flight.Waypoints
        where pass.Step == step
        select Miss("waypoint", pass.MissKm);

    public static IEnumerable<Requirement> Impact(FlightResult flight) =>
    [
        Miss("impact site", flight.ImpactMissKm),
        .. Time("time of impact", flight, flight.ImpactMissKm is null ? null : flight.Impact?.Epoch),
    ];

    /// <param name="injection">The burn that left lunar orbit, if the goal is flown from there.</param>
    public static IEnumerable<Requirement> Entry(FlightResult flight, GoalValues goal, Burn? injection)
    {
        yield return Angle(flight);
        foreach (Requirement time in Time("time of entry", flight, flight.Entry?.Epoch))
            yield return time;
        if (injection is null || goal.Kind != GoalKind.Entry)
            yield break;

        yield return Requirement.Near(
            "transfer time", EntryInterface.TransferTime(goal).Seconds / 3_600,
            flight.Entry?.Epoch.SecondsSince(injection.Cutoff) / 3_600,
            EntryInterface.Site(goal) is null ? TransferToleranceH : TransferToSiteToleranceH,
            hours => Invariant($"{hours:0.0} h"));
    }

    public static IEnumerable<Requirement> Splashdown(FlightResult flight) => flight.Plan.SplashdownSite is null
        ? [Load(flight)]
        : [Load(flight), Miss("splashdown target", flight.Splashdown?.MissKm)];

    /// <summary>A capsule must come down within its load limit. A craft with none must enter inside the corridor.</summary>
    public static Requirement SafeEntry(FlightResult flight) => flight.Plan.Entry is null ? Angle(flight) : Load(flight);

    private static Requirement Angle(FlightResult flight) => Requirement.Near(
        "entry angle", flight.Plan.Corridor.FlightPathAngle.Si / PortableMath.RadiansPerDegree, flight.Entry?.FlightPathAngleDeg,
        CorridorDeg, Requirement.Deg);

    private static Requirement Load(FlightResult flight)
    {
        double limitG = flight.Plan.RuleSi(FlightRule.LoadLimit) / Measure.StandardGravity;
        double? peakG = flight.Splashdown?.PeakG;
        return new(
            "load down to the sea", Invariant($"at most {limitG:0.0} g"), peakG is null ? null : Invariant($"{peakG:0.0} g"),
            peakG <= limitG);
    }

    private static Requirement Miss(string place, double? missKm) =>
        Requirement.Near($"distance from the {place}", 0, missKm, PlaceToleranceKm, Requirement.Km);

    private static Requirement[] Time(string name, FlightResult flight, Epoch? reached) =>
        flight.Setup.Upload.Epoch + flight.Plan.FinalArrival is { } asked
            ? [Requirement.OnTime(name, asked, reached, TimeToleranceS)]
            : [];
}
