using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;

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
    private PassChoice<T> bestPass;
    private T costUp;
    private int solved;

    /// <summary>The cheapest so far.</summary>
    public Burn<T> Burn { get; private set; }

    /// <summary>The outward delta-v of the two probes: about two degrees.</summary>
    private T Probe => level.DeltaV.X * T.Ratio(1, 28);

    public void Begin(in Situation<T> situation, in IgnitionWindow<T> window, in Burn<T> levelSolution)
    {
        this.situation = situation;
        this.window = window;
        Burn = level = levelSolution;
        (bestPass, solved) = (tools.Perilune.Choice, 0);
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
        if (found.Cost < Burn.Cost && window.Holds(found.Ignition))
            (Burn, bestPass) = (found, tools.Perilune.Choice);

        if (++solved == 1)
        {
            costUp = found.Cost;
            return Solve(-Probe);
        }

        T curvature = costUp + found.Cost - 2 * level.Cost, slope = Scalar.Half(costUp - found.Cost);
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
        tools.Perilune.Choice = bestPass;
        return SolveStatus.Converged;
    }
}
