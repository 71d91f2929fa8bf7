using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>Watches an orbit between the plan's burns: that it is the one asked for, and that it keeps off the ground.</summary>
internal sealed class OrbitMonitor<T> where T : struct, IScalar<T>
{
    /// <summary>Thrusters raise a perigee by about 40 km in each.</summary>
    private const byte MostRaises = 8;

    private readonly FlightRules rules;
    private readonly ApsisForecast<T> forecast;
    private readonly OrbitGoalMonitor<T> goal;
    private readonly LowPointMonitor<T> lowPoint;
    private readonly LaunchPlaneMonitor<T> plane = new();

    /// <summary>Of the perigee, since the mission was given up.</summary>
    private byte raises;

    public OrbitMonitor(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, FlightTables tables)
    {
        rules = tables.Rules;
        forecast = new(ephemeris, tableau);
        goal = new(ephemeris, forecast, tables);
        lowPoint = new(ephemeris, forecast, tables);
    }

    public long Evaluations => forecast.Evaluations;

    public OrbitMemory Save() =>
        new(lowPoint.PeriluneRadius is { } low ? Quantity<Length>.Of(low) : null, goal.Save(), plane.Save(), raises);

    public void Restore(in OrbitMemory saved)
    {
        lowPoint.Reset(saved.PeriluneRadius?.As<T>());
        goal.Restore(saved.Goal);
        plane.Restore(saved.Plane);
        raises = saved.Raises;
    }

    /// <summary>A flight does not end while its last orbit is still in question, or would not last.</summary>
    public bool HoldsTheEnd(in PlanView<T> plan, in NavState<T> navigation, in VehicleState<T> vehicle) =>
        (plan.Step.Action == StepAction.End && Pursues(plan) && (goal.IsInQuestion(navigation) || plane.IsMissed))
        || MustRaise(plan, navigation.Craft, vehicle);

    public void NoteAscent(in AscentTarget target, in NavState<T> navigation) => goal.NoteAscent(target, navigation);

    /// <summary>At every frame, since trims may follow the climb without a break.</summary>
    public void WatchPlane(in PlanView<T> plan, in AscentTarget target, in NavState<T> navigation)
    {
        if (plan.State is { Step: > 0, LastGoalStep: 0 })
            plane.Look(target, navigation, navigation.Craft.Time - plan.State.EndedAt[0].GetValueOrDefault());
        else
            plane.Restore(null);
    }

    public void NoteBurn(in PlanView<T> plan, in BurnOutcome<T> burn, in StateVector<T> craft)
    {
        if (plan.State.Extra is not null)
        {
            if (burn.WasFlown)
                goal.NoteTrim();
            return;
        }

        goal.NoteBurn(plan.Step, burn, craft, lowPoint.PeriluneRadius);
        if (burn.WasFlown)
            lowPoint.Reset(PeriluneAskedBy(plan.Step));
    }

    /// <summary>What is wrong with the orbit, if anything, with the burn that would mend it.</summary>
    /// <param name="plan">With no burn in hand.</param>
    /// <param name="navigation">Of a coasting craft.</param>
    /// <param name="vehicle">What there is to trim with.</param>
    /// <param name="ignition">Of the current step's burn, if that is known.</param>
    public Finding<T>? Check(in PlanView<T> plan, in NavState<T> navigation, in VehicleState<T> vehicle, T? ignition)
    {
        if (MustRaise(plan, navigation.Craft, vehicle))
        {
            raises++;
            ExtraBurn raise = Trims.ToSafety(new Conic<T>(Bodies<T>.EarthGm, navigation.Craft), vehicle, rules);
            return new(FindingKind.OrbitOffTarget) { Trim = raise };
        }

        if (!plan.State.HasAborted)
            raises = 0;
        Body body = plan.State.Phase == Phase.LunarOrbit ? Body.Moon : Body.Earth;
        if (Pursues(plan) && CheckGoal(body, navigation, vehicle, plan.Step.Trigger.IsTimed ? ignition : null) is { } found)
            return found;

        // A flight that is about to end in the Earth orbit that it asked for is not moved out of it.
        T? due = plan.Step.Action != StepAction.End ? ignition ?? plan.State.DueAt.GetValueOrDefault()
            : body == Body.Earth && Pursues(plan) && !goal.IsOpen ? plan.State.DueAt
            : null;
        bool circularises = plan.Step is { HasOwnGoal: true, Goal.Kind: GoalKind.Circular, Trigger.Kind: TriggerKind.Perilune };
        return plan.State.Phase switch
        {
            Phase.LunarOrbit => lowPoint.Check(navigation.Craft, vehicle, ignition, circularises ? due : null),
            Phase.ParkingOrbit => lowPoint.CheckParking(navigation.Craft, vehicle.SunlightArea, navigation.VentBraking, due),
            _ => null,
        };
    }

    /// <summary>A craft whose mission is given up in Earth orbit will wait there, so that orbit is first made to last.</summary>
    private bool MustRaise(in PlanView<T> plan, in StateVector<T> craft, in VehicleState<T> vehicle) =>
        plan.Step is { Action: StepAction.End, PhaseDuring: Phase.Safe } && plan.State.Phase.IsEarthOrbit
        && raises < MostRaises && !vehicle.IsOutOfPropellant && SafeOrbit<T>.IsTooLow(craft);

    private Finding<T>? CheckGoal(Body body, in NavState<T> navigation, in VehicleState<T> vehicle, T? busyAt) =>
        goal.Check(body, navigation, vehicle, busyAt)
        ?? (plane.IsMissed && !goal.IsOpen ? FindingKind.OrbitOutOfReach : (Finding<T>?)null);

    private T? PeriluneAskedBy(in PlanStep step) =>
        step is { HasOwnGoal: true, Goal.Kind: GoalKind.Perilune } ? Bodies<T>.MoonRadius + T.FromWire(step.Goal[0] ?? 0)
        : step.PhaseBefore.IsEarthOrbit ? null
        : goal.WantedLowRadius;

    /// <summary>
    /// Not while a step still has tries of its own, nor in an abort. A craft that is to leave the Earth does so from whatever
    /// orbit it is in.
    /// </summary>
    private static bool Pursues(in PlanView<T> plan) => plan.State is { Retries: 0, HasAborted: false }
        && (plan.State.Phase == Phase.LunarOrbit || (plan.State.Phase.IsEarthOrbit && plan.LastCoast.IsEarthOrbit));
}
