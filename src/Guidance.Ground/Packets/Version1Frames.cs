using Guidance.Core.Messages;
using Guidance.Core.Navigation;

namespace Guidance.Ground.Packets;

/// <summary>Protocol 1 at the host's edge: a cycle's packets as the one frame of that version.</summary>
public static class Version1Frames
{
    /// <summary>Measurements that the frame has no place for are left out.</summary>
    public static SensorFrame Merge(CycleFrame closing, IEnumerable<object> measurements) => measurements.Aggregate(
        new SensorFrame { Time = closing.Time, Accelerometer = closing.Counts },
        (frame, measurement) => measurement switch
        {
            StateFix fix => frame with { PositionFix = fix.Position, VelocityFix = fix.Velocity },
            StationTracking { Station: 0, Range: { } range, RangeRate: { } rate } => frame with { Station0 = new(range, rate) },
            StationTracking { Station: 1, Range: { } range, RangeRate: { } rate } => frame with { Station1 = new(range, rate) },
            StationTracking { Station: 2, Range: { } range, RangeRate: { } rate } => frame with { Station2 = new(range, rate) },
            Sighting { Sensor: SensorId.EarthSighting } earth => frame with { EarthSighting = earth.Direction },
            Sighting moon => frame with { MoonSighting = moon.Direction },
            _ => frame,
        });
}
