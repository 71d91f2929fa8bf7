using Guidance.Core.Messages;
using Guidance.Ground.Loads;
using TelemetrySim.Campaigns;

namespace Guidance.Analysis.Telemetry;

/// <summary>How well the filter followed a craft that it only watched.</summary>
/// <param name="Unpredicted">Fixes that it refused, or took only after widening.</param>
/// <param name="Surprises">Every run of those, in order.</param>
public sealed record TrackingSummary(
    int Fixes, int Unpredicted, Percentiles? PositionResidualM, Percentiles? VelocityResidualMS, IReadOnlyList<DetectedBurn> Surprises)
{
    public const double DefaultSmallestBurnMS = 0.5;

    public IReadOnlyList<DetectedBurn> Burns(double smallestMS = DefaultSmallestBurnMS) => [.. Surprises.Where(burn => burn.DeltaVMS >= smallestMS)];

    internal static TrackingSummary Of(Upload upload, IReadOnlyList<StatusReport> statuses)
    {
        FilterReport[] fixes = [.. statuses.Select(status => status.Filter).Where(filter => filter.Accepted + filter.Rejected > 0)];
        Percentiles? velocity = Percentiles.Of(fixes.Select(filter => (double?)filter.VelocityResidual.Si));
        return new(
            fixes.Length,
            statuses.Count(BurnDetector.IsSurprise),
            Percentiles.Of(fixes.Select(filter => (double?)filter.PositionResidual.Si)),
            velocity?.Max > 0 ? velocity : null,
            [.. new BurnDetector(upload, statuses).Find()]);
    }
}
