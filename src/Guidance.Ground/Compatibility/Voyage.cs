using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Propagation;

[Obsolete($"Use {nameof(OrbitPropagation)}.")]
public sealed class Voyage
{
    private Voyage()
    {
    }

    public static Propagated Run(StateVector from, Epoch to, PropagationOptions options, Action<double>? progress = null) =>
        OrbitPropagation.Run(from, to, options, progress);
}
