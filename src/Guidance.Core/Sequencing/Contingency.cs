using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Sequencing;

/// <summary>Where the plan goes after a try at a burn.</summary>
internal enum Recourse
{
    /// <summary>On, whether the burn was flown or is done without.</summary>
    Proceed,

    /// <summary>On, with the next correction brought forward to make up what was left unflown.</summary>
    MakeUp,

    /// <summary>The same, once tracking has shown what the burn did.</summary>
    MakeUpLater,

    /// <summary>The rest of a capture is flown at the next perilune.</summary>
    FinishNextOrbit,
    RetryNow,
    RetryLater,
    RetryNextOrbit,
    Abort,

    /// <summary>The burn has left its own coast, so the abort is that of the coast after it.</summary>
    AbortOnward,
    Safe,
}

/// <summary>
/// Applies a step's failure rule and the flight rules to what came of its burn, and to where that left the craft.
/// </summary>
internal sealed class Contingency<T>(OnboardEphemeris<T> ephemeris, FlightTables tables) where T : struct, IScalar<T>
{
    private int failures;

    private FlightRules Rules => tables.Rules;

    private bool HasTryLeft => failures < Rules.Count(FlightRule.Retries);

    public void Reset() => failures = 0;

    /// <summary>The craft is in a lunar orbit that the Earth will leave much as it is for some revolutions.</summary>
    public bool IsInSteadyOrbit(in StateVector<T> craft) => OrbitsWithin(FlightRule.SteadyOrbitWithin, craft);

    public bool IsCaptured(in StateVector<T> craft) => OrbitsWithin(FlightRule.CapturedWithin, craft);

    /// <summary>Whether the steps from this one on end at the Earth.</summary>
    public bool ComesHome(int step)
    {
        while (tables.Steps[step].Action != StepAction.End)
            step++;
        return tables.Steps[step].PhaseBefore == Phase.ReturnCoast;
    }

    /// <summary>The step of entry that the steps from this one on lead to, if there is one.</summary>
    public int? EntryFrom(int step)
    {
        while (tables.Steps[step].Action is not (StepAction.End or StepAction.Enter))
            step++;
        return tables.Steps[step].Action == StepAction.Enter ? step : null;
    }

    public Recourse After(in PlanStep step, in BurnOutcome<T> burn, in StateVector<T> craft)
    {
        Recourse recourse = HasSucceeded(step, burn, craft)
            ? AfterSuccess(step, burn)
            : AfterPart(step, burn, craft) ?? NextTry(step, burn) ?? LastResort(step, burn, craft);
        bool isRetry = recourse is Recourse.RetryNow or Recourse.RetryLater or Recourse.RetryNextOrbit
            or Recourse.FinishNextOrbit;
        failures = !isRetry ? 0 : burn.End == BurnEnd.Unheard ? failures : failures + 1;
        return recourse;
    }

    /// <summary>There is no try left, or no room for one.</summary>
    public Recourse LastResort(in PlanStep step, in BurnOutcome<T> burn, in StateVector<T> craft)
    {
        failures = 0;

        // A correction that can be flown later can be skipped. One that has no solution means that the course is lost.
        bool isOffCourse = burn.End == BurnEnd.Unsolved && step.OnFailure.Retry == Retry.AfterDelay;
        return step.OnFailure.Then switch
        {
            Fallback.Skip => isOffCourse && step.AbortStep != PlanStep.None ? Recourse.Abort : Recourse.Proceed,
            Fallback.Abort => Recourse.Abort,
            _ => step.PhaseBefore == Phase.ReturnCoast && IsComingDown(craft) ? Recourse.Proceed : Recourse.Safe,
        };
    }

    private Recourse AfterSuccess(in PlanStep step, in BurnOutcome<T> burn) =>
        burn.End == BurnEnd.Completed && (!burn.WasTimed || step.IsCorrection || failures > 0) ? Recourse.Proceed
        : step.OnFailure.Test == SuccessTest.Captured ? Recourse.FinishNextOrbit
        : burn.WasTimed ? Recourse.MakeUpLater
        : Recourse.MakeUp;

    private bool HasSucceeded(in PlanStep step, in BurnOutcome<T> burn, in StateVector<T> craft) =>
        (burn.End == BurnEnd.Completed || burn.ShareLeft < Rules.As<T>(FlightRule.ShortfallAllowed))
        && (step.OnFailure.Test == SuccessTest.Flown
            || IsCaptured(craft) == (step.OnFailure.Test == SuccessTest.Captured));

    /// <summary>A burn from one coast to another that stopped on the way is on neither. None for any other failure.</summary>
    private Recourse? AfterPart(in PlanStep step, in BurnOutcome<T> burn, in StateVector<T> craft)
    {
        bool mayWait = IsInSteadyOrbit(craft) || (IsCaptured(craft) && !ComesHome(step.Index));
        return step.PhaseDuring switch
        {
            Phase.Injection when burn.HasThrust =>
                burn.ShareLeft < Rules.As<T>(FlightRule.MakeUpLimit) ? Recourse.MakeUp : Recourse.AbortOnward,
            Phase.LunarOrbitInsertion when mayWait && burn.End is BurnEnd.Missed or BurnEnd.Unheard or BurnEnd.TooLow
                && HasTryLeft => Recourse.FinishNextOrbit,

            // Too little of the capture is left to solve for. Trims will see to it.
            Phase.LunarOrbitInsertion when mayWait && burn.End == BurnEnd.Unsolved => Recourse.Proceed,

            // Thrusters get less from the tanks, and would spend on waypoints what the way home needs.
            Phase.Cruise when burn.LostMainEngine && step.AbortStep != PlanStep.None && ComesHome(step.Index) => Recourse.Abort,

            // A way home is cheap while the Moon is still far off, and may be out of reach once it has turned the path.
            Phase.TranslunarCoast when burn.LostMainEngine && step.AbortStep != PlanStep.None && NeedsMainEngine(step.Index) =>
                Recourse.Abort,
            Phase.TransEarthInjection when burn.HasThrust && !mayWait => LastResort(step, burn, craft),
            _ => null,
        };
    }

    private Recourse? NextTry(in PlanStep step, in BurnOutcome<T> burn)
    {
        if (burn.End is BurnEnd.OutOfPropellant or BurnEnd.WindowEmpty || !HasTryLeft)
            return null;

        // With no other engine to turn to, an engine that has just failed is not asked again at once.
        bool hasEngine = burn.End != BurnEnd.EngineFailed || step.Engine == EngineChoice.Either;
        return step.OnFailure.Retry switch
        {
            Retry.IfUnlit when !burn.HasThrust && hasEngine => Recourse.RetryNow,
            Retry.AfterDelay => burn.End == BurnEnd.Unheard
                || (burn is { End: BurnEnd.EngineFailed, HasThrust: false } && hasEngine)
                ? Recourse.RetryNow
                : Recourse.RetryLater,
            Retry.NextOrbit => Recourse.RetryNextOrbit,
            _ => null,
        };
    }

    /// <summary>Whether the vehicle in hand has a later burn that its thrusters cannot fly.</summary>
    private bool NeedsMainEngine(int step)
    {
        while (tables.Steps[++step].Action is not (StepAction.End or StepAction.DropStage))
        {
            if (tables.Steps[step] is { Action: StepAction.Burn, Engine: EngineChoice.Main, OnFailure.Then: Fallback.Abort })
                return true;
        }

        return false;
    }

    private bool OrbitsWithin(FlightRule majorAxis, in StateVector<T> craft) =>
        ephemeris.OrbitAbout(Body.Moon, craft).Energy < -Bodies<T>.MoonGm / Rules.As<T>(majorAxis);

    /// <summary>The craft is on a path that goes deep into the air.</summary>
    public bool IsComingDown(in StateVector<T> craft) => ephemeris.Ruling(craft) == Body.Earth
        && ephemeris.OrbitAbout(Body.Earth, craft).PeriapsisRadius < Bodies<T>.EarthRadius + Bodies<T>.EarthRadius / 64;
}
