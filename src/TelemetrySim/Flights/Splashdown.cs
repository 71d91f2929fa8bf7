using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;
using TelemetrySim.Truth;

namespace TelemetrySim.Flights;

/// <summary>Where a capsule came down, and how hard its entry was. The place is geodetic, with east positive.</summary>
/// <param name="MissKm">Over the sea, from the mission's target. None if it has none.</param>
/// <param name="PeakG">The highest load of the whole descent.</param>
public sealed record Splashdown(
    Epoch Epoch, double LatitudeDeg, double LongitudeDeg, double? MissKm, double PeakG, Epoch? Drogues, Epoch? Mains)
{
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
            missKm = MeanRadiusKm * target.RadiansFrom(place);
        }

        return new(
            impact.Epoch, descent[^1].LatitudeDeg, descent[^1].LongitudeDeg, missKm, descent.Max(sample => sample.LoadG),
            start + capsule.DroguesAt, start + capsule.MainsAt);
    }
}
