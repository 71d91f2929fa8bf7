using Guidance.Analysis.Replays;
using Guidance.Core.Messages;
using Guidance.Ground.Loads;
using TelemetrySim.Campaigns;

namespace Guidance.Analysis.Telemetry;

/// <summary>How well the filter followed a craft that it only watched.</summary>
public sealed class TrackingSummary
{
    public const double DefaultSmallestBurnMS = 0.25;

    private readonly DetectedBurn[] surprises;

    internal TrackingSummary(Recording recording, Upload upload, IReadOnlyList<StatusReport> statuses)
    {
        FilterReport[] fixes =
            [.. statuses.Select(status => status.Filter).Where(filter => filter.Accepted + filter.Rejected > 0)];
        BurnDetector? detector = TelemetryFeed.BurnsIn(recording, upload);
        surprises = [.. detector?.Found ?? []];
        Warnings = detector?.Misfit is { } misfit ? [$"{recording.Name}: {misfit}"] : [];
        (Fixes, Unpredicted) = (fixes.Length, fixes.Count(filter => filter.Widened || filter.Rejected > 0));
        PositionResidualM = Percentiles.Of(fixes.Select(filter => (double?)filter.PositionResidual.Si));
        VelocityResidualMS = Percentiles.Of(fixes.Select(filter => (double?)filter.VelocityResidual.Si)) is { Max: > 0 } spread
            ? spread
            : null;
    }

    public int Fixes { get; }

    /// <summary>Fixes that it refused, or took only after widening.</summary>
    public int Unpredicted { get; }

    public Percentiles? PositionResidualM { get; }

    /// <summary>None when the fixes had no velocity.</summary>
    public Percentiles? VelocityResidualMS { get; }

    /// <summary>Why burns may be missing from the list.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Where the file passes from one orbit solution to another.</summary>
    public IReadOnlyList<DetectedBurn> Jumps => [.. surprises.Where(surprise => surprise.JumpM is not null)];

    public IReadOnlyList<DetectedBurn> Burns(double smallestMS = DefaultSmallestBurnMS) =>
        [.. surprises.Where(surprise => surprise.JumpM is null && surprise.DeltaVMS >= smallestMS)];
}
