using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;

namespace TelemetrySim.Flights;

/// <summary>Pairs each status with the truth of its own frame, however late the status comes.</summary>
internal sealed class NavigationLog
{
    private readonly Queue<(Duration Time, StateVector Truth)> unanswered = [];

    /// <summary>Room for most flights: a list of such large samples is costly to grow.</summary>
    private readonly List<NavigationSample> samples = new(capacity: 4_096);

    public IReadOnlyList<NavigationSample> Samples => samples;

    public void AddTruth(Duration time, in StateVector truth) => unanswered.Enqueue((time, truth));

    public void AddEstimate(in StatusReport status)
    {
        StateVector? truth = null;
        while (unanswered.TryPeek(out var frame) && frame.Time <= status.Time)
            truth = unanswered.Dequeue().Time == status.Time ? frame.Truth : null;
        if (truth is not null)
            samples.Add(NavigationSample.Of(status, truth.Value));
    }
}
