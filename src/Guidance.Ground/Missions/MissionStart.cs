using Guidance.Core.Messages;
using Guidance.Ground.Time;

namespace Guidance.Ground.Missions;

/// <summary>When and where a mission begins.</summary>
/// <param name="Epoch">Mission time zero, to the microsecond.</param>
/// <param name="Estimate">The state as the computer is given it, with its uncertainty.</param>
/// <param name="Coast">The coast that the craft is on then, or after its ascent.</param>
public sealed record MissionStart(Epoch Epoch, StartState Estimate, Phase Coast)
{
    public StateVector State => StateVector.Of(Epoch, Estimate.Position, Estimate.Velocity);
}
