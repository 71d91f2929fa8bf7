using Guidance.Ground;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>The spans in which a trajectory does not coast: its burns and seams, and where segments do not join.</summary>
internal sealed class ReferenceBreaks
{
    /// <summary>Keeps a time clear of a break's ends, whichever way it was rounded.</summary>
    private const double MarginSeconds = 0.01;

    private readonly List<(Epoch Start, Epoch End)> spans = [];

    public ReferenceBreaks(Trajectory reference, Epoch first, Epoch last, CoastArcs arcs, FixNoise noise)
    {
        BlockList<StateVector> states = [reference.At(first)];
        foreach (StateVector state in reference.States.Where(state => state.Epoch < last).Append(reference.At(last)))
        {
            if (state.Epoch.SecondsSince(states[^1].Epoch) > MarginSeconds)
                states.Add(state);
        }
        BurnDetector? detector = states.Count > 1 ? new(states, reference.HasVelocity, arcs, noise) : null;
        (List<DetectedBurn> found, FollowsForceModel) = (detector?.Found ?? [], detector?.Misfit is null);
        IEnumerable<(Epoch Start, Epoch End)> ends = reference.Arcs.Zip(reference.Arcs.Skip(1))
            .Where(pair => pair.First.States[^1] != pair.Second.States[0]).Select(pair => (pair.First.End, pair.Second.Start));
        foreach (var (start, end) in ends.Concat(found.Select(burn => (burn.Start, burn.End))).OrderBy(span => span.Start))
        {
            (Epoch from, Epoch until) = (start.AddSeconds(-MarginSeconds), end.AddSeconds(MarginSeconds));
            if (spans is [.., var before] && from <= before.End)
                spans[^1] = (before.Start, Epoch.Max(before.End, until));
            else if (first < until && from < last)
                spans.Add((from, until));
        }
    }

    public bool FollowsForceModel { get; }

    /// <summary>Where each coast but the first begins.</summary>
    public IEnumerable<Epoch> Ends => spans.Select(span => span.End);

    /// <summary>Numbers the coast that a time is in. Null inside a break.</summary>
    public int? CoastOf(Epoch epoch)
    {
        int latest = Search.LastAtOrBefore(spans, span => span.Start, epoch);
        return latest >= 0 && epoch <= spans[latest].End ? null : latest + 1;
    }
}
