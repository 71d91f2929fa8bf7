using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;
using TelemetrySim.Truth;
using static System.FormattableString;

namespace TelemetrySim.Flights;

/// <summary>Where a capsule came down, and how hard its entry was. The place is geodetic, with east positive.</summary>
/// <param name="MissKm">Over the sea, from the mission's target. None if it has none.</param>
/// <param name="PeakG">The highest load of the whole descent.</param>
public sealed record Splashdown(
    Epoch Epoch, double LatitudeDeg, double LongitudeDeg, double? MissKm, double PeakG, Epoch? Drogues, Epoch? Mains)
{
    // Far looser than guidance should manage: it marks a failed mission, and a campaign's percentiles grade the rest.
    private const double ToleranceKm = 25;

    private const double MeanRadiusKm = 6_371.0088;

    /// <summary>None unless a capsule has reached the sea.</summary>
    internal static Splashdown? Of(World world, FlightPlan plan, Epoch start)
    {
        if (world is not { Airframe: Capsule capsule, Milestones.Impact: { } impact, AirLog.Stretches: [.., var descent] })
            return null;

        const double degree = PortableMath.RadiansPerDegree;
        double? missKm = null;
        if (plan.SplashdownSite is var (latitude, longitude))
        {
            Vector3d target = Earth.PlaceKm(latitude.Si, longitude.Si, 0);
            Vector3d place = Earth.PlaceKm(descent[^1].LatitudeDeg * degree, descent[^1].LongitudeDeg * degree, 0);
            missKm = MeanRadiusKm * PortableMath.Atan2(target.Cross(place).Length, target.Dot(place));
        }

        return new(
            impact.Epoch, descent[^1].LatitudeDeg, descent[^1].LongitudeDeg, missKm, descent.Max(sample => sample.LoadG),
            start + capsule.DroguesAt, start + capsule.MainsAt);
    }

    internal bool IsWithinLoadLimit(FlightPlan plan) => PeakG * Measure.StandardGravity <= plan.RuleSi(FlightRule.LoadLimit);

    /// <summary>How a flight ends that has flown all the rest of its plan, or else has given it up.</summary>
    internal (FlightOutcome, string) Judge(FlightPlan plan, string? gaveUp) =>
        !IsWithinLoadLimit(plan) ? (FlightOutcome.Missed, Invariant($"the entry passed the load limit, at {PeakG:0.0} g"))
        : gaveUp is not null ? (FlightOutcome.Aborted, $"{gaveUp} and splashed down")
        : MissKm is not { } missKm ? (FlightOutcome.Complete, "splashed down")
        : (missKm > ToleranceKm ? FlightOutcome.Missed : FlightOutcome.Complete,
            Invariant($"splashed down {missKm:0.0} km from its target"));
}
