using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;

namespace Guidance.Ground.Plans;

/// <summary>How long a plan lasts, as far as can be told before it is solved.</summary>
internal static class Timeline
{
    private const double Day = Epoch.SecondsPerDay;
    private const double ShortestTransferS = 2.5 * Day, LongestFreeTransferS = 6 * Day;
    private const double LongestWayHomeS = 9 * Day, MarginS = 2 * Day;

    /// <summary>Thrusters may need a fortnight to leave a low lunar orbit.</summary>
    private const double ThrustersHomeS = 24 * Day;

    /// <summary>The soonest end of a flight that may use the whole of its windows. The ephemeris must reach this far.</summary>
    public static Duration EarliestEnd(FlightPlan plan) => Duration.FromSeconds(Walk(plan, generous: false).EndS);

    /// <summary>How far the ephemeris should reach: past the end, and far enough for any abort to come home.</summary>
    public static Duration EphemerisWanted(FlightPlan plan)
    {
        var (endS, periluneS) = Walk(plan, generous: true);
        double marginS = plan.MainSteps.Any(step => step.PhaseBefore == Phase.LunarOrbit) ? ThrustersHomeS : MarginS;
        return Duration.FromSeconds(Math.Max(endS + marginS, periluneS + LongestWayHomeS ?? 0));
    }

    private static (double EndS, double? PeriluneS) Walk(FlightPlan plan, bool generous)
    {
        var ends = new List<double>();
        double nowS = 0, arrivalS = 0, lastAimS = 0;
        double? periluneS = null;
        foreach (PlanStep step in plan.MainSteps)
        {
            Trigger trigger = step.Trigger;
            double originS = trigger.Anchor < ends.Count ? ends[trigger.Anchor] : 0;
            double timeS = trigger.Kind switch
            {
                TriggerKind.Time => originS + trigger.Offset.Seconds,
                TriggerKind.Window => originS + trigger.Close.Seconds,
                TriggerKind.FirstChance => originS + trigger.Offset.Seconds,
                TriggerKind.BeforeArrival => step.Action == StepAction.End ? arrivalS : nowS,
                _ when step.PhaseBefore is Phase.TranslunarCoast or Phase.ReturnCoast => arrivalS,
                _ => nowS + (generous ? Math.Max(1, (int)trigger.Orbits) * LongestPeriodS(plan, step) : 0),
            };
            ends.Add(timeS);
            nowS = step.IsCorrection || step.IsDrop ? nowS : Math.Max(nowS, timeS);
            double? givenS = GoalCatalogue.Of(step.Goal.Kind).ArrivalTime(step.Goal)?.Seconds;
            lastAimS = Math.Max(lastAimS, givenS ?? 0);
            if (step is { HasOwnGoal: true, Goal.Kind: GoalKind.LunarPass or GoalKind.Impact })
            {
                periluneS = arrivalS = givenS ?? nowS + (generous ? LongestFreeTransferS : ShortestTransferS);
            }
            else if (step is { HasOwnGoal: true, Goal.Kind: GoalKind.Entry })
            {
                arrivalS = givenS is { } entryS && !generous ? entryS
                    : !trigger.IsTimed ? nowS + EntryInterface.TransferTime(step.Goal).Seconds
                    : generous ? Math.Max(trigger.Anchor == PlanStep.None ? nowS : originS, arrivalS) + LongestWayHomeS - MarginS
                    : Math.Max(nowS, periluneS + ShortestTransferS ?? 0);
            }
            else if (generous && step is { Action: StepAction.End, PhaseBefore: Phase.LunarOrbit })
            {
                nowS += EntryInterface.TransferTime(default).Seconds;
            }
        }

        return (Math.Max(nowS, lastAimS), periluneS);
    }

    /// <summary>
    /// Of the largest orbit about its body that the start and the goals before a step can have left the craft on.
    /// </summary>
    private static double LongestPeriodS(FlightPlan plan, PlanStep step)
    {
        bool isLunar = step.PhaseBefore == Phase.LunarOrbit;
        (double gm, double radiusM, double farthestM) =
            isLunar ? (Moon.GmKm3S2 * 1e9, Moon.RadiusKm * 1e3, 6e7) : (Earth.GmKm3S2 * 1e9, Earth.EquatorialRadiusKm * 1e3, 4e8);
        (double startM, double startMS) = plan.Launch?.Target is { } orbit
            ? (orbit.Radius.Si, orbit.Speed.Si)
            : (Vector3d.SiOf(plan.Load.Start.Position).Length, Vector3d.SiOf(plan.Load.Start.Velocity).Length);
        double inverseAxis = Conic.AtApsis(gm, startM, startMS).InverseAxis;
        (double lowM, double highM) = isLunar
            ? (radiusM + (plan.Pass?.Altitude.Si ?? 0), plan.Pass is null ? farthestM / 4 : 0)
            : (radiusM, 2 / Math.Max(inverseAxis, 1 / farthestM) - radiusM);
        foreach (PlanStep earlier in plan.Steps.Take(step.Index).Where(earlier => earlier.HasOwnGoal))
        {
            double aimedM = radiusM + new Quantity<Length>(earlier.Goal[0] ?? 0).Si;
            (lowM, highM) = (earlier.Goal.Kind, isLunar) switch
            {
                (GoalKind.Apogee, false) or (GoalKind.Apolune or GoalKind.Capture, true) => (lowM, Math.Max(highM, aimedM)),
                (GoalKind.Perigee, false) or (GoalKind.Perilune, true) => (Math.Max(lowM, aimedM), highM),
                (GoalKind.Circular, _) when earlier.Trigger.Kind is TriggerKind.Apogee or TriggerKind.Apolune => (highM, highM),
                (GoalKind.DeltaV, _) => (lowM, Math.Max(highM, farthestM)),
                _ => (lowM, highM),
            };
        }

        return Conic.PeriodOf(gm, (lowM + Math.Max(lowM, highM)) / 2);
    }
}
