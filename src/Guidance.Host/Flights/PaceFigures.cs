using static System.FormattableString;

namespace Guidance.Hil.Flights;

/// <summary>How a paced flight kept time. Latency runs from a frame's first bit to its status's last.</summary>
/// <param name="MissedDeadlines">Frames whose status had not come when the next frame was due.</param>
/// <param name="UplinkShare">Of the flight's wall time, the share in which the line to the device was busy.</param>
public sealed record PaceFigures(
    int Frames,
    int MissedDeadlines,
    TimeSpan MedianLatency,
    TimeSpan P99Latency,
    TimeSpan WorstLatency,
    double UplinkShare,
    double DownlinkShare)
{
    public string Latencies => Invariant(
        $"median {MedianLatency.TotalMilliseconds:0.0} ms, 99th percentile {P99Latency.TotalMilliseconds:0.0} ms, ")
        + Invariant($"worst {WorstLatency.TotalMilliseconds:0.0} ms");

    public string Deadlines => Invariant($"{MissedDeadlines} of {Frames} missed");

    public string Use => Invariant($"{100 * UplinkShare:0.0}% up, {100 * DownlinkShare:0.0}% down");
}
