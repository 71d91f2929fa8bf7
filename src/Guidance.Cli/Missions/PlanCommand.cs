using System.CommandLine;
using Guidance.Analysis;
using Guidance.Cli.Shell;
using Guidance.Core.Messages;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using TelemetrySim.Planning;
using TelemetrySim.Planning.Advice;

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
            step.DurationS,
            Engine = step.Fate == StepFate.Done ? step.Solution?.Engine : null,
            step.MassKg,
            PropellantLeftKg = IsWeighed(step, plan) ? step.PropellantLeftKg : null,
            step.PropellantUsedKg,
            step.Problem,
        }),
        Events = plan.Steps.Where(step => step.Step.Action != StepAction.Burn).Select(step => new
        {
            step.Name,
            step.Step.Action,
            step.Fate,
            step.Epoch,
            step.MassKg,
            PropellantLeftKg = IsWeighed(step, plan) ? step.PropellantLeftKg : null,
            step.PropellantUsedKg,
        }),
        plan.Perilune,
        delta_v_m_s = plan.DeltaVMS,
        PropellantNeededKg = plan.Steps is [.., var end] ? end.PropellantUsedKg : null,
        PropellantLeftKg = plan.Flight.KnownPropellantLeftKg,
        margin_m_s = plan.Flight.KnownPropellantLeftKg is null ? (double?)null : plan.DeltaVLeftMS,
        mission.Assumed,
        plan.Flight.Requirements,
        plan.Flight.FinalOrbit,
        Advice = Json(review.Advice),
        review.Warnings,
    };

    private static bool IsWeighed(RehearsedStep step, PlanRehearsal plan) =>
        plan.Flight.Setup.Mission.GivesDryMass(plan.Flight.Plan.VehicleAt(step.Step.Index));

    /// <summary>For each vehicle that has no dry mass, as the step that drops it or ends the flight has it.</summary>
    private static IEnumerable<(string, string?)> Needs(PlanRehearsal plan) =>
        from step in plan.Steps
        where step.Step.Action is StepAction.DropStage or StepAction.End && !step.IsExtra && !IsWeighed(step, plan)
        select ("Needs", $"{step.PropellantUsedKg:0.0} kg of propellant until '{step.Name}'; with dry_mass, the margin is given");

    private static string[] Row(RehearsedStep step, Mission mission, bool isWeighed) =>
        step is { Epoch: { } epoch, Fate: not StepFate.Failed }
        ?
        [
            step.Name, $"{epoch}"[..19] + "Z", Wording.Clock(epoch - mission.Epoch),
            step.Fate == StepFate.Negligible ? "skipped" : $"{step.DurationS:0.0}",
            step.Solution is null ? "" : $"{step.DeltaVMS:0.00}",
            isWeighed ? $"{step.PropellantLeftKg:0.0}" : "", isWeighed ? $"{step.DeltaVLeftMS:0}" : "",
        ]
        : [step.Name, step.Fate == StepFate.Failed ? "fails" : "not reached", "", "", "", "", ""];

    private static void Show(Screen screen, Mission mission, PlanRehearsal plan)
    {
        screen.Line($"{mission.Name}: from {mission.Epoch}", Tone.Heading);
        screen.Table(
            ["Step", "Time", "After start", "Burn s", "m/s", "Propellant kg", "Margin m/s"],
            plan.Steps.Select(step => Row(step, mission, IsWeighed(step, plan))));
        RequirementTable.Show(screen, plan.Flight);
        if (plan.Failure is null)
        {
            screen.Fields(
            [
                ("Final orbit", RequirementTable.Words(plan.Flight.FinalOrbit)),
                ("Delta-v", $"{plan.DeltaVMS:0.0} m/s, with no errors to correct"),
                .. Needs(plan),
                ("Margin", plan.Flight.KnownPropellantLeftKg is { } leftKg
                    ? $"{leftKg:0.0} kg of propellant, which would give {plan.DeltaVLeftMS:0} m/s"
                    : null),
            ]);
        }

        screen.Fields(AssumedValues.Field(mission));
    }
}
