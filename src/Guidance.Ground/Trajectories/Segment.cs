using Guidance.Ground.Time;
using Guidance.Ground.Trajectories.Interpolation;

namespace Guidance.Ground.Trajectories;

/// <summary>States that may be interpolated together. Those outside the useable span only support the interpolation.</summary>
public sealed class Segment
{
    /// <param name="nodes">At least one, in strict order of time.</param>
    public Segment(IReadOnlyList<StateVector> nodes, Epoch? useableStart = null, Epoch? useableEnd = null)
    {
        Nodes = nodes;
        Start = Epoch.Max(nodes[0].Epoch, useableStart ?? nodes[0].Epoch);
        End = Epoch.Min(nodes[^1].Epoch, useableEnd ?? nodes[^1].Epoch);
    }

    public Epoch Start { get; }

    public Epoch End { get; }

    public bool HasVelocity { get; internal init; } = true;

    /// <summary>The states from <see cref="Start"/> to <see cref="End"/>, with one at each.</summary>
    public IReadOnlyList<StateVector> States => field ??= IsTrimmed ? Trimmed() : Nodes;

    internal IReadOnlyList<StateVector> Nodes { get; }

    internal bool IsTrimmed => Start != Nodes[0].Epoch || End != Nodes[^1].Epoch;

    internal Segment Part(Epoch start, Epoch end) =>
        start == Start && end == End ? this : new(Nodes, start, end) { HasVelocity = HasVelocity };

    internal Sample SampleAt(Epoch epoch)
    {
        int before = Math.Max(0, Search.LastAtOrBefore(Nodes, node => node.Epoch, epoch));
        StateVector node = Nodes[before];
        return node.Epoch == epoch || Nodes.Count == 1
            ? new(new(epoch, node.PositionKm + node.VelocityKmS * epoch.SecondsSince(node.Epoch), node.VelocityKmS), 0)
            : Interpolator.Between(Nodes, Math.Min(before, Nodes.Count - 2), HasVelocity, epoch);
    }

    private StateView Trimmed()
    {
        (StateVector first, StateVector last) = (SampleAt(Start).State, SampleAt(End).State);
        int before = Search.LastAtOrBefore(Nodes, node => node.Epoch, Start);
        int count = Start == End ? 1 : Search.LastAtOrBefore(Nodes, node => node.Epoch, new(End.TdbNanoseconds - 1)) - before + 2;
        return new(count, index => index == 0 ? first : index == count - 1 ? last : Nodes[before + index]);
    }
}
