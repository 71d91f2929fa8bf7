using Guidance.Ground.Time;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>A change of velocity that gravity does not explain, and the fixes that it lies between.</summary>
internal sealed record DetectedBurn(Epoch Start, Epoch End, double DeltaVMS)
{
    /// <summary>Set when the position moved farther than the delta-v can explain: a seam in the file, and no burn.</summary>
    public double? JumpM { get; init; }

    /// <summary>Whether it was the air that slowed the craft, and no engine.</summary>
    public bool IsDrag { get; init; }
}
