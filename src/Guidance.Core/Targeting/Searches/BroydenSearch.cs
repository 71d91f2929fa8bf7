using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Solvers;
using Guidance.Core.Targeting.Goals;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// The secant method in several variables. Four neighbouring trials measure the slopes; single trials then step towards the
/// goal and update them, and they are measured afresh when a step gains too little. Only a small residual counts as converged.
/// </summary>
internal sealed class BroydenSearch<T>(TrialFlights<T> trials) : ISearch<T> where T : struct, IScalar<T>
{
    private const int MaxRounds = 60;

    /// <summary>Slopes are measured over 2^-15 of a step's unit: 3 mm/s or 3 ms.</summary>
    private const int NudgeExponent = -15;

    private Goal<T> goal = null!;
    private Situation<T> situation;
    private Unknowns unknowns;
    private SecantMatrix<T> slopes;
    private Vec3<T> miss, step;
    private T fullStepLength, reach;
    private bool measuring, slopesAreFresh, mayHoldYaw, holdingYaw;
    private int rounds;

    public Burn<T> Burn { get; private set; }

    /// <summary>The trial that met the goal.</summary>
    public ref readonly Trial<T> Solution => ref trials[0];

    /// <summary>The longest step: 400 m/s or 400 s, or less where that would swing a small burn round.</summary>
    private T FullReach =>
        unknowns.VariesTime() ? Scalar.Clamp<T>(T.Abs(Burn.DeltaV.X) * 20, T.Ratio(1, 2), 4) : 4;

    public void Begin(Goal<T> goal, in Situation<T> situation, in Burn<T> guess, Unknowns unknowns)
    {
        this.goal = goal;
        this.situation = situation;
        this.unknowns = unknowns;
        Burn = guess;
        reach = FullReach;
        rounds = 0;
        mayHoldYaw = unknowns == Unknowns.TimeLengthAndYaw && goal is PeriluneGoal<T>;
        MeasureSlopes();
    }

    public SolveStatus? Step()
    {
        if (!trials.Step())
            return null;
        if (trials[0].Miss is { } residuals && residuals.Length() < Goal<T>.Tolerance)
        {
            Burn = trials[0].Burn;
            return SolveStatus.Converged;
        }

        if (++rounds == MaxRounds)
            return trials[0].Failure;
        return measuring ? UseSlopes() : holdingYaw ? JudgeHeldStep() : JudgeStep();
    }

    private TrialStage Label(TrialStage stage) =>
        unknowns is Unknowns.Length or Unknowns.LengthFromIgnition or Unknowns.TimeAndLength ? TrialStage.Size : stage;

    private Burn<T> Moved(Vec3<T> by) => unknowns.Apply(Burn, by, situation.Rocket);

    private Burn<T> Nudged(int variable) => Moved(Vec3<T>.Along(variable, T.ScaleByPowerOfTwo(1, NudgeExponent)));

    private SolveStatus? MeasureSlopes()
    {
        measuring = true;
        trials.Begin(Label(TrialStage.Slope), goal, situation, Burn, Nudged(0), Nudged(1), Nudged(2));
        return null;
    }

    private SolveStatus? UseSlopes()
    {
        for (int lane = 0; lane < 4; lane++)
        {
            if (trials[lane].Miss is null)
                return trials[lane].Failure;
        }

        miss = trials[0].Miss.GetValueOrDefault();
        (slopes, slopesAreFresh) = (SecantMatrix<T>.FromColumns(Slope(0), Slope(1), Slope(2)), true);
        return TryStep();
    }

    private Vec3<T> Slope(int variable) =>
        (trials[variable + 1].Miss.GetValueOrDefault() - miss) / T.ScaleByPowerOfTwo(1, NudgeExponent);

    private SolveStatus? TryStep()
    {
        Vec3<T>? wanted = slopes.StepToCancel(miss, goal.Conditions);

        // On a transfer of half a turn yaw hardly moves the miss, so it would take up the whole step. Hold it at first.
        holdingYaw = false;
        if (mayHoldYaw && !(wanted is { } modest && modest.Length() < 2 * reach)
            && slopes.StepHoldingSecond(miss) is { } held && held.Left * 2 < miss.Length())
        {
            (wanted, holdingYaw) = (held.Step, true);
        }

        if (wanted is not { } full)
            return slopesAreFresh ? SolveStatus.EqualResiduals : MeasureSlopes();

        fullStepLength = full.Length();
        step = fullStepLength > reach ? full * (reach / fullStepLength) : full;
        measuring = false;
        trials.Begin(Label(TrialStage.Broyden), goal, situation, Moved(step));
        return null;
    }

    private SolveStatus? JudgeHeldStep()
    {
        mayHoldYaw = trials[0].Miss is { } residuals && residuals.Length() < miss.Length();
        if (!mayHoldYaw)
            return TryStep();

        Burn = trials[0].Burn;
        return MeasureSlopes();
    }

    /// <summary>
    /// Progress is how much shorter the step still needed has become (Deuflhard's test). The miss itself would mislead: a
    /// metre per second too many makes a thousand kilometres of it, and is put right in one step.
    /// </summary>
    private SolveStatus? JudgeStep()
    {
        T length = step.Length(), progress = 0;
        if (trials[0].Miss is { } residuals && slopes.StepToCancel(residuals, goal.Conditions) is { } stillNeeded)
            progress = fullStepLength - stillNeeded.Length();

        if (!(progress * 8 > length))
        {
            if (!slopesAreFresh)
                return MeasureSlopes();
            reach = length * T.Ratio(1, 3);
            return reach * 4096 < Scalar.Min<T>(fullStepLength, 1) ? trials[0].Failure : TryStep();
        }

        Vec3<T> newMiss = trials[0].Miss.GetValueOrDefault();
        (slopes, slopesAreFresh) = (slopes.Updated(step, newMiss - miss), false);
        (Burn, miss, reach) = (trials[0].Burn, newMiss, Scalar.Min(Scalar.Max(reach, length * 2), FullReach));
        return progress * 2 > length ? TryStep() : MeasureSlopes();
    }
}
