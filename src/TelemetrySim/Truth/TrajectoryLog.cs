using Guidance.Ground;

namespace TelemetrySim.Truth;

/// <summary>
/// The true states in segments that break wherever thrust jumps. Frames come at any spacing, and a polynomial through a
/// clump of points is wild, so the states are thinned to about the integrator's own step.
/// </summary>
internal sealed class TrajectoryLog(StateVector first)
{
    private const double ClosestSpacingS = 0.25;

    private readonly List<IReadOnlyList<StateVector>> closed = [];
    private List<StateVector> open = [first];
    private StateVector latest = first;
    private double spacingS;

    public IReadOnlyList<IReadOnlyList<StateVector>> Segments =>
        open[0] == latest && closed.Count > 0 ? [.. closed] : [.. closed, OpenSegment()];

    public void Add(in StateVector state, double stepS)
    {
        (latest, spacingS) = (state, Math.Max(ClosestSpacingS, stepS / 2));
        if (SinceLastKeptS() >= spacingS)
            open.Add(state);
    }

    public void BeginSegment()
    {
        if (open[0] != latest)
            closed.Add(OpenSegment());
        open = [latest];
    }

    private double SinceLastKeptS() => latest.Epoch.SecondsSince(open[^1].Epoch);

    /// <summary>It ends on the latest state, which replaces the last one kept when the two are close.</summary>
    private StateVector[] OpenSegment()
    {
        bool crowded = open.Count > 1 ? SinceLastKeptS() < spacingS / 2 : open[0] == latest;
        return [.. open.SkipLast(crowded ? 1 : 0), latest];
    }
}
