using Guidance.Ground;
using Guidance.Ground.Tracking;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>The lasting part of a series of accelerations that should mostly be zero.</summary>
/// <param name="stepSeconds">The time from one to the next.</param>
internal sealed class SensorOffset(Vector3d[] seriesMS2, double stepSeconds)
{
    /// <summary>About as long as the filter remembers its fixes.</summary>
    private const double MemorySeconds = 100;

    public Vector3d BiasMS2 { get; } = new(
        Robust.Median(seriesMS2.Select(each => each.X)), Robust.Median(seriesMS2.Select(each => each.Y)),
        Robust.Median(seriesMS2.Select(each => each.Z)));

    /// <summary>
    /// A real bias drifts with temperature, and the filter's is constant. This is the white noise, per axis, that would add as
    /// much velocity within the filter's memory.
    /// </summary>
    public double WanderMSPerRootSecond
    {
        get
        {
            int count = (int)Math.Ceiling(MemorySeconds / stepSeconds);
            IEnumerable<double> driftsMS2 = seriesMS2.Chunk(count)
                .Select(block => (block.Aggregate((sum, each) => sum + each) / block.Length - BiasMS2).Length);
            return Robust.Median(driftsMS2) * Math.Sqrt(count * stepSeconds / 3);
        }
    }
}
