using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;

namespace Guidance.Core.Fdir;

/// <summary>One row of the table of fault responses.</summary>
/// <param name="Name">What the event calls it. Its summary gives the reason.</param>
/// <param name="Action">What the sequencer is to do.</param>
/// <param name="Applies">A pure function, which may take it that no earlier row applies.</param>
internal readonly record struct ResponseRow(FaultResponse Name, PlanAction Action, Func<FaultSituation, bool> Applies)
{
    /// <summary>A try that was flown, or that the line cost, says nothing against the burn, so it is not counted.</summary>
    public PlanEvent<T> For<T>(in Finding<T> finding) where T : struct, IScalar<T> =>
        PlanEvent<T>.Response(Action) with
        {
            Extra = finding.Trim,
            IsFreeRetry = finding.Burn.End == BurnEnd.CommandsLost || finding.Burn is { End: BurnEnd.Completed, HasThrust: true },
        };
}

/// <summary>All of the computer's policy on faults. The first row that applies is taken.</summary>
internal sealed class ResponseTable
{
    private readonly ResponseRow[] rows =
    [
        new(FaultResponse.NavigationLost, PlanAction.Safe, s => s.Found == FindingKind.NavigationLost),
        new(FaultResponse.Underground, PlanAction.Safe, s => s.Found == FindingKind.Underground),
        new(FaultResponse.SkippedOut, PlanAction.Safe, s => s.Found == FindingKind.SkippedOut),
        new(FaultResponse.LaunchScrubbed, PlanAction.Safe, s => s.Found == FindingKind.LaunchHeld),
        new(FaultResponse.OrbitMissed, PlanAction.Safe, s => s.Found == FindingKind.AscentFellShort),
        new(FaultResponse.AbortToOrbit, PlanAction.AbortToOrbit, s => s.Found == FindingKind.ReserveLit),
        new(FaultResponse.TrimOrbit, PlanAction.InsertBurn, s => s.Found == FindingKind.OrbitOffTarget),
        new(FaultResponse.AbortWrongOrbit, PlanAction.Abort, s => s.Found == FindingKind.OrbitOutOfReach),
        new(FaultResponse.RaisePerilune, PlanAction.InsertBurn, s => s.Found == FindingKind.PeriluneSinking),
        new(FaultResponse.AwaitTracking, PlanAction.Postpone, s => s.Found == FindingKind.StateUncertain),

        // A burn that no step holds.
        new(FaultResponse.None, PlanAction.ResumeStep, s => s is { WasExtra: true, End: BurnEnd.Completed }),
        new(FaultResponse.DropExtraBurn, PlanAction.ResumeStep, s => s.WasExtra),

        // A burn that met its goal. One that was timed gets a follow-up, unless it is itself a follow-up.
        new(FaultResponse.None, PlanAction.Proceed,
            s => s is { MetGoal: true, End: BurnEnd.Completed } && (!s.WasTimed || s.Step.IsCorrection || s.WasRetry)),
        new(FaultResponse.CorrectAfterTracking, PlanAction.MakeUpLater, s => s is { MetGoal: true, WasTimed: true }),
        new(FaultResponse.MakeUpShortfall, PlanAction.MakeUp, s => s.MetGoal),

        // A burn from one coast to another that stopped on the way, and is on neither.
        new(FaultResponse.MakeUpInjection, PlanAction.MakeUp,
            s => s is { Step.PhaseDuring: Phase.Injection, HasThrust: true, CanBeMadeUp: true }),
        new(FaultResponse.AbortCutInjection, PlanAction.AbortOnward,
            s => s is { Step.PhaseDuring: Phase.Injection, HasThrust: true }),
        new(FaultResponse.FinishCapture, PlanAction.Proceed,
            s => s is { Step.PhaseDuring: Phase.LunarOrbitInsertion, CanWaitInOrbit: true }
                && s.End is not (BurnEnd.EngineFailed or BurnEnd.OutOfPropellant)),

        // A dead main engine, while the way home is still cheap.
        new(FaultResponse.AbortCruise, PlanAction.Abort,
            s => s is { Step.PhaseDuring: Phase.Cruise, LostMainEngine: true, HasAbortBranch: true, ComesHome: true }),
        new(FaultResponse.AbortBeforeMoon, PlanAction.Abort,
            s => s is { Step.PhaseDuring: Phase.TranslunarCoast, LostMainEngine: true, HasAbortBranch: true }
                && s.NeedsMainEngine),

        // Another try, as the step's failure rule allows.
        new(FaultResponse.RetryUnlit, PlanAction.RetryNow,
            s => s is { Step.OnFailure.Retry: Retry.IfUnlit, MayRetry: true, HasRoom.Now: true }
                && !s.HasThrust && s.HasEngine),
        new(FaultResponse.RetryAtOnce, PlanAction.RetryNow,
            s => s is { Step.OnFailure.Retry: Retry.AfterDelay, MayRetry: true, HasRoom.Now: true }
                && s is { End: BurnEnd.CommandsLost } or { End: BurnEnd.EngineFailed, HasThrust: false, HasEngine: true }),
        new(FaultResponse.RetryAfterDelay, PlanAction.RetryLater,
            s => s is { Step.OnFailure.Retry: Retry.AfterDelay, MayRetry: true, HasRoom.Later: true }),
        new(FaultResponse.RetryNextOrbit, PlanAction.RetryNextOrbit,
            s => s is { Step.OnFailure.Retry: Retry.NextOrbit, MayRetry: true, HasRoom.NextOrbit: true }),

        // No try is left, or there is no room for one.
        new(FaultResponse.AbortOffCourse, PlanAction.Abort,
            s => s is { Step.OnFailure: { Retry: Retry.AfterDelay, Then: Fallback.Skip }, End: BurnEnd.Unsolved }
                && s.HasAbortBranch),
        new(FaultResponse.SkipBurn, PlanAction.Proceed, s => s.Step.OnFailure.Then == Fallback.Skip),
        new(FaultResponse.AbortMission, PlanAction.Abort, s => s.Step.OnFailure.Then == Fallback.Abort || s.IsPerigeeTooLow),
        new(FaultResponse.EnterAsIs, PlanAction.Proceed, s => s is { Step.PhaseBefore: Phase.ReturnCoast, IsComingDown: true }),
        new(FaultResponse.Unrecoverable, PlanAction.Safe, _ => true),
    ];

    public ReadOnlySpan<ResponseRow> Rows => rows;

    public ResponseRow RowFor(in FaultSituation situation)
    {
        int row = 0;
        while (!rows[row].Applies(situation))
            row++;
        return rows[row];
    }
}
