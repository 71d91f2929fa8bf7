using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;
using static System.FormattableString;

namespace TelemetrySim.Planning.Advice;

/// <summary>A part of a plan that costs far more than it would if the orbit before it lay just right.</summary>
/// <param name="Step">Its chief burn.</param>
/// <param name="CostMS">With the burns that share its work.</param>
/// <param name="IdealMS">Of one burn by the same engine, in the plane and about the low point, to the same energy.</param>
/// <param name="Cause">As the end of a sentence.</param>
internal sealed record Overpayment(RehearsedStep Step, double CostMS, double IdealMS, string Cause)
{
    /// <summary>A departure is allowed more, since few lunar orbits hold the way home.</summary>
    private const double AllowedMS = 150, AllowedForDepartureMS = 400;

    public static IEnumerable<Overpayment> In(PlanRehearsal rehearsal) =>
        from step in rehearsal.Steps
        where step is { DeltaVMS: > 0, IsExtra: false, Step.HasOwnGoal: true }
        let costly = Weigh(step, BurnsFor(step, rehearsal), rehearsal)
        where costly?.CostMS
            > costly?.IdealMS + (step.Step.Manoeuvre == Manoeuvre.TransEarthInjection ? AllowedForDepartureMS : AllowedMS)
        select ForTheSite(costly, rehearsal) ?? costly;

    private static RehearsedStep[] BurnsFor(RehearsedStep step, PlanRehearsal rehearsal) =>
    [
        .. rehearsal.Steps.Where(each =>
            each.Step.GoalStep == step.Step.Index && each.DeltaVMS > 0 && each.Step.Manoeuvre != Manoeuvre.OrbitTrim),
    ];

    /// <summary>None unless most of the excess goes when the place of splashdown is left open.</summary>
    private static Overpayment? ForTheSite(Overpayment costly, PlanRehearsal rehearsal)
    {
        if (costly.Step.Step.Goal.Kind != GoalKind.Entry || rehearsal.WithoutSite() is not { Failure: null } open)
            return null;
        double openMS = BurnsFor(costly.Step, open).Sum(burn => burn.DeltaVMS);
        return 2 * (costly.CostMS - openMS) > costly.CostMS - costly.IdealMS
            ? costly with { IdealMS = openMS, Cause = "it moves the time and the plane of entry to reach the splashdown target" }
            : null;
    }

    private static Overpayment? Weigh(RehearsedStep step, RehearsedStep[] burns, PlanRehearsal rehearsal)
    {
        (FlightPlan plan, Ephemeris ephemeris) = (rehearsal.Flight.Plan, rehearsal.Flight.Setup.Ephemeris);
        SolutionReport solution = step.Solution.GetValueOrDefault();
        double costMS = burns.Sum(burn => burn.DeltaVMS);
        if (solution.Manoeuvre == Manoeuvre.ReturnCorrection)
        {
            return rehearsal.Perilune is not null && GoalIsTheCorridorAlone(step.Step.Goal)
                ? new(step, costMS, 0, "the pass is far from a free return")
                : null;
        }

        if (solution.Manoeuvre is not (Manoeuvre.Injection or Manoeuvre.TransEarthInjection))
            return null;

        bool isLunar = solution.Manoeuvre == Manoeuvre.TransEarthInjection;
        Epoch start = Epoch.FromJ2000(plan.Load.EpochSinceJ2000);
        StateVector Relative(Duration time, Quantity3<Length> position, Quantity3<Speed> velocity) =>
            StateVector.Of(start + time, position, velocity).RelativeTo(isLunar ? ephemeris.MoonState(start + time) : default);

        StatusReport before = rehearsal.Statuses.Last(status => status.Time <= burns[0].Solution?.Ignition);
        StateVector orbit = Relative(before.Time, before.Position, before.Velocity);
        StateVector cutoff = Relative(solution.Ignition + solution.BurnTime, solution.CutoffPosition, solution.CutoffVelocity);
        Engine engine = plan.VehicleAt(step.Step.Index).Main;
        var ideal = new CoplanarBurn(
            isLunar ? Moon.GmKm3S2 : Earth.GmKm3S2, engine.Thrust.Si / before.Mass.Si / 1000, engine.ExhaustSpeed.Si / 1000);
        double idealMS = 1000 * ideal.DeltaVKmS(orbit, cutoff);
        if (isLunar)
            return new(step, costMS, idealMS, "the lunar orbit lies badly for the way home");

        Vector3d normal = orbit.PositionKm.Cross(orbit.VelocityKmS).Unit, moon =
            ephemeris.MoonPositionKm(start + solution.Arrival);
        double offDeg = Math.Abs(PortableMath.Asin(moon.Unit.Dot(normal))) / PortableMath.RadiansPerDegree;
        double acrossPlaneMS = costMS - step.DeltaVMS * PortableMath.Cos(solution.Yaw.Si);
        return new(step, costMS, idealMS, acrossPlaneMS > (costMS - idealMS) / 2
            ? Invariant($"at arrival the Moon is {offDeg:0.0} deg out of the parking orbit's plane")
            : "the Moon is not opposite perigee, so the burn is far from it");
    }

    private static bool GoalIsTheCorridorAlone(GoalValues goal) =>
        GoalCatalogue.Of(goal.Kind).ArrivalTime(goal) is null;
}
