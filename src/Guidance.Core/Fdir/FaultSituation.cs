using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;

namespace Guidance.Core.Fdir;

/// <summary>What was found, and all that a row of the <see cref="ResponseTable"/> may ask about it.</summary>
internal readonly record struct FaultSituation(FindingKind Found)
{
    // The rest is of a burn that has ended.
    public BurnEnd End { get; init; }

    /// <summary>The current step, with the failure rule that the ground gave it.</summary>
    public PlanStep Step { get; init; }

    /// <summary>The burn was no step's.</summary>
    public bool WasExtra { get; init; }

    public bool HasThrust { get; init; }

    public bool WasTimed { get; init; }

    public bool LostMainEngine { get; init; }

    /// <summary>It was flown, or very nearly, and the craft passes the step's test of success.</summary>
    public bool MetGoal { get; init; }

    /// <summary>So little of it is left that a correction could fly the rest.</summary>
    public bool CanBeMadeUp { get; init; }

    public bool WasRetry { get; init; }

    public bool HasTryLeft { get; init; }

    /// <summary>Whether each kind of retry would still come in time.</summary>
    public (bool Now, bool Later, bool NextOrbit) HasRoom { get; init; }

    public bool ComesHome { get; init; }

    /// <summary>The vehicle has a later burn that the mission needs and its thrusters cannot fly.</summary>
    public bool NeedsMainEngine { get; init; }

    /// <summary>The craft is in a lunar orbit that it can stay in: a steady one, or any if it is not to come home.</summary>
    public bool CanWaitInOrbit { get; init; }

    public bool IsComingDown { get; init; }

    /// <summary>The burn was to begin in an Earth orbit, and that would not last if the craft were left in it.</summary>
    public bool IsPerigeeTooLow { get; init; }

    public bool HasAbortBranch => Step.AbortStep != PlanStep.None;

    /// <summary>Empty tanks, or a window that held nothing, would be no better another time.</summary>
    public bool MayRetry => HasTryLeft && End is not (BurnEnd.OutOfPropellant or BurnEnd.WindowEmpty) && !HasLeftOrbit;

    /// <summary>An engine that has just failed is not asked again at once.</summary>
    public bool HasEngine => End != BurnEnd.EngineFailed || Step.Engine == EngineChoice.Either;

    /// <summary>A departure from the Moon has stopped, or lost its engine, with no next orbit to wait for.</summary>
    private bool HasLeftOrbit =>
        Step.PhaseDuring == Phase.TransEarthInjection && (HasThrust || LostMainEngine) && !CanWaitInOrbit;

    public static FaultSituation Of<T>(in Finding<T> finding, in PlanView<T> plan, in StateVector<T> craft)
        where T : struct, IScalar<T>
    {
        if (finding.Kind != FindingKind.BurnEnded)
            return new(finding.Kind);

        BurnOutcome<T> burn = finding.Burn;
        if (plan.State.Extra is not null)
            return new(finding.Kind) { End = burn.End, WasExtra = true };

        FlightRules rules = plan.Rules;
        SuccessTest test = plan.Step.OnFailure.Test;
        Conic<T> lunarOrbit = plan.Ephemeris.OrbitAbout(Body.Moon, craft);
        bool isCaptured = lunarOrbit.IsCaptured(rules);
        return new(finding.Kind)
        {
            End = burn.End,
            Step = plan.Step,
            HasThrust = burn.HasThrust,
            WasTimed = burn.WasTimed,
            LostMainEngine = burn.LostMainEngine,
            MetGoal = (burn.End == BurnEnd.Completed || burn.ShareLeft < rules.As<T>(FlightRule.ShortfallAllowed))
                && (test == SuccessTest.Flown || isCaptured == (test == SuccessTest.Captured)),
            CanBeMadeUp = burn.ShareLeft < rules.As<T>(FlightRule.MakeUpLimit),
            WasRetry = plan.State.Retries > 0,
            HasTryLeft = plan.State.Retries < rules.Count(FlightRule.Retries),
            HasRoom = (
                plan.RetryAt(PlanAction.RetryNow, craft) is not null, plan.RetryAt(PlanAction.RetryLater, craft) is not null,
                plan.RetryAt(PlanAction.RetryNextOrbit, craft) is not null),
            ComesHome = plan.ComesHome,
            NeedsMainEngine = plan.NeedsMainEngine,
            CanWaitInOrbit = lunarOrbit.IsSteady(rules) || (isCaptured && !plan.ComesHome),
            IsComingDown = plan.Ephemeris.IsComingDown(craft),
            IsPerigeeTooLow = plan.Step.PhaseBefore.IsEarthOrbit && SafeOrbit<T>.IsTooLow(craft),
        };
    }
}
