using Guidance.Analysis;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;
using Guidance.Ground.Plans;
using Guidance.Ground.Text;
using static System.FormattableString;

namespace Guidance.Cli.Viewer.Logs;

/// <summary>Something on the timeline.</summary>
/// <param name="Kind">event, alarm, solve, command, refusal or fault.</param>
/// <param name="Code">Of an event or an alarm.</param>
/// <param name="Solve">Of a solve: its number.</param>
internal sealed record Mark(double Time, string Kind, string Text, int? Code = null, int? Solve = null);

/// <summary>One trial trajectory, in s, degrees and km. With no miss it was not flown to its goal.</summary>
/// <param name="Solve">The number of the solve that flew it.</param>
internal sealed record Trial(
    int Solve, double Time, string Step, bool IsOnBPlane, TrialStage Stage, TrialOutcome Outcome, double Ignition,
    double BurnTime, double Yaw, Miss? Miss);

internal sealed record Miss(double T, double R, double Late);

/// <summary>How a solve ended.</summary>
internal sealed record Solution(int Solve, double Time, string Text, bool Converged, MoonDisc? Moon);

/// <summary>A flight's events, commands and searches, in order. Its lists only grow, so a page can ask for their ends.</summary>
internal sealed class Chronicle(FlightLog log, FlightPlan? plan)
{
    private readonly Dictionary<(MessageKind Kind, long? Number), object> commands = [];
    private readonly HashSet<(MessageKind Kind, long? Number)> answered = [];
    private int cyclesRead, inputsRead, solve;
    private int? step;
    private Refusal? refusal;

    public List<Mark> Marks { get; } = [];

    public List<Trial> Trials { get; } = [];

    public List<Solution> Solutions { get; } = [];

    /// <summary>Reads what has been added to the log.</summary>
    public void CatchUp()
    {
        for (; inputsRead < log.Inputs.Count; inputsRead++)
        {
            object message = log.Inputs[inputsRead].Message;
            if (MessageCatalogue.Of(message) is var type && Protocol.IsCommand(type.Kind))
                commands[(type.Kind, type.ValuesOf(message)[0].Bits)] = message;
        }

        for (; cyclesRead < log.Cycles.Count; cyclesRead++)
        {
            foreach (object message in log.Cycles[cyclesRead].Said)
                Take(message, log.Cycles[cyclesRead].TimeS);
        }
    }

    /// <summary>A burn that the computer adds belongs to no step.</summary>
    private string StepName(Manoeuvre manoeuvre) =>
        step is { } index && index < plan?.Steps.Count && plan.Steps[index].Manoeuvre == manoeuvre
            ? plan.Names[index]
            : Wording.Words(manoeuvre);

    /// <summary>How the B-plane's axes are set, if the burn is aimed at the Moon. Old recordings name no step.</summary>
    private AimKind? PassOf(Manoeuvre manoeuvre)
    {
        if (plan is null || manoeuvre is not (Manoeuvre.Injection or Manoeuvre.OutboundCorrection))
            return null;
        GoalKind goal = step is { } index
            ? plan.Steps.ElementAtOrDefault(plan.Steps.ElementAtOrDefault(index).GoalStep).Goal.Kind
            : GoalKind.LunarPass;
        return goal == GoalKind.Impact ? AimKind.OrbitPlane : goal == GoalKind.LunarPass ? plan.Pass?.Aim : null;
    }

    private void Take(object message, double timeS)
    {
        switch (message)
        {
            case StepReport report:
                (step, solve) = (report.Step, solve + 1);
                break;
            case EventReport { Code: not EventCode.BurnArmed } report:
                Marks.Add(new(timeS, report.IsAlarm ? "alarm" : "event", Wording.Describe(report), (int)report.Code));
                break;
            case AssertionReport place:
                string file = UserText.Printable($"{place.File}");
                Marks.Add(new(timeS, "alarm", Invariant($"the assertion is at {file}:{place.Line}")));
                break;
            case TrialReport trial:
                Take(trial, timeS);
                break;
            case SolutionReport solution:
                Take(solution, timeS);
                break;
            case Refusal range:
                refusal = range;
                break;
            case Acknowledgement answer:
                Take(answer, timeS);
                refusal = null;
                break;
        }
    }

    private void Take(TrialReport trial, double timeS)
    {
        bool hasMiss = trial is { Stage: not TrialStage.Size, Outcome: TrialOutcome.Arrived or TrialOutcome.Impact };
        Trials.Add(new(
            solve, timeS, StepName(trial.Manoeuvre), PassOf(trial.Manoeuvre) is not null, trial.Stage, trial.Outcome,
            trial.Ignition.Seconds, trial.BurnTime.Seconds, double.RadiansToDegrees(trial.Yaw.Si),
            hasMiss ? new(trial.MissT.Si / 1000, trial.MissR.Si / 1000, trial.Lateness.Seconds) : null));
    }

    private void Take(SolutionReport solution, double timeS)
    {
        bool converged = solution.Status == SolveStatus.Converged;
        string text = StepName(solution.Manoeuvre) + (converged
            ? Invariant($" solved in {solution.Trials} trials: {solution.DeltaV.Si:#,0.00} m/s at ")
                + Wording.Clock(solution.Ignition)
            : $" not solved: {Wording.Words(solution.Status)}");
        MoonDisc? moon = converged && Trials is [.., { Miss: { } miss }] && PassOf(solution.Manoeuvre) is { } aim
            ? MoonDisc.Of(solution, miss, aim, log.Upload!.Epoch)
            : null;
        Solutions.Add(new(solve, timeS, text, converged, moon));
        Marks.Add(new(timeS, "solve", text, Solve: solve++));
    }

    /// <summary>A command that came out of turn is sent again, and one that came twice is answered twice.</summary>
    private void Take(Acknowledgement answer, double timeS)
    {
        if (answer.Verdict == Verdict.OutOfOrder || !commands.TryGetValue((answer.Subject, answer.Index), out object? command)
            || !answered.Add((answer.Subject, answer.Index)))
            return;

        string text = CommandText.Of(command, plan);
        Marks.Add(answer.Verdict == Verdict.Accepted
            ? new(timeS, "command", $"{text}: accepted")
            : new(timeS, "refusal", $"{text}: refused, {answer.Verdict.Explain(refusal)}"));
        if (answer.Verdict == Verdict.Accepted && command is RetargetCommand retarget)
            plan = plan?.After(retarget);
    }
}
