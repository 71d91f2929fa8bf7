using Guidance.Core.Messages;
using Guidance.Ground.Time;

namespace Guidance.Ground.Loads;

/// <summary>Everything that goes up the line between the hello and the first sensor frame.</summary>
public sealed record Upload(MissionLoad Load, SkySegment[] Sky)
{
    /// <summary>Mission time zero.</summary>
    public Epoch Epoch => Epoch.FromJ2000(Load.EpochSinceJ2000);
}
