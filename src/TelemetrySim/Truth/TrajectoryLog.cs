using Guidance.Ground;

namespace TelemetrySim.Truth;

/// <summary>
/// The true states in segments that break wherever the acceleration jumps, whatever the cause. Frames come at any spacing, and a
/// polynomial through a clump of points is wild, so the states are thinned to about the integrator's own step.
/// </summary>
internal sealed class TrajectoryLog(StateVector first)
{
    private const double ClosestSpacingS = 0.25;

    /// <summary>A jump that moves the craft less than this between two states is lost in a curve through them.</summary>
    private const double LeastKinkM = 0.25;

    /// <summary>Steering turns a thrust a little at each frame. With states this close, none of those turns is a kink.</summary>
    private const double ThrustMS2 = 0.05, SpacingUnderThrustS = 1;

    private readonly List<IReadOnlyList<StateVector>> closed = [];
    private List<StateVector> open = [first];
    private StateVector latest = first;
    private double spacingS, gapS;
    private Vector3d? latestSensedMS2;

    public IReadOnlyList<IReadOnlyList<StateVector>> Segments =>
        open[0] == latest && closed.Count > 0 ? [.. closed] : [.. closed, OpenSegment()];

    /// <param name="state">At the end of a step.</param>
    /// <param name="stepS">How long the step would be, if nothing cut it short.</param>
    /// <param name="firstSensedMS2">Every acceleration but gravity's, as the step began.</param>
    /// <param name="gainedMS">The velocity that those added over the step.</param>
    public void Add(in StateVector state, double stepS, Vector3d firstSensedMS2, Vector3d gainedMS)
    {
        double lengthS = state.Epoch.SecondsSince(latest.Epoch), gapBeforeS = gapS;
        double nextSpacingS = Math.Clamp(
            stepS / 2, ClosestSpacingS, firstSensedMS2.Length > ThrustMS2 ? SpacingUnderThrustS : double.MaxValue);
        gapS = Math.Max(nextSpacingS, lengthS);
        double widerS = Math.Max(gapBeforeS, gapS);
        if ((firstSensedMS2 - latestSensedMS2)?.Length * widerS * widerS / 2 > LeastKinkM)
            BeginSegment();
        // Within a step the forces are smooth, so their mean is halfway to their last.
        (latest, latestSensedMS2, spacingS) = (state, gainedMS * (2 / lengthS) - firstSensedMS2, nextSpacingS);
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
