using Guidance.Core.Fdir;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Modes;

/// <summary>Coasts, and readies the next burn: solves it, solves it again shortly before, and has it armed.</summary>
internal sealed class CoastMode<T>(Planner<T> planner, FlightRules rules, Downlink downlink) : Mode<T>
    where T : struct, IScalar<T>
{
    /// <summary>The engine that a solve in progress is for.</summary>
    private EngineKind? solvingFor;

    /// <summary>The latest solution of the next burn, and when it is solved again.</summary>
    private (Burn<T> Burn, T ReviewAt)? planned;

    public override ModeHold Hold => solvingFor is null ? ModeHold.None : ModeHold.Busy;

    private T Lead => rules.As<T>(FlightRule.SolveLead);

    public override bool Flies(in PlanView<T> plan) => true;

    public override void Enter(in ModeInput<T> input, ref VehicleState<T> vehicle) => (solvingFor, planned) = (null, null);

    public override ModeOutput<T> Update(in ModeInput<T> input, ref VehicleState<T> vehicle)
    {
        // Rounding moves an ignition by up to half a second, and a replay must not then wait minutes for its next frame.
        if (solvingFor is null && input.Navigation.IsCurrent && input.Now + Duration.FromMilliseconds(500) >= SolveAt(input.Plan))
        {
            if (AwaitsTracking(input))
                return new(Finding: FindingKind.StateUncertain);
            BeginSolve(input, vehicle, input.Plan.Engine switch
            {
                EngineChoice.Thrusters => EngineKind.Thrusters,
                EngineChoice.Either => vehicle.BestEngine,
                _ => EngineKind.Main,
            });
        }

        return solvingFor is { } engine && planner.Advance(vehicle.DeltaVLeft(engine)) is { } status
            ? status == SolveStatus.Converged ? Conclude(input, vehicle, engine) : GiveUp(input.Plan, status, engine)
            : default;
    }

    public override ModeStatus<T> Status(Duration now, in PlanView<T> plan)
    {
        bool isTimed = plan is { Action: StepAction.Burn, State.Extra: null, Step.Trigger.IsTimed: true };
        T? ignition = planned?.Burn.Ignition ?? (isTimed ? plan.State.DueAt : null);
        return new(solvingFor is null ? SolveAt(plan) : now, Duration.Of(ignition));
    }

    private Duration? SolveAt(in PlanView<T> plan) => plan.Action != StepAction.Burn
        ? null
        : Duration.Of(planned?.ReviewAt ?? (plan.State.Extra is null ? plan.State.DueAt.GetValueOrDefault() - Lead : 0));

    /// <summary>A correction can wait after a timed burn, for as long as tracking may be expected and there is room.</summary>
    private bool AwaitsTracking(in ModeInput<T> input) =>
        planned is null && input.Plan is { State.Extra: null, Step.IsCorrection: true } && input.Navigation.Imu.IsTimed
        && input.Now - input.Navigation.LastThrustAt < rules.Span(FlightRule.TrackingLostTime)
        && input.Navigation.VelocitySigma.Length() > rules.As<T>(FlightRule.CorrectionDoubt)
        && input.Plan.RetryAt(PlanAction.Postpone, input.Craft) is not null;

    private void BeginSolve(in ModeInput<T> input, in VehicleState<T> vehicle, EngineKind engine)
    {
        solvingFor = engine;
        BurnRequest<T> request = input.Plan.Request(vehicle.At(input.Craft, engine), vehicle, planned?.Burn);
        bool isBlind = input.Navigation.HasNoAccelerometer || input.Navigation.Imu.IsTimed;
        planner.Begin(input.Plan.Manoeuvre, request with { IsBlind = isBlind });
    }

    private ModeOutput<T> GiveUp(in PlanView<T> plan, SolveStatus status, EngineKind engine, Quantity<Speed>? needed = null)
    {
        SolutionReport report = planner.Report(plan.Manoeuvre, status, engine);
        downlink.Send(report with { DeltaV = needed ?? report.DeltaV });
        if (status == SolveStatus.ArithmeticFault)
            downlink.Raise(Events.ArithmeticFault);
        else
            downlink.Raise(Events.NoSolution, status);

        // A failed refinement or a lost chance may leave another; a window that held nothing would still hold nothing.
        bool searchedWindow = planned is null && plan.Step.Trigger.Kind == TriggerKind.Window;
        return new(Finding: Finding<T>.Unflown(searchedWindow ? BurnEnd.WindowEmpty : BurnEnd.Unsolved));
    }

    private ModeOutput<T> Conclude(in ModeInput<T> input, in VehicleState<T> vehicle, EngineKind engine)
    {
        Burn<T> burn = planner.Solution.Burn;
        bool isNegligible = burn.Size < vehicle.SmallestBurn(engine, rules) || !(burn.Size > 0);
        if (!isNegligible && input.Plan.Engine == EngineChoice.Either && IsTooShortFor(engine, burn, vehicle))
        {
            BeginSolve(input, vehicle, EngineKind.Thrusters);
            return default;
        }

        if (BurnVeto<T>.IsSpiral(input, vehicle, burn))
            return GiveUp(input.Plan, SolveStatus.TooLong, engine);
        if (BurnVeto<T>.Strands(input.Plan, vehicle, engine, planner.Solution) is { } needed)
            return GiveUp(input.Plan, SolveStatus.NoWayBack, engine, Quantity<Speed>.Of(needed));

        solvingFor = null;
        bool isStepsOwn = input.Plan.State.Extra is null;
        var solution = new Solution<T>(planner.Destination, planner.Solution.End.Time)
        {
            Preparation = isStepsOwn ? planner.Preparation : null,
        };
        Manoeuvre manoeuvre = solution.Preparation ?? input.Plan.Manoeuvre;
        downlink.Send(planner.Report(manoeuvre, SolveStatus.Converged, engine));
        if (isNegligible)
        {
            if (isStepsOwn && solution.Preparation is null)
                downlink.Raise(Events.CorrectionSkipped, Quantity<Speed>.Of(burn.Size));
            return new(Event: PlanEvent<T>.Solved(solution), Finding: Finding<T>.Unflown(BurnEnd.Completed));
        }

        T wait = burn.Ignition - input.Craft.Time;
        planned = (burn, burn.Ignition - (wait > rules.As<T>(FlightRule.ReviewSpan) ? Scalar.Half(wait) : Lead));
        if (wait < 2 * Lead)
        {
            downlink.Assert(burn.Size <= vehicle.DeltaVLeft(engine));
            downlink.Raise(Events.BurnArmed, manoeuvre);
            solution = solution with { Armed = new(burn, engine, planner.Solution.Cutoff) };
        }

        return new(Event: PlanEvent<T>.Solved(solution));
    }

    /// <summary>The main engine cannot meter so short a burn, and there are thrusters to fly it instead.</summary>
    private bool IsTooShortFor(EngineKind engine, in Burn<T> burn, in VehicleState<T> vehicle) =>
        engine == EngineKind.Main && vehicle.HasWorkingThrusters
        && vehicle.Rocket(engine).BurnTime(burn.Size) < rules.As<T>(FlightRule.ShortestMainBurn);
}
