using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;
using TelemetrySim.Truth;

namespace TelemetrySim.Flights.Judging;

/// <summary>
/// Goes through a plan's steps in order, and finds in the truth what met each. A goal is matched to burns by what they did, not
/// by what the computer called them, so any flight code is judged alike.
/// </summary>
internal sealed class PlanAudit(FlightResult flight, TruePath path)
{
    private readonly FlightPlan plan = flight.Plan;
    private readonly Burn[] burns = [.. flight.Burns];
    private readonly Schedule schedule = new(flight.Setup.Upload.Epoch);
    private readonly OrbitGoals orbits = new(flight, path);

    /// <summary>The first burn that no step has accounted for.</summary>
    private int next;

    /// <summary>Where the last orbit goal left the craft, if it was met.</summary>
    private StateVector? settled;

    private IEnumerable<Burn> Unclaimed => burns.Skip(next);

    public List<Requirement> Requirements()
    {
        PlanStep[] steps = [.. plan.MainSteps.Where(step => !flight.StepsSkipped.Contains(step.Index))];
        Requirement[] all =
        [
            .. from step in steps
               from each in Of(step)
               select each with { Step = plan.Names[step.Index], StepIndex = step.Index },
        ];

        // A goal that moves one apsis leaves the other standing. One that leaves the orbit, or enters one, replaces all before.
        int lastChange = steps.LastOrDefault(step => step.HasOwnGoal && step.Manoeuvre is not
            (Manoeuvre.OrbitChange or Manoeuvre.Circularisation)).Index;
        return
        [
            .. all.Select((each, index) => each with
            {
                Lasts = each.Lasts ?? (each.StepIndex >= lastChange && all[(index + 1)..].All(later => later.Name != each.Name)),
            }),
        ];
    }

    // These two switches have no default, so that an action or a goal that is added without its requirements does not compile.
#pragma warning disable CS8524
    private Requirement[] Of(PlanStep step) => step.Action switch
    {
        StepAction.Burn => OfGoal(step, plan.Steps[step.GoalStep].Goal),
        StepAction.Ascend => Ascent(step),
        StepAction.DropStage or StepAction.DropMass => Drop(step),
        StepAction.Wait => Wait(step),
        StepAction.Enter => [.. Arrivals.Splashdown(flight)],
        StepAction.End => [.. orbits.Kept(settled, Unclaimed), .. schedule.EndTime(step, path.Last.Epoch)],
    };

    private Requirement[] OfGoal(PlanStep step, GoalValues goal) => goal.Kind switch
    {
        GoalKind.Apogee or GoalKind.Perigee or GoalKind.Apolune or GoalKind.Perilune => Match(step, orbits.Apsis(goal)),
        GoalKind.Capture => Match(step, orbits.LunarOrbit(goal)),
        GoalKind.Circular => Match(step, orbits.Circular(step)),
        GoalKind.DeltaV => Match(step, orbits.DeltaV(goal)),
        GoalKind.LunarPass => Departure(step, () => new PassGoal(flight, path, goal).Requirements()),
        GoalKind.Impact => Departure(step, () => Arrivals.Impact(flight)),
        GoalKind.Waypoint => [.. Arrivals.Waypoint(flight, step.Index)],
        GoalKind.Entry or GoalKind.QuickestReturn => Return(step, goal),
    };
#pragma warning restore CS8524

    private Requirement[] Ascent(PlanStep step)
    {
        Epoch? inserted = flight.Setup.Upload.Epoch + flight.OrbitInsertion?.Time;
        AscentTarget target = plan.LaunchRows[0].Target.GetValueOrDefault();
        if (inserted is not { } epoch)
            return orbits.Launch(target)(new([], null));

        Requirement[] reached = Nearest(epoch + OrbitGoals.Settling, orbits.Launch(target)).Requirements;
        schedule.NoteEnd(step, epoch, epoch);
        return reached;
    }

    private Requirement[] Drop(PlanStep step)
    {
        if (schedule.Due(step) is { Opens: var opens, Closes: { } closes })
            schedule.NoteEnd(step, opens, closes);
        bool isDone = flight.StepsDropped.Contains(step.Index);
        return [new("separation", "done", isDone ? "done" : "left undone", isDone)];
    }

    private Requirement[] Wait(PlanStep step)
    {
        if (flight.Perilune is { Epoch: var epoch })
            schedule.NoteEnd(step, epoch, epoch);
        return [];
    }

    /// <summary>A goal that is judged on the orbit just after its burns.</summary>
    private Requirement[] Match(PlanStep step, OrbitTest test)
    {
        Epoch due = schedule.Due(step)?.Opens ?? ApsisDue(step);
        (Burn[] flown, Requirement[] reached) = Nearest(due, test);
        if (!reached.All(each => each.Met))
            return reached;

        Burn[] own = [.. flown.SkipWhile(burn => step.Goal.Kind == GoalKind.Capture && burn != path.Capture)];
        if (own.Length > 0)
            schedule.NoteEnd(step, own[0].Cutoff, own[^1].Cutoff);
        return [.. reached, .. schedule.BurnTime(step, own)];
    }

    /// <summary>About when a step at an apsis was due. Only a goal that was met without a burn is judged then.</summary>
    private Epoch ApsisDue(PlanStep step)
    {
        StateVector coast = next > 0 ? burns[next - 1].After : flight.Trajectory[0][0];
        double periodS = path.About(path.Ruling(coast), coast).Period;
        return (schedule.AnchorOf(step) is { } anchor && step.Trigger.Orbits > 0 ? anchor : coast.Epoch)
            .AddSeconds(double.IsFinite(periodS) ? step.Trigger.Orbits * periodS : 0);
    }

    /// <summary>
    /// Claims the fewest burns that meet a goal. If no run of them does, it claims none, and gives the nearest miss.
    /// </summary>
    /// <param name="due">When the goal is looked at in the coast before any of them.</param>
    private (Burn[] Flown, Requirement[] Requirements) Nearest(Epoch due, OrbitTest test)
    {
        Epoch coastBegins = next > 0 ? burns[next - 1].After.Epoch : flight.Trajectory[0][0].Epoch;
        Epoch coastEnds = next < burns.Length ? burns[next].Ignition : path.Last.Epoch;
        Epoch inCoast = Epoch.Min(Epoch.Max(due, coastBegins), coastEnds);
        List<Requirement[]> misses = [];
        for (int end = next; end <= burns.Length; end++)
        {
            var arc = new Arc(burns[next..end], end > next ? burns[end - 1].After : flight.At(inCoast));
            Requirement[] reached = test(arc);
            if (reached.All(each => each.Met))
            {
                (next, settled) = (end, arc.Craft);
                return (arc.Burns, reached);
            }

            misses.Add(reached);
        }

        settled = null;
        return ([], misses.MinBy(miss => miss.Max(each => each.Excess))!);
    }

    /// <summary>A goal at the Moon. One that a later such goal replaces was only aimed at, but its burn is still due.</summary>
    private Requirement[] Departure(PlanStep step, Func<IEnumerable<Requirement>> arrival)
    {
        if (!step.HasOwnGoal)
            return [];
        Burn? injection = step.Trigger.IsTimed ? null
            : Unclaimed.TakeWhile(burn => path.Ruling(burn.Before) == Body.Earth).MaxBy(burn => burn.DeltaVMS);
        return [.. Claim(step, injection), .. IsReplaced(step, GoalKind.LunarPass, GoalKind.Impact) ? [] : arrival()];
    }

    private Requirement[] Return(PlanStep step, GoalValues goal)
    {
        if (!step.HasOwnGoal)
            return [];
        Burn? injection = step.PhaseBefore != Phase.LunarOrbit ? null
            : Unclaimed.LastOrDefault(burn => path.IsInOrbit(Body.Moon, burn.Before));
        return
        [
            .. Claim(step, injection),
            .. IsReplaced(step, GoalKind.Entry, GoalKind.QuickestReturn) ? [] : Arrivals.Entry(flight, goal, injection),
        ];
    }

    private IEnumerable<Requirement> Claim(PlanStep step, Burn? burn)
    {
        if (burn is null)
            return [];
        (next, settled) = (Array.IndexOf(burns, burn) + 1, null);
        schedule.NoteEnd(step, burn.Cutoff, burn.Cutoff);
        return schedule.BurnTime(step, [burn]);
    }

    private bool IsReplaced(PlanStep step, params GoalKind[] kinds) => plan.MainSteps.Skip(step.Index + 1)
        .Any(later => later.HasOwnGoal && kinds.Contains(later.Goal.Kind) && !flight.StepsSkipped.Contains(later.Index));
}
