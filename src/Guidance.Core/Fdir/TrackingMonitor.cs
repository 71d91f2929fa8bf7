using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>Notices when the ground has been out of touch for too long.</summary>
internal sealed class TrackingMonitor<T>(FlightRules rules, Downlink downlink) where T : struct, IScalar<T>
{
    public T TrackedAt { get; set; }

    public void Update(in StateVector<T> craft, bool isTracked)
    {
        // A low orbit can go for hours without passing a station.
        if (isTracked || craft.Position.Length() < Scaled<T>.Kilometres(8_000))
            TrackedAt = craft.Time;
        else if (craft.Time - TrackedAt > rules.As<T>(FlightRule.TrackingLostTime))
            downlink.Raise(Events.TrackingLost);
    }
}
