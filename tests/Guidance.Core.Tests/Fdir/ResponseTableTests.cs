using CsCheck;
using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;

namespace Guidance.Core.Tests.Fdir;

public class ResponseTableTests
{
    private static readonly ResponseTable Table = new();

    /// <summary>A burn that gave no thrust, with every try left and room for each.</summary>
    private static readonly FaultSituation Failed = new(FindingKind.BurnEnded)
    {
        End = BurnEnd.EngineFailed,
        HasTryLeft = true,
        HasRoom = (true, true, true),
    };

    private static readonly FaultSituation Injection = Failed with { Step = Steps.ToTheMoon[0] };
    private static readonly FaultSituation Correction = Failed with { Step = Steps.ToTheMoon[2] };
    private static readonly FaultSituation Capture = Failed with { Step = Steps.ToTheMoon[4] };

    private static readonly FaultSituation Departure = Failed with
    {
        Step = Steps.ToTheMoon[4] with
        {
            PhaseBefore = Phase.LunarOrbit,
            PhaseDuring = Phase.TransEarthInjection,
            OnFailure = new(SuccessTest.Escaped, Retry.NextOrbit, Fallback.Abort),
        },
        CanWaitInOrbit = true,
    };

    private static readonly FaultSituation Waypoint = Correction with
    {
        Step = Correction.Step with { PhaseBefore = Phase.Cruise, PhaseDuring = Phase.Cruise },
        LostMainEngine = true,
    };

    private static readonly FaultSituation WayHome = Failed with { Step = Steps.ToTheMoon[6] };

    /// <summary>Each row, and the nearest situations that are not its own.</summary>
    private static readonly Dictionary<string, (FaultSituation Situation, FaultResponse Row, PlanAction Action)> Cases = new()
    {
        ["no state"] = (new(FindingKind.NavigationLost), FaultResponse.NavigationLost, PlanAction.Safe),
        ["underground"] = (new(FindingKind.Underground), FaultResponse.Underground, PlanAction.Safe),
        ["skip-out"] = (new(FindingKind.SkippedOut), FaultResponse.SkippedOut, PlanAction.Safe),
        ["held on the pad"] = (new(FindingKind.LaunchHeld), FaultResponse.LaunchScrubbed, PlanAction.Safe),
        ["burnout"] = (new(FindingKind.AscentFellShort), FaultResponse.OrbitMissed, PlanAction.Safe),
        ["reserve lit"] = (new(FindingKind.ReserveLit), FaultResponse.AbortToOrbit, PlanAction.AbortToOrbit),
        ["wrong apsis"] = (new(FindingKind.OrbitOffTarget), FaultResponse.TrimOrbit, PlanAction.InsertBurn),
        ["orbit out of reach"] = (new(FindingKind.OrbitOutOfReach), FaultResponse.AbortWrongOrbit, PlanAction.Abort),
        ["sinking"] = (new(FindingKind.PeriluneSinking), FaultResponse.RaisePerilune, PlanAction.InsertBurn),
        ["uncertain"] = (new(FindingKind.StateUncertain), FaultResponse.AwaitTracking, PlanAction.Postpone),
        ["trim flown"] = (Failed with { WasExtra = true, End = BurnEnd.Completed }, FaultResponse.None, PlanAction.ResumeStep),
        ["trim failed"] = (Capture with { WasExtra = true }, FaultResponse.DropExtraBurn, PlanAction.ResumeStep),

        ["sound burn"] = (Flown(Injection), FaultResponse.None, PlanAction.Proceed),
        ["timed correction"] = (Flown(Correction) with { WasTimed = true }, FaultResponse.None, PlanAction.Proceed),
        ["timed retry"] = (Flown(Injection) with { WasTimed = true, WasRetry = true }, FaultResponse.None, PlanAction.Proceed),
        ["timed injection"] = (
            Flown(Injection) with { WasTimed = true }, FaultResponse.CorrectAfterTracking, PlanAction.MakeUpLater),
        ["injection all but flown"] = (
            Flown(Injection) with { End = BurnEnd.EngineFailed }, FaultResponse.MakeUpShortfall, PlanAction.MakeUp),

        ["injection cut late"] = (
            Injection with { HasThrust = true, CanBeMadeUp = true }, FaultResponse.MakeUpInjection, PlanAction.MakeUp),
        ["injection cut early"] = (Injection with { HasThrust = true }, FaultResponse.AbortCutInjection, PlanAction.AbortOnward),
        ["capture cut in orbit"] = (Cut(Capture), FaultResponse.FinishCapture, PlanAction.Proceed),
        ["capture stopped above the ground"] = (
            Cut(Capture) with { End = BurnEnd.PeriluneTooLow }, FaultResponse.FinishCapture, PlanAction.Proceed),
        ["capture cut on the hyperbola"] = (
            Cut(Capture) with { CanWaitInOrbit = false }, FaultResponse.AbortMission, PlanAction.Abort),
        ["capture's engine dead"] = (Capture with { CanWaitInOrbit = true }, FaultResponse.AbortMission, PlanAction.Abort),

        ["dead engine among waypoints"] = (Waypoint with { ComesHome = true }, FaultResponse.AbortCruise, PlanAction.Abort),
        ["the same, one way"] = (Waypoint, FaultResponse.RetryAtOnce, PlanAction.RetryNow),
        ["dead engine before a capture"] = (
            Correction with { LostMainEngine = true, NeedsMainEngine = true }, FaultResponse.AbortBeforeMoon, PlanAction.Abort),
        ["the same, before a flyby"] =
            (Correction with { LostMainEngine = true }, FaultResponse.RetryAtOnce, PlanAction.RetryNow),

        ["injection missed"] = (Injection with { End = BurnEnd.Missed }, FaultResponse.RetryUnlit, PlanAction.RetryNow),
        ["injection's only engine dead"] = (Injection, FaultResponse.Unrecoverable, PlanAction.Safe),
        ["empty window"] = (Injection with { End = BurnEnd.WindowEmpty }, FaultResponse.Unrecoverable, PlanAction.Safe),
        ["correction's commands lost"] = (Cut(Correction), FaultResponse.RetryAtOnce, PlanAction.RetryNow),
        ["correction stopped part way"] = (
            Correction with { HasThrust = true }, FaultResponse.RetryAfterDelay, PlanAction.RetryLater),
        ["the same, too near the Moon"] = (
            Correction with { HasThrust = true, HasRoom = (true, false, false) }, FaultResponse.SkipBurn, PlanAction.Proceed),
        ["correction out of propellant"] = (
            Correction with { End = BurnEnd.OutOfPropellant }, FaultResponse.SkipBurn, PlanAction.Proceed),
        ["departure unlit"] = (Departure, FaultResponse.RetryNextOrbit, PlanAction.RetryNextOrbit),
        ["departure cut in a steady orbit"] = (Cut(Departure), FaultResponse.RetryNextOrbit, PlanAction.RetryNextOrbit),
        ["departure's engine dead beyond one"] = (
            Departure with { LostMainEngine = true, CanWaitInOrbit = false }, FaultResponse.AbortMission, PlanAction.Abort),
        ["departure cut beyond one"] = (
            Cut(Departure) with { CanWaitInOrbit = false }, FaultResponse.AbortMission, PlanAction.Abort),

        ["correction unsolved once"] = (
            Correction with { End = BurnEnd.Unsolved }, FaultResponse.RetryAfterDelay, PlanAction.RetryLater),
        ["correction unsolved for good"] = (
            Correction with { End = BurnEnd.Unsolved, HasTryLeft = false }, FaultResponse.AbortOffCourse, PlanAction.Abort),
        ["way home failed, but coming down"] =
            (WayHome with { IsComingDown = true }, FaultResponse.EnterAsIs, PlanAction.Proceed),
        ["injection failed, and coming down"] =
            (Injection with { IsComingDown = true }, FaultResponse.Unrecoverable, PlanAction.Safe),
        ["way home failed"] = (WayHome, FaultResponse.Unrecoverable, PlanAction.Safe),
    };

    private static IEnumerable<string> Names => Cases.Keys;

    [TestCaseSource(nameof(Names))]
    public void The_first_row_that_applies_is_the_right_one(string name)
    {
        ResponseRow row = Table.RowFor(Cases[name].Situation);
        Assert.That((row.Name, row.Action), Is.EqualTo((Cases[name].Row, Cases[name].Action)));
    }

    [TestCase(BurnEnd.CommandsLost, true)]
    [TestCase(BurnEnd.EngineFailed, false)]
    public void A_try_that_the_line_cost_is_free_and_one_that_failed_is_not(BurnEnd end, bool isFree) =>
        Assert.That(Table.RowFor(Correction).For(Finding<Float64>.Unflown(end)).IsFreeRetry, Is.EqualTo(isFree));

    [Test]
    public void Every_row_has_a_case_and_every_name_a_row()
    {
        Assert.That(Table.Rows.ToArray(), Is.SubsetOf(Cases.Values.Select(each => Table.RowFor(each.Situation))));
        Assert.That(Table.Rows.ToArray().Select(row => row.Name).Distinct(), Is.EquivalentTo(Enum.GetValues<FaultResponse>()));
    }

    [Test]
    public void No_situation_gets_an_action_that_the_sequencer_cannot_take() => Gen.Select(
        Gen.Int[0, 5].Select(kind => new[] { Injection, Correction, Capture, Departure, Waypoint, WayHome }[kind]),
        Gen.Enum<BurnEnd>(), Gen.Bool.Array[15],
        (like, end, facts) => like with
        {
            End = end,
            Step =
                like.Step with { AbortStep = facts[0] && like.Step.OnFailure.Then != Fallback.Abort ? PlanStep.None : (byte)6 },
            HasThrust = facts[1],
            WasTimed = facts[2],
            LostMainEngine = facts[3],
            MetGoal = facts[4],
            CanBeMadeUp = facts[5],
            WasRetry = facts[6],
            HasTryLeft = facts[7],
            HasRoom = (facts[8], facts[9], facts[10]),
            ComesHome = facts[11],
            NeedsMainEngine = facts[12],
            CanWaitInOrbit = facts[13],
            IsComingDown = facts[14],
        }).Holds(
        situation => Table.RowFor(situation).Action switch
        {
            PlanAction.Abort => situation.HasAbortBranch,
            PlanAction.RetryNow => situation is { HasTryLeft: true, HasRoom.Now: true },
            PlanAction.RetryLater => situation is { HasTryLeft: true, HasRoom.Later: true },
            PlanAction.RetryNextOrbit => situation is { HasTryLeft: true, HasRoom.NextOrbit: true },
            PlanAction.Safe => !situation.MetGoal,
            var action => action is not (PlanAction.InsertBurn or PlanAction.Postpone or PlanAction.AbortToOrbit),
        },
        cases: 20_000);

    private static FaultSituation Flown(FaultSituation like) =>
        like with { End = BurnEnd.Completed, HasThrust = true, MetGoal = true };

    private static FaultSituation Cut(FaultSituation like) =>
        like with { End = BurnEnd.CommandsLost, HasThrust = true, CanWaitInOrbit = true };
}
