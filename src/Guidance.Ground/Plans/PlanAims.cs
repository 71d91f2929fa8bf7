using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Ground.Plans;

/// <summary>Where on the Moon to hit. East is positive.</summary>
internal sealed record ImpactAim(double LatitudeRadians, double LongitudeRadians);

/// <summary>A point to pass, Earth-centred in the ICRF, and the step whose goal it is.</summary>
internal sealed record WaypointAim(int Step, Duration Time, Vector3d PositionKm);

/// <summary>The places and times that a plan's own steps ask for.</summary>
internal static class PlanAims
{
    extension(FlightPlan plan)
    {
        /// <summary>The coast on which its own steps end.</summary>
        public Phase LastCoast => plan.MainSteps.LastOrDefault().PhaseBefore;

        /// <summary>The one that flies a step of its own, or is dropped by it.</summary>
        public Vehicle VehicleAt(int step) =>
            plan.Vehicles[plan.MainSteps.Take(step).Count(each => each.Action == StepAction.DropStage)];

        public bool ComesHome => plan.LastCoast == Phase.ReturnCoast;

        /// <summary>None unless the flight is to end on the Moon.</summary>
        public ImpactAim? Impact => LastAim(plan) is { Kind: GoalKind.Impact } goal && LunarImpact.Site(goal) is var (north, east)
            ? new(north.Si, east.Si)
            : null;

        /// <summary>Of the impact or the entry that ends the flight, if the plan gives it.</summary>
        public Duration? FinalArrival => LastAim(plan) is { Kind: GoalKind.Impact or GoalKind.Entry } goal
            ? GoalCatalogue.Of(goal.Kind).ArrivalTime(goal)
            : null;

        public IEnumerable<WaypointAim> Waypoints =>
            from step in plan.MainSteps
            where step is { HasOwnGoal: true, Goal.Kind: GoalKind.Waypoint }
            select new WaypointAim(step.Index, Waypoint.Arrival(step.Goal), Vector3d.SiOf(Waypoint.Position(step.Goal)) / 1000);
    }

    private static GoalValues LastAim(FlightPlan plan) =>
        plan.MainSteps.LastOrDefault(step => step.HasOwnGoal && step.Goal.Kind != GoalKind.DeltaV).Goal;
}
