using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;

namespace Guidance.Ground.Loads;

/// <summary>
/// A whole plan solved on the ground. The flight computer itself flies it, on a craft with no errors and with no measurements,
/// so what is printed is what the same code will do in flight.
/// </summary>
public sealed class PlanRehearsal
{
    private readonly RehearsedStep[] steps;
    private readonly List<RehearsedStep> extras = [];
    private readonly List<StatusReport> statuses = [];
    private readonly IdealCraft craft;
    private readonly FlightPlan plan;
    private readonly Epoch start;
    private int inHand;
    private SolutionReport? extraSolution;
    private Duration? cutoff;

    /// <summary>Why the last solve of the step in hand failed. The computer may yet try again.</summary>
    private string? setback;

    private PlanRehearsal(Upload upload)
    {
        (plan, start) = (upload.Plan, upload.Epoch);
        steps = [.. plan.MainSteps.Select(step => new RehearsedStep(plan.Names[step.Index], step))];
        craft = new(plan, OnboardEphemeris<Float64>.Of([.. upload.Sky]));
    }

    /// <summary>The mission's own steps, its end included, with the burns that the computer adds.</summary>
    public IReadOnlyList<RehearsedStep> Steps => [.. extras.Concat(steps).OrderBy(step => step.Step.Index)];

    /// <summary>The planned path: one for each cycle.</summary>
    public IReadOnlyList<StatusReport> Statuses => statuses;

    /// <summary>The step at which the plan cannot go on, if there is one.</summary>
    public RehearsedStep? Failure => Array.Find(steps, step => step.Fate == StepFate.Failed);

    public double DeltaVMS => Steps.Sum(step => step.DeltaVMS);

    /// <summary>In the last vehicle.</summary>
    public double PropellantLeftKg => craft.PropellantKg;

    /// <summary>What the main engine could make of that.</summary>
    public double DeltaVLeftMS => craft.DeltaVLeftMS;

    public Epoch? Perilune { get; private set; }

    /// <summary>Where the capsule can come down, if the plan has one and gets as far as the air.</summary>
    public FootprintReport? Footprint { get; private set; }

    /// <exception cref="InputException">The computer refuses the load.</exception>
    public static PlanRehearsal Run(Upload upload, ScalarKind scalar = ScalarKind.Float64)
    {
        var rehearsal = new PlanRehearsal(upload);
        var computer = new LoadedComputer(upload, scalar);
        for (Duration time = default; !rehearsal.IsOver; time = computer.Status!.Value.NextFrameAt)
        {
            foreach (object message in computer.Require(rehearsal.craft.InputAt(time)))
                rehearsal.Take(message, time);
        }

        return rehearsal;
    }

    private bool IsOver => steps.Length == 0 || steps[^1].Fate == StepFate.Done || Failure is not null;

    private void Take(object message, Duration now)
    {
        if (IsOver)
            return;

        switch (message)
        {
            case StepReport report when setback is not null && report.Step != inHand:
                Fail(setback);
                break;
            case StepReport report:
                inHand = Math.Min(report.Step, steps.Length - 1);
                break;
            case SolutionReport extra when extra.Manoeuvre != steps[inHand].Step.Manoeuvre:
                extraSolution = extra;
                break;
            case SolutionReport { Status: SolveStatus.Converged } solution:
                (setback, extraSolution) = (null, null);
                steps[inHand] = steps[inHand] with { Solution = solution, Epoch = start + solution.Ignition };
                break;
            case SolutionReport failed:
                (setback, extraSolution) = (SolveFailure.For(failed, craft.DeltaVLeftMS), null);
                steps[inHand] = steps[inHand] with { Solution = failed, DeltaVLeftMS = craft.DeltaVLeftMS };
                break;
            case AscentCommand orders:
                craft.Obey(orders);
                cutoff = orders.CutoffAt ?? cutoff;
                break;
            case FootprintReport footprint:
                Take(footprint);
                break;
            case EventReport report:
                Take(report);
                break;
            case PlanReport { LastDrop: var drop } when drop < steps.Length && steps[drop].Fate == StepFate.NotReached:
                Finish(drop, StepFate.Done, now);
                craft.Drop(steps[drop].Step);
                steps[drop] = steps[drop] with { MassKg = craft.MassKg };
                break;
            case StatusReport status:
                statuses.Add(status);
                craft.Obey(status);
                break;
        }
    }

    /// <summary>The ideal craft feels no entry, so the entry is judged by the footprint that the computer predicts.</summary>
    private void Take(FootprintReport footprint)
    {
        Footprint = footprint;
        if (EntryFailure.For(footprint, plan) is { } problem)
        {
            Fail(problem);
            return;
        }

        Finish(inHand, StepFate.Done, footprint.Time);
        Finish(steps.Length - 1, StepFate.Done, footprint.SplashdownAt);
    }

    private void Take(EventReport report)
    {
        switch (report.Code)
        {
            case EventCode.Cutoff when extraSolution is { } extra:
                PlanStep row = steps[inHand].Step with { Action = StepAction.Burn, Manoeuvre = extra.Manoeuvre };
                var burn = new RehearsedStep(ExtraBurns.NameOf(extra.Manoeuvre), row) { IsExtra = true, Solution = extra };
                extras.Add(Finished(burn, StepFate.Done, extra.Ignition));
                break;
            case EventCode.Cutoff or EventCode.CorrectionSkipped:
                Finish(inHand, report.Code == EventCode.Cutoff ? StepFate.Done : StepFate.Negligible, report.Time);
                break;
            case EventCode.OrbitOutOfReach:
                setback = FormattableString.Invariant($"the propellant runs out about {report.Detail} m/s short of the orbit.");
                break;
            case EventCode.OrbitInsertion:
                setback = null;
                Finish(inHand, StepFate.Done, cutoff ?? report.Time);
                break;
            case EventCode.Perilune:
                Perilune = start + report.Time;
                if (steps.FirstOrDefault(step => step.Step.Action == StepAction.Wait) is { } wait)
                    Finish(wait.Step.Index, StepFate.Done, report.Time);
                break;
            case EventCode.PhaseChanged when report.Detail == (int)Phase.Complete:
                Finish(steps.Length - 1, StepFate.Done, report.Time);
                break;
            case EventCode.PhaseChanged when report.Detail == (int)Phase.Safe:
                Fail($"the craft hits the Earth or the Moon, or misses the entry corridor, at {start + report.Time}.");
                break;
            case EventCode.SkyExpired:
                Fail($"it has not come by {start + report.Time}, where the uplinked Moon and Sun end.");
                break;
            case EventCode.MissionAborted:
                Fail("the burn does not leave the craft in lunar orbit.");
                break;
            case EventCode.PropellantExhausted or EventCode.ArithmeticFault when steps[inHand].Solution is not null:
                Fail(report.Code == EventCode.PropellantExhausted ? "the tanks run dry before cutoff." : "a number overflowed.");
                break;
        }
    }

    private void Finish(int step, StepFate fate, Duration time) => steps[step] = Finished(steps[step], fate, time);

    private RehearsedStep Finished(RehearsedStep step, StepFate fate, Duration time) => step with
    {
        Fate = fate,
        Epoch = step.Epoch ?? start + time,
        MassKg = craft.MassKg,
        PropellantLeftKg = craft.PropellantKg,
        DeltaVLeftMS = craft.DeltaVLeftMS,
    };

    private void Fail(string problem) =>
        steps[inHand] = steps[inHand] with { Fate = StepFate.Failed, Problem = setback ?? problem };
}
