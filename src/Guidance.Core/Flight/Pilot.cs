using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;
using Guidance.Core.Units;

namespace Guidance.Core.Flight;

/// <summary>Takes the itinerary's next burn through its life: solve it, solve it again shortly before, arm it, fly it.</summary>
internal sealed class Pilot<T> where T : struct, IScalar<T>
{
    private readonly Itinerary<T> itinerary;
    private readonly Craft<T> craft;
    private readonly Navigator<T> navigator;
    private readonly Downlink downlink;
    private readonly Planner<T> planner;
    private readonly BurnController<T> controller;
    private readonly Steering<T> steering;
    private MissionLoad mission;
    private Activity activity;
    private EngineKind engine;

    /// <summary>The latest solution of the next burn.</summary>
    private Burn<T>? planned;

    public Pilot(
        OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, Itinerary<T> itinerary, Craft<T> craft, Navigator<T> navigator, Downlink downlink)
    {
        (this.itinerary, this.craft, this.navigator, this.downlink) = (itinerary, craft, navigator, downlink);
        planner = new(ephemeris, tableau, downlink);
        controller = new(ephemeris, craft, navigator, downlink);
        steering = new(planner, controller, craft);
    }

    private enum Activity
    {
        Waiting,
        Solving,
        Burning,
    }

    public bool IsBusy => activity != Activity.Waiting;

    public long Evaluations => planner.Evaluations;

    public EngineCommand? Command => controller.Command;

    public Duration? NextIgnitionAt =>
        planned is { } burn ? Duration.Of(burn.Ignition) : IsCorrection ? Duration.Of(itinerary.NextAt) : null;

    /// <summary>The last solve of a burn begins this long before it, on the best state there will be.</summary>
    private static T Lead => Scaled<T>.Minutes(5);

    /// <summary>A solve takes seconds, so it must not choose an ignition sooner than this.</summary>
    private static T SolveTime => Scaled<T>.Seconds(30);

    private bool IsCorrection => itinerary.Next is Manoeuvre.OutboundCorrection or Manoeuvre.ReturnCorrection;

    private bool ThrustersWillDo => IsCorrection || itinerary.Next == Manoeuvre.Circularisation;

    private T SolveAt => (planned is { } burn ? burn.Ignition : itinerary.NextAt) - Lead;

    private Situation<T> Situation => new(navigator.State, craft.Rocket(engine), craft.SunlightArea);

    public void Start(in MissionLoad load)
    {
        mission = load;
        planner.Load(load);
        StandDown();
    }

    /// <summary>Drops whatever is in hand, engine included.</summary>
    public void StandDown()
    {
        (activity, planned) = (Activity.Waiting, null);
        controller.Reset();
    }

    public Firing<T>? FiringBetween(Duration from, Duration until) => controller.FiringBetween(from, until);

    /// <summary>When the pilot next has something to do; none if never.</summary>
    public Duration? NextFrameAt(Duration now) => activity switch
    {
        Activity.Solving => now,
        Activity.Burning => controller.NextFrameAt(now),
        _ => itinerary.Next == Manoeuvre.None ? null : Duration.Of(SolveAt),
    };

    public void Cycle(Duration previous, Duration now, bool safed)
    {
        if (activity == Activity.Burning)
        {
            Fly(previous, now, safed);
            return;
        }

        bool due = activity == Activity.Waiting && itinerary.Next != Manoeuvre.None && now >= Duration.Of(SolveAt);
        if (due && navigator.IsCurrent)
            BeginSolve(ThrustersWillDo && craft.MainEngineHasFailed ? EngineKind.Thrusters : EngineKind.Main);
        if (activity == Activity.Solving && planner.Advance(craft.DeltaVLeft(engine)) is { } status)
            Conclude(status);
    }

    private bool IsTooShortForMainEngine(in Burn<T> burn) =>
        ThrustersWillDo && engine == EngineKind.Main && craft.Rocket(engine).BurnTime(burn.Size) < Scaled<T>.Seconds(1);

    private void BeginSolve(EngineKind kind)
    {
        (activity, engine) = (Activity.Solving, kind);
        T soonest = navigator.State.Time + SolveTime, from = Scalar.Max(itinerary.NextAt, soonest);
        Burn<T>? earlier = planned is { } burn && burn.Ignition > soonest ? burn : null;
        bool freeReturn = mission.Perilune.Arrival is null;
        LunarOrbitTarget stay = mission.LunarOrbit.GetValueOrDefault();
        T apoluneRadius = Bodies<T>.MoonRadius + stay.ApoluneAltitude.As<T>();
        if (itinerary.Next == Manoeuvre.OutboundCorrection && itinerary.EntersOrbit)
            planner.AllowForBraking(craft.Rocket(EngineKind.Main), apoluneRadius);

        switch (itinerary.Next)
        {
            case Manoeuvre.Injection when earlier is { } injection:
                planner.RefineInjection(Situation, injection, freeReturn);
                break;
            case Manoeuvre.Injection:
                T earliest = Scalar.Max(mission.EarliestIgnition.As<T>(), soonest);
                planner.FindInjection(Situation, new(earliest, mission.LatestIgnition.As<T>(), freeReturn, mission.FreePitch));
                break;
            case Manoeuvre.LunarOrbitInsertion:
                planner.FindLunarOrbit(Situation, apoluneRadius);
                break;
            case Manoeuvre.Circularisation:
                planner.FindLunarOrbit(Situation, null);
                break;
            case Manoeuvre.TransEarthInjection when earlier is { } departure:
                planner.RefineTransEarthInjection(Situation, departure);
                break;
            case Manoeuvre.TransEarthInjection:
                planner.FindTransEarthInjection(Situation, from, stay.ReturnTransfer.As<T>());
                break;
            default:
                planner.FindCorrection(itinerary.Next, Situation, new(null, from, default));
                break;
        }
    }

    private void Conclude(SolveStatus status)
    {
        Trial<T> solution = planner.Solution;
        bool negligible = solution.Burn.Size < mission.SmallestCorrection.As<T>() || !(solution.Burn.Size > 0);
        if (status == SolveStatus.Converged && !negligible && IsTooShortForMainEngine(solution.Burn))
        {
            BeginSolve(EngineKind.Thrusters);
            return;
        }

        downlink.Send(planner.Report(itinerary.Next, status, engine));
        if (status != SolveStatus.Converged)
        {
            // A failed refinement or a lost chance may leave another; a search that found nothing would find it again.
            downlink.Raise(status == SolveStatus.ArithmeticFault ? EventCode.ArithmeticFault : EventCode.NoSolution, (int)status);
            Pass(achieved: false, worthRetrying: planned is not null || itinerary.Next != Manoeuvre.Injection);
            return;
        }

        if (itinerary.Next is not (Manoeuvre.LunarOrbitInsertion or Manoeuvre.Circularisation))
            itinerary.Expect(solution.End.Time);
        if (negligible)
        {
            downlink.Raise(EventCode.CorrectionSkipped, Scaled<T>.InMillimetresPerSecond(solution.Burn.Size));
            Pass(achieved: true, worthRetrying: false);
            return;
        }

        (planned, activity) = (solution.Burn, Activity.Waiting);
        if (solution.Burn.Ignition - navigator.State.Time < 2 * Lead)
            Arm(solution);
    }

    private void Arm(in Trial<T> solution)
    {
        activity = Activity.Burning;
        controller.Arm(solution.Burn, engine);
        steering.Begin(solution);
        downlink.Raise(EventCode.BurnArmed, (int)itinerary.Next);
    }

    private void Fly(Duration previous, Duration now, bool safed)
    {
        bool hadLit = controller.HasLit;
        if (controller.Cycle(previous, now, safed) is { } end)
        {
            Finish(end);
            return;
        }

        if (controller.HasLit && !hadLit)
        {
            downlink.Raise(EventCode.Ignition, (int)itinerary.Next);
            itinerary.Ignited();
        }

        steering.Cycle(navigator.State);
    }

    private void Finish(BurnEnd end)
    {
        if (end != BurnEnd.Completed)
        {
            downlink.Raise(end switch
            {
                BurnEnd.Missed => EventCode.IgnitionMissed,
                BurnEnd.EngineFailed => EventCode.NoIgnition,
                _ => EventCode.PropellantExhausted,
            });
        }

        craft.MainEngineHasFailed |= end == BurnEnd.EngineFailed && engine == EngineKind.Main;
        bool nearlyDone = controller.DeltaVToGo.Length() * 30 < planned.GetValueOrDefault().Size;
        Pass(achieved: end == BurnEnd.Completed || nearlyDone, worthRetrying: end != BurnEnd.OutOfPropellant);
    }

    private void Pass(bool achieved, bool worthRetrying)
    {
        StandDown();
        itinerary.Passed(navigator.State, achieved, worthRetrying);
    }
}
