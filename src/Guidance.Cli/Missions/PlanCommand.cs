using System.CommandLine;
using Guidance.Analysis;
using Guidance.Cli.Shell;
using Guidance.Core.Messages;
using Guidance.Ground.Advice;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;

namespace Guidance.Cli.Missions;

internal static class PlanCommand
{
    private static readonly Option<bool> Toml = new("--toml") { Description = "Print the mission as a file of steps instead." };

    public static Command Create() => Commands.Define(
        "plan",
        "Solve every step of a mission, and print its timeline, delta-v and propellant margin.",
        "guidance plan apollo8\nguidance plan apollo8 --toml ",
        [MissionArgument.Argument, Toml, SharedOptions.Scalar, SharedOptions.Ephemeris],
        Run);

    public static object Json(IEnumerable<Change> advice) => advice.Select(change => new { Text = change.Words, change.Edits });

    private static int Run(Invocation run)
    {
        Mission mission = run.LoadMission();
        if (run.Get(Toml))
        {
            string text = StepsWriter.Toml(mission);
            run.Report(new { Mission = mission.Name, Toml = text }, screen => screen.Line(text.TrimEnd()));
            return ExitCode.Done;
        }

        PlanReview review = PlanReview.Of(mission, run.Ephemeris, run.Scalar);
        run.Report(Json(mission, run.Scalar, review, review.Rehearsal), screen => Show(screen, mission, review.Rehearsal));
        run.Warn(review.Warnings);
        if (review.Refusal is not { } refusal)
            return ExitCode.Done;

        run.Note(refusal);
        return ExitCode.CheckFailed;
    }

    /// <summary>Burns are the steps; what else happens is listed beside them.</summary>
    private static object Json(Mission mission, ScalarKind scalar, PlanReview review, PlanRehearsal plan) => new
    {
        Mission = mission.Name,
        Scalar = scalar.Word(),
        Solved = plan.Failure is null,
        Steps = plan.Steps.Where(step => step.Step.Action == StepAction.Burn).Select(step => new
        {
            step.Name,
            step.Fate,
            Ignition = step.Epoch,
            delta_v_m_s = step.DeltaVMS,
            DurationS = step.Fate == StepFate.Done ? step.Solution?.BurnTime.Seconds : null,
            Engine = step.Fate == StepFate.Done ? step.Solution?.Engine : null,
            step.MassKg,
            step.PropellantLeftKg,
            step.Problem,
        }),
        Events = plan.Steps.Where(step => step.Step.Action != StepAction.Burn)
            .Select(step => new { step.Name, step.Step.Action, step.Fate, step.Epoch, step.MassKg, step.PropellantLeftKg }),
        plan.Perilune,
        delta_v_m_s = plan.DeltaVMS,
        plan.PropellantLeftKg,
        margin_m_s = plan.DeltaVLeftMS,
        Advice = Json(review.Advice),
        review.Warnings,
    };

    private static string[] Row(RehearsedStep step, Mission mission) => step is { Epoch: { } epoch, Fate: not StepFate.Failed }
        ?
        [
            step.Name, $"{epoch}"[..19] + "Z", Wording.Clock(epoch - mission.Epoch),
            step.Fate == StepFate.Negligible ? "skipped" : $"{step.Solution?.BurnTime.Seconds:0.0}",
            step.Solution is null ? "" : $"{step.DeltaVMS:0.00}", $"{step.PropellantLeftKg:0.0}", $"{step.DeltaVLeftMS:0}",
        ]
        : [step.Name, step.Fate == StepFate.Failed ? "fails" : "not reached", "", "", "", "", ""];

    private static void Show(Screen screen, Mission mission, PlanRehearsal plan)
    {
        screen.Line($"{mission.Name}: from {mission.Epoch}", Tone.Heading);
        screen.Table(
            ["Step", "Time", "After start", "Burn s", "m/s", "Propellant kg", "Margin m/s"],
            plan.Steps.Select(step => Row(step, mission)));
        if (plan.Failure is null)
        {
            screen.Fields(
                ("Delta-v", $"{plan.DeltaVMS:0.0} m/s, with no errors to correct"),
                ("Margin", $"{plan.PropellantLeftKg:0.0} kg of propellant, which would give {plan.DeltaVLeftMS:0} m/s"));
        }
    }
}
