using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;
using Guidance.Core.Units;

namespace Guidance.Core.Flight;

/// <summary>Takes the sequencer's next burn through its life: solve it, solve it again shortly before, arm it, fly it.</summary>
internal sealed class Pilot<T> where T : struct, IScalar<T>
{
    private readonly Sequencer<T> sequencer;
    private readonly FlightRules rules;
    private readonly Craft<T> craft;
    private readonly Navigator<T> navigator;
    private readonly Downlink downlink;
    private readonly Planner<T> planner;
    private readonly BurnController<T> controller;
    private readonly Steering<T> steering;

    private readonly OrbitKeeper<T> keeper;
    private Activity activity;
    private EngineKind engine;
    private bool hadTrouble;

    /// <summary>The latest solution of the next burn.</summary>
    private Burn<T>? planned;

    /// <summary>When it is solved again.</summary>
    private T reviewAt;

    public Pilot(
        OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, Sequencer<T> sequencer, Craft<T> craft, Navigator<T> navigator,
        FlightTables tables, Downlink downlink)
    {
        rules = tables.Rules;
        (this.sequencer, this.craft, this.navigator, this.downlink) = (sequencer, craft, navigator, downlink);
        planner = new(ephemeris, tableau, rules, downlink);
        controller = new(ephemeris, craft, navigator, rules, downlink);
        steering = new(ephemeris, planner, controller, craft, rules);
        keeper = new(ephemeris, tableau, tables);
    }

    private enum Activity
    {
        Waiting,
        Solving,
        Burning,
    }

    public bool IsBusy => activity != Activity.Waiting;

    public long Evaluations => planner.Evaluations + keeper.Evaluations;

    public EngineCommand? Command => controller.Command;

    /// <summary>An engine has been lit for the burn in hand, and that burn is not over.</summary>
    public bool HasLit => controller.HasLit;

    public T DeltaVToGo => activity == Activity.Burning ? controller.DeltaVToGo.Length() : 0;

    public Manoeuvre Manoeuvre => sequencer.WantsBurn ? sequencer.Extra?.Manoeuvre ?? sequencer.Step.Manoeuvre : Manoeuvre.None;

    public Duration? NextIgnitionAt => planned is { } burn ? Duration.Of(burn.Ignition)
        : sequencer is { WantsBurn: true, Extra: null, Step.Trigger.IsTimed: true } ? Duration.Of(sequencer.DueAt)
        : null;

    private T Lead => rules.As<T>(FlightRule.SolveLead);

    private T SolveAt => planned is not null ? reviewAt : sequencer.Extra is null ? sequencer.DueAt - Lead : 0;

    /// <summary>With no thrusters, a burn of under half the main engine's tail-off would do more harm than good.</summary>
    private T SmallestBurn => Scalar.Max(
        rules.As<T>(FlightRule.SmallestCorrection),
        craft.ThrustersHaveFailed ? Scalar.Half(craft.Rocket(engine).Acceleration * craft.TailOff(engine)) : 0);

    /// <summary>
    /// When the step in hand needs the craft. A flight's end waits for the trims that a troubled burn calls for.
    /// </summary>
    private T BusyAt => hadTrouble && sequencer.Step.Action == StepAction.End
        ? sequencer.DueAt + rules.As<T>(FlightRule.LongestWayHome)
        : sequencer.DueAt;

    private bool IsLastHope =>
        Manoeuvre == Manoeuvre.LunarOrbitInsertion && sequencer.HasNoWayBack(navigator.State, craft.DeltaVLeft(engine));

    private EngineChoice Choice => sequencer.Extra is null ? sequencer.Step.Engine : EngineChoice.Either;

    private EngineKind FirstChoice => Choice switch
    {
        EngineChoice.Thrusters => EngineKind.Thrusters,
        EngineChoice.Either => craft.BestEngine,
        _ => EngineKind.Main,
    };

    public void Start()
    {
        planner.Reset();
        keeper.Reset();
        hadTrouble = false;
        StandDown();
    }

    public (PassMemory Pass, BurnMemory? Burn) Save() =>
        (planner.Save(),
            activity == Activity.Burning && sequencer.Extra is null ? controller.Save(steering.PlannedCutoff) : null);

    /// <summary>After <see cref="Start"/>. A burn that was solved but not armed is solved again.</summary>
    public void Restore(in PassMemory pass, BurnMemory? armed)
    {
        planner.Restore(pass, SituationWith(EngineKind.Main));
        if (sequencer.Phase == Phase.LunarOrbit)
            keeper.Recall(sequencer.Step, navigator.State);
        hadTrouble = true;
        if (armed is not { } burn)
            return;

        (activity, engine, planned) = (Activity.Burning, burn.Engine, controller.Restore(burn));
        steering.Begin(planned.GetValueOrDefault(), burn.PlannedCutoff.As<T>());
    }

    /// <summary>Drops whatever is in hand, engine included.</summary>
    public void StandDown()
    {
        (activity, planned) = (Activity.Waiting, null);
        controller.Reset();
    }

    /// <inheritdoc cref="BurnController{T}.Expect"/>
    public Firing<T>? Expect(Duration from, Duration until, EngineClocks clocks) => controller.Expect(from, until, clocks);

    /// <summary>When the pilot next has something to do; none if never.</summary>
    public Duration? NextFrameAt(Duration now) => activity switch
    {
        Activity.Solving => now,
        Activity.Burning => controller.NextFrameAt(now),
        _ => sequencer.WantsBurn ? Duration.Of(SolveAt) : null,
    };

    public void Cycle(Duration now, bool safed)
    {
        if (activity == Activity.Burning)
        {
            // Far from the Moon the next frame may be the flight's last, so the orbit is judged as soon as the burn is over.
            Fly(now, safed);
            KeepOrbit(safed);
            return;
        }

        KeepOrbit(safed);

        // A replay in the other scalar wants its frame a few milliseconds apart, and must not wait for the next.
        bool due = activity == Activity.Waiting && sequencer.WantsBurn
            && now + Duration.FromMilliseconds(40) >= Duration.Of(SolveAt);
        if (due && navigator.IsCurrent && !AwaitsTracking(now))
            BeginSolve(FirstChoice);
        if (activity == Activity.Solving && planner.Advance(craft.DeltaVLeft(engine)) is { } status)
            Conclude(status);
    }

    private void KeepOrbit(bool safed)
    {
        if (activity == Activity.Waiting && navigator.IsCurrent && !safed && sequencer is { Phase: Phase.LunarOrbit, Extra: null }
            && keeper.Look(SituationWith(FirstChoice), sequencer.Step, planned?.Ignition ?? BusyAt) is { } trim)
        {
            planned = null;
            sequencer.Insert(trim);
        }
    }

    /// <summary>After a burn by the clock, for as long as tracking may be expected.</summary>
    private bool AwaitsTracking(Duration now) =>
        planned is null && navigator.WentByClock && now - navigator.LastThrustAt < rules.Span(FlightRule.TrackingLostTime)
        && navigator.VelocitySigma.Length() > rules.As<T>(FlightRule.CorrectionDoubt)
        && sequencer.Recovery.TryPutOff(navigator.State);

    private Situation<T> SituationWith(EngineKind kind) => new(navigator.State, craft.Rocket(kind), craft.SunlightArea);

    private bool IsTooShortForMainEngine(in Burn<T> burn) =>
        Choice == EngineChoice.Either && engine == EngineKind.Main && !craft.ThrustersHaveFailed
        && craft.Rocket(engine).BurnTime(burn.Size) < rules.As<T>(FlightRule.ShortestMainBurn);

    private void BeginSolve(EngineKind kind)
    {
        (activity, engine) = (Activity.Solving, kind);
        planner.Begin(Manoeuvre, sequencer.Request(SituationWith(engine), planned));
    }

    private void Conclude(SolveStatus status)
    {
        Trial<T> solution = planner.Solution;
        bool negligible = solution.Burn.Size < SmallestBurn || !(solution.Burn.Size > 0);
        if (status == SolveStatus.Converged && !negligible && IsTooShortForMainEngine(solution.Burn))
        {
            BeginSolve(EngineKind.Thrusters);
            return;
        }

        if (status == SolveStatus.Converged && sequencer.Extra is null && planner.Preparation is { } preparation)
            sequencer.Prepare(preparation);

        downlink.Send(planner.Report(Manoeuvre, status, engine));
        if (status != SolveStatus.Converged)
        {
            // A failed refinement or a lost chance may leave another; a window that held nothing would still hold nothing.
            downlink.Raise(status == SolveStatus.ArithmeticFault ? EventCode.ArithmeticFault : EventCode.NoSolution, (int)status);
            bool searchedWindow = planned is null && sequencer.Step.Trigger.Kind == TriggerKind.Window;
            Pass(BurnOutcome<T>.Unflown(searchedWindow ? BurnEnd.WindowEmpty : BurnEnd.Unsolved));
            return;
        }

        sequencer.Solved(planner.Destination, solution.End.Time);
        if (negligible)
        {
            if (sequencer.Extra is null)
                downlink.Raise(EventCode.CorrectionSkipped, Scaled<T>.InMillimetresPerSecond(solution.Burn.Size));
            Pass(BurnOutcome<T>.Unflown(BurnEnd.Completed));
            return;
        }

        (planned, activity) = (solution.Burn, Activity.Waiting);
        T wait = solution.Burn.Ignition - navigator.State.Time;
        reviewAt = solution.Burn.Ignition - (wait > rules.As<T>(FlightRule.ReviewSpan) ? Scalar.Half(wait) : Lead);
        if (wait < 2 * Lead)
            Arm(solution);
    }

    private void Arm(in Trial<T> solution)
    {
        downlink.Assert(solution.Burn.Size <= craft.DeltaVLeft(engine));
        activity = Activity.Burning;
        controller.Arm(solution.Burn, engine);
        steering.Begin(solution.Burn, solution.Cutoff);
        downlink.Raise(EventCode.BurnArmed, (int)Manoeuvre);
    }

    private void Fly(Duration now, bool safed)
    {
        bool hadLit = controller.HasLit;
        if (controller.Cycle(now, safed, sequencer.IsCommitting, IsLastHope) is { } end)
        {
            Finish(end);
            return;
        }

        if (controller.HasLit && !hadLit)
        {
            downlink.Raise(EventCode.Ignition, (int)Manoeuvre);
            sequencer.Ignited();
        }

        steering.Cycle(navigator.State);
        if (controller.IsFiring && Manoeuvre == Manoeuvre.LunarOrbitInsertion && steering.IsSinking(navigator.State))
            controller.Stop(now, BurnEnd.TooLow);
    }

    private void Finish(in BurnOutcome<T> burn)
    {
        if (burn.End is not (BurnEnd.Completed or BurnEnd.Uncounted or BurnEnd.TooLow))
        {
            downlink.Raise(burn.End switch
            {
                BurnEnd.EngineFailed => EventCode.NoIgnition,
                BurnEnd.OutOfPropellant => EventCode.PropellantExhausted,
                _ => EventCode.IgnitionMissed,
            });
        }

        craft.MainEngineHasFailed |= burn.End == BurnEnd.EngineFailed && engine == EngineKind.Main;
        craft.ThrustersHaveFailed |= burn.End == BurnEnd.EngineFailed && engine == EngineKind.Thrusters;
        hadTrouble |= burn.End != BurnEnd.Completed || burn.WasTimed || burn.WasOffNominal
            || navigator.State.Time > steering.PlannedCutoff.Time + rules.As<T>(FlightRule.LongestDelay);
        Pass(burn);
    }

    private void Pass(in BurnOutcome<T> burn)
    {
        StandDown();
        if (sequencer.Extra is null && (burn.End == BurnEnd.Completed || burn.HasThrust))
            keeper.Flown(sequencer.Step, navigator.State);
        if (burn.WasTimed)
            keeper.Doubt();
        sequencer.Recovery.Passed(navigator.State, burn);
    }
}
