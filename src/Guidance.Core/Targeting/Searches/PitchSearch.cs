using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Lets an injection pitch away from the velocity if that is cheaper: pitch moves the burn to where its yaw does more. The
/// cost is close to a parabola, so the injection is solved at a pitch on either side, then at the parabola's lowest point.
/// </summary>
internal sealed class PitchSearch<T>(SearchTools<T> tools) : ISearch<T> where T : struct, IScalar<T>
{
    private Situation<T> situation;
    private IgnitionWindow<T> window;
    private ISearch<T> refiner = tools.Broyden;
    private Burn<T> level;
    private T sizeUp, bestArrival;
    private int solved;

    /// <summary>The cheapest so far.</summary>
    public Burn<T> Burn { get; private set; }

    /// <summary>The outward delta-v of the two probes: about two degrees.</summary>
    private T Probe => level.DeltaV.X * T.Ratio(1, 28);

    public void Begin(in Situation<T> situation, in IgnitionWindow<T> window, in Burn<T> levelSolution)
    {
        (this.situation, this.window, level, Burn) = (situation, window, levelSolution, levelSolution);
        (bestArrival, solved) = (tools.Perilune.Arrival, 0);
        Solve(Probe);
    }

    /// <summary>Always ends as converged: the level solution stands if no other is found.</summary>
    public SolveStatus? Step()
    {
        if (refiner.Step() is not { } status)
            return null;
        if (status != SolveStatus.Converged)
            return Finish();

        Burn<T> found = refiner.Burn;
        if (found.Size < Burn.Size && window.Holds(found.Ignition))
            (Burn, bestArrival) = (found, tools.Perilune.Arrival);

        if (++solved == 1)
        {
            sizeUp = found.Size;
            return Solve(-Probe);
        }

        T curvature = sizeUp + found.Size - 2 * level.Size, slope = Scalar.Half(sizeUp - found.Size);
        return solved == 2 && T.Abs(slope) < 8 * curvature ? Solve(-Probe * (slope / curvature)) : Finish();
    }

    private SolveStatus? Solve(T outwards)
    {
        refiner = tools.Refine(
            situation, level with { DeltaV = new(level.DeltaV.X, level.DeltaV.Y, outwards) }, window.FreeReturn);
        return null;
    }

    private SolveStatus Finish()
    {
        tools.Perilune.Arrival = bestArrival;
        return SolveStatus.Converged;
    }
}
