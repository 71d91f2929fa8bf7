using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Shares a plane change between an injection and the correction after it. Yaw costs as its square and eases the correction
/// in proportion, so one probe beside the level solution gives both the cheapest share and the cost of doing without the
/// correction. Whichever promises better is then solved.
/// </summary>
internal sealed class ShareSearch<T>(SearchTools<T> tools, PitchSearch<T> pitch) : ISearch<T> where T : struct, IScalar<T>
{
    private Situation<T> situation;
    private IgnitionWindow<T> window;
    private ISearch<T> refiner = tools.Broyden;
    private Stage stage;
    private Burn<T> level, probe;
    private PassChoice<T> levelPass, bestPass;

    private enum Stage
    {
        Probing,
        Alone,
        Shared,
    }

    /// <summary>The best so far.</summary>
    public Burn<T> Burn { get; private set; }

    private NextCorrection<T> Correction => window.Correction.GetValueOrDefault();

    /// <summary>What the probe's yaw took off the correction.</summary>
    private T CorrectionSaved => DeferredSpeed(level) - DeferredSpeed(probe);

    /// <summary>The yaw that leaves the correction nothing, in units of the probe's; at most a right angle or so.</summary>
    private T WholeShare => T.Abs(CorrectionSaved) * 24 > T.Abs(DeferredSpeed(level))
        ? DeferredSpeed(level) / CorrectionSaved
        : (DeferredSpeed(level) < 0) == (CorrectionSaved < 0) ? 24 : -24;

    /// <summary>What the probe's yaw added to the injection. It is kept positive, whatever the solver's noise.</summary>
    private T ProbeCost => Scalar.Max(probe.Size - level.Size, T.Abs(level.DeltaV.X) / 1_000);

    /// <summary>The yaw at which more would cost the injection what it saves the correction, in the same units.</summary>
    private T BestShare
    {
        get
        {
            T most = T.Abs(CorrectionSaved) / (2 * ProbeCost);
            return Scalar.Clamp(WholeShare, -most, most);
        }
    }

    public void Begin(in Situation<T> situation, in IgnitionWindow<T> window, in Burn<T> levelSolution)
    {
        this.situation = situation;
        this.window = window;
        Burn = level = levelSolution;
        levelPass = bestPass = tools.Perilune.Choice;
        Solve(Stage.Probing, level with { DeltaV = new(level.DeltaV.X, level.DeltaV.X / 16, 0) });
    }

    /// <summary>Always ends as converged: the level solution stands if no other is found.</summary>
    public SolveStatus? Step()
    {
        if (refiner.Step() is not { } status)
            return null;

        Burn<T> found = refiner.Burn;
        bool isFlyable = status == SolveStatus.Converged && window.Holds(found.Ignition) && found.Size < tools.DeltaVLeft;
        if (stage == Stage.Probing && status == SolveStatus.Converged)
        {
            probe = found;
            return window.FreePitch || IsWorthFlyingAlone(CostAt(WholeShare))
                ? Solve(Stage.Alone, At(WholeShare) with { Deferred = null })
                : Solve(Stage.Shared, At(BestShare));
        }

        // Pitch moves a burn to where its yaw does more, so one that is costly when level may still need no correction.
        if (stage == Stage.Alone && status == SolveStatus.Converged && window.FreePitch && refiner != pitch)
        {
            pitch.Begin(situation, window, found);
            refiner = pitch;
            return null;
        }

        if (stage == Stage.Alone && !(isFlyable && IsWorthFlyingAlone(found.Cost)))
            return Solve(Stage.Shared, At(BestShare));
        if (isFlyable && (stage == Stage.Alone || found.Cost < Burn.Cost))
            (Burn, bestPass) = (found, tools.Perilune.Choice);
        tools.Perilune.Choice = bestPass;
        return SolveStatus.Converged;
    }

    private static T DeferredSpeed(in Burn<T> burn) => burn.Deferred.GetValueOrDefault().Speed;

    private T DeferredSpeedAt(T share) => DeferredSpeed(level) - CorrectionSaved * share;

    private T CostAt(T share) => level.Size + ProbeCost * share * share + T.Abs(DeferredSpeedAt(share));

    /// <summary>A return is not free until its correction has been flown, so there sharing must save twice as much.</summary>
    private bool IsWorthFlyingAlone(T cost) =>
        cost < CostAt(BestShare) + Correction.LeastGain * (window.FreeReturn ? 2 : 1)
        || T.Abs(DeferredSpeedAt(BestShare)) > Correction.Budget;

    private Burn<T> At(T share)
    {
        var deltaV = new Vec3<T>(level.DeltaV.X, probe.DeltaV.Y * share, 0);
        Rocket<T> rocket = situation.Rocket;
        return new(
            level.Orbiting, level.Ignition + rocket.TimeToCentre(level.Size) - rocket.TimeToCentre(deltaV.Length()), deltaV)
        {
            Deferred = level.Deferred.GetValueOrDefault() with { Speed = DeferredSpeedAt(share) },
        };
    }

    private SolveStatus? Solve(Stage next, in Burn<T> guess)
    {
        (stage, tools.Perilune.Choice) = (next, levelPass);
        refiner = tools.Refine(situation, guess, window.FreeReturn);
        return null;
    }
}
