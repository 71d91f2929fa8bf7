using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Loads;
using Guidance.Ground.Plans;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using TelemetrySim.Flights;
using TelemetrySim.Truth;
using static System.FormattableString;

namespace TelemetrySim.Planning;

/// <summary>What is left to burn in the true vehicle.</summary>
/// <param name="DeltaVMS">By its main engine.</param>
internal readonly record struct Tanks(double MassKg, double PropellantKg, double DeltaVMS)
{
    public static Tanks Of(World world)
    {
        (double massKg, double propellantKg) = (world.State.MassKg, world.PropellantKg);
        double exhaustMS = world.Propulsion.Vehicle.Main.ExhaustSpeedMS;
        return new(massKg, propellantKg, exhaustMS * PortableMath.Log(massKg / (massKg - propellantKg)));
    }
}

/// <summary>
/// Follows a rehearsal step by step, and stops it when one fails. The computer's reports tell which step it has in hand, and why
/// that failed. The figures and the verdict are the truth's.
/// </summary>
internal sealed class RehearsalLog
{
    private readonly FlightSession session;
    private readonly RehearsedStep[] steps;
    private readonly List<RehearsedStep> extras = [];
    private readonly Epoch start;
    private int inHand;

    /// <summary>The judge then says whose goal that orbit was.</summary>
    private bool hasGivenUpOrbit;
    private SolutionReport? extraSolution;

    /// <summary>Why the last solve of the step in hand failed. The computer may yet try again.</summary>
    private string? setback;

    public RehearsalLog(FlightSession session)
    {
        (this.session, start, Tanks) = (session, session.Setup.Upload.Epoch, Tanks.Of(session.Simulator.World));
        steps = [.. session.Plan.MainSteps.Select(step => new RehearsedStep(session.Plan.Names[step.Index], step))];
        session.StatusReceived += Take;
        session.EventReceived += report => Take(report);
        session.SolutionReceived += report => Take(report);
        session.ReportReceived += Take;
        if (steps.Length == 0)
            session.Abandon("there is nothing to rehearse");
    }

    public List<StatusReport> Statuses { get; } = [];

    /// <summary>As the latest cycle left them.</summary>
    public Tanks Tanks { get; private set; }

    public FootprintReport? Footprint { get; private set; }

    private bool HasFailed => Array.Exists(steps, step => step.Fate == StepFate.Failed);

    private World World => session.Simulator.World;

    /// <summary>A capsule has none, so they stay as its service module's were.</summary>
    private Tanks TanksNow => World.Airframe is Capsule ? Tanks : Tanks.Of(World);

    /// <summary>The steps in order, once the flight has been judged.</summary>
    public RehearsedStep[] Steps(FlightResult flight)
    {
        if (steps.Length > 0 && !HasFailed)
            Conclude(flight);

        RehearsedStep Flown(RehearsedStep step, IEnumerable<Burn> burns) => step.Fate != StepFate.Done ? step : step with
        {
            DeltaVMS = burns.Sum(burn => burn.DeltaVMS),
            DurationS = burns.Any() ? burns.Sum(burn => burn.DurationS) : null,
        };
        IEnumerable<RehearsedStep> added =
            extras.Zip(flight.Burns.Where(burn => burn.Step is null), (step, burn) => Flown(step, [burn]));
        IEnumerable<RehearsedStep> own =
            steps.Select(step => Flown(step, flight.Burns.Where(burn => burn.Step == step.Step.Index)));
        return [.. added.Concat(own).OrderBy(step => step.Step.Index)];
    }

    private void Conclude(FlightResult flight)
    {
        if (flight.Outcome == FlightOutcome.Complete)
        {
            Finish(steps.Length - 1, StepFate.Done, flight.Trajectory[^1][^1].Epoch - start);
        }
        else if ((hasGivenUpOrbit && flight.Entry is null ? flight.Requirements.FirstOrDefault(each => !each.Met)
            : flight.FailedBy) is { StepIndex: { } index } unmet)
        {
            inHand = index;
            Fail($"{unmet.Shortfall}.");
        }
        else
        {
            Fail($"{flight.Reason}.");
        }
    }

    private void Take(StatusReport status)
    {
        Statuses.Add(status);
        Tanks before = Tanks;
        Tanks = TanksNow;
        foreach (int drop in session.Simulator.Dropped.Where(drop => steps.ElementAtOrDefault(drop)?.Fate == StepFate.NotReached))
            steps[drop] = Finished(steps[drop], StepFate.Done, status.Time, before) with { MassKg = Tanks.MassKg };
    }

    private void Take(object message)
    {
        if (HasFailed)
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
                (setback, extraSolution) = (SolveFailure.For(failed, Tanks.DeltaVMS), null);
                steps[inHand] = steps[inHand] with { Solution = failed, DeltaVLeftMS = Tanks.DeltaVMS };
                break;
            case FootprintReport footprint when Footprint is null:
                Footprint = footprint;
                steps[inHand] = Finished(steps[inHand], StepFate.Done, footprint.Time, Tanks);
                if (EntryFailure.For(footprint, session.Plan) is { } problem)
                    Fail(problem);
                break;
            case EventReport report:
                TakeEvent(report);
                break;
        }
    }

    private void TakeEvent(EventReport report)
    {
        switch (report.Code)
        {
            case EventCode.Cutoff when extraSolution is { } extra:
                PlanStep row = steps[inHand].Step with { Action = StepAction.Burn, Manoeuvre = extra.Manoeuvre };
                var burn = new RehearsedStep(ExtraBurns.NameOf(extra.Manoeuvre), row) { IsExtra = true, Solution = extra };
                extras.Add(Finished(burn, StepFate.Done, extra.Ignition, TanksNow));
                break;
            case EventCode.Cutoff:
                Finish(inHand, StepFate.Done, report.Time);
                break;
            case EventCode.CorrectionSkipped:
                Finish(inHand, StepFate.Negligible, report.Time);
                steps[inHand] = steps[inHand] with { DeltaVMS = steps[inHand].Solution?.DeltaV.Si ?? 0 };
                break;
            case EventCode.OrbitOutOfReach:
                setback = Invariant($"the propellant runs out about {report.Detail} m/s short of the orbit.");
                break;
            case EventCode.OrbitInsertion:
                setback = null;
                Finish(inHand, StepFate.Done, World.Launcher?.Log.Cutoffs is [.., var last] ? last.Time : report.Time);
                break;
            case EventCode.Perilune when steps.FirstOrDefault(step => step.Step.Action == StepAction.Wait) is { } wait:
                Finish(wait.Step.Index, StepFate.Done, report.Time);
                break;
            case EventCode.SkyExpired:
                Fail($"it has not come by {start + report.Time}, where the uplinked Moon and Sun end.");
                break;
            case EventCode.ResponseTaken when report.Detail == (int)FaultResponse.AbortWrongOrbit:
                hasGivenUpOrbit = true;
                if (session.Simulator.World.Milestones.Entry is null)
                    session.Abandon("the computer gave its orbit up");
                break;
            case EventCode.MissionAborted when !hasGivenUpOrbit:
                Fail("the burn does not leave the craft in lunar orbit.");
                break;
            case EventCode.PropellantExhausted or EventCode.ArithmeticFault when steps[inHand].Solution is not null:
                Fail(report.Code == EventCode.PropellantExhausted ? "the tanks run dry before cutoff." : "a number overflowed.");
                break;
        }
    }

    private void Finish(int step, StepFate fate, Duration time) => steps[step] = Finished(steps[step], fate, time, TanksNow);

    private RehearsedStep Finished(RehearsedStep step, StepFate fate, Duration time, Tanks tanks) => step with
    {
        Fate = fate,
        Epoch = step.Epoch ?? start + time,
        MassKg = tanks.MassKg,
        PropellantLeftKg = tanks.PropellantKg,
        PropellantUsedKg = LoadedKg(session.Plan.VehicleAt(step.Step.Index)) - tanks.PropellantKg,
        DeltaVLeftMS = tanks.DeltaVMS,
    };

    private static double LoadedKg(Vehicle vehicle) => vehicle.Mass.Si - vehicle.DryMass.Si;

    private void Fail(string problem)
    {
        steps[inHand] = steps[inHand] with { Fate = StepFate.Failed, Problem = setback ?? problem };
        session.Abandon($"step {UserText.Quoted(steps[inHand].Name)} cannot be flown");
    }
}
