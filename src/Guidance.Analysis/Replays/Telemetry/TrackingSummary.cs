using Guidance.Core.Messages;
using Guidance.Ground.Loads;
using Guidance.Ground.Time;
using TelemetrySim.Campaigns;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>How well the filter followed a craft that it only watched.</summary>
internal sealed class TrackingSummary
{
    public const double DefaultSmallestBurnMS = 0.25;

    private readonly DetectedBurn[] surprises;

    internal TrackingSummary(Recording recording, Upload upload, IReadOnlyList<StatusReport> statuses)
    {
        (BurnDetector? detector, SensedSeconds) = TelemetryFeed.Decode(recording, upload);
        surprises = [.. detector?.Found ?? []];
        Warnings = detector?.Misfit is { } misfit ? [$"{recording.Name}: {misfit}"] : [];

        // Only the two residuals are kept: whole reports would cost half as much again as the states.
        (List<double> positionsM, List<double> velocitiesMS) = (new(statuses.Count), new(statuses.Count));
        foreach (FilterReport fix in statuses.Select(status => status.Filter).Where(fix => fix.Accepted + fix.Rejected > 0))
        {
            positionsM.Add(fix.PositionResidual.Si);
            velocitiesMS.Add(fix.VelocityResidual.Si);
            Unpredicted += fix.Widened || fix.Rejected > 0 ? 1 : 0;
        }

        Fixes = positionsM.Count;
        PositionResidualM = Percentiles.Of(positionsM.Cast<double?>());
        VelocityResidualMS = Percentiles.Of(velocitiesMS.Cast<double?>()) is { Max: > 0 } spread ? spread : null;
    }

    public int Fixes { get; }

    /// <summary>For how long the filter followed an accelerometer.</summary>
    public double SensedSeconds { get; }

    /// <summary>Fixes that it refused, or took only after widening.</summary>
    public int Unpredicted { get; }

    public Percentiles? PositionResidualM { get; }

    /// <summary>None when the fixes had no velocity.</summary>
    public Percentiles? VelocityResidualMS { get; }

    /// <summary>Why burns may be missing from the list.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Where the file passes from one orbit solution to another.</summary>
    public IReadOnlyList<DetectedBurn> Jumps => [.. surprises.Where(surprise => surprise.JumpM is not null)];

    /// <summary>When the air first slowed the craft. None if it did not come so low.</summary>
    public Epoch? Entry => Array.Find(surprises, surprise => surprise.IsDrag)?.Start;

    public IReadOnlyList<DetectedBurn> Burns(double smallestMS = DefaultSmallestBurnMS) =>
        [.. surprises.Where(surprise => surprise is { JumpM: null, IsDrag: false } && surprise.DeltaVMS >= smallestMS)];
}
