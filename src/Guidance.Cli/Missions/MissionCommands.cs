using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Cli.Starters;
using Guidance.Core.Messages;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;

namespace Guidance.Cli.Missions;

internal static class MissionCommands
{
    public static IEnumerable<Command> Create() =>
        [DesignCommand.Create(), PlanCommand.Create(), TargetCommand.Create(), List(), Init(), StarterCommand.Create()];

    private static Command List() => Commands.Define("missions", "List the built-in missions.", "guidance missions", [], List);

    private static int List(Invocation invocation)
    {
        Mission[] missions = [.. BuiltInMissions.Names.Select(BuiltInMissions.Load)];
        invocation.Report(
            new { Missions = missions.Select(m => new { m.Name, m.Description, Start = m.Epoch, End = Ending(m) }) },
            screen => screen.Table(
                ["Name", "Start", "Ends at", "Description"],
                missions.Select(m => new[] { m.Name, m.Epoch.ToString()[..10], Ending(m).Replace('_', ' '), m.Description })));
        return ExitCode.Done;
    }

    private static Command Init()
    {
        var file = new Argument<string>("FILE") { Description = "Where to write it.", DefaultValueFactory = _ => "mission.toml" };
        var from = new Option<string?>("--from") { Description = "Copy this built-in mission instead.", HelpName = "NAME" };
        return Commands.Define(
            "init",
            "Write a commented mission file to start from. It never overwrites a file.",
            "guidance init moon.toml\nguidance init moon.toml --from artemis2",
            [file, from],
            invocation =>
            {
                string path = invocation.Get(file);
                BuiltInMissions.WriteNew(path, invocation.Get(from));
                invocation.Report(new { File = path }, screen => screen.Line($"Wrote {path}. Edit it, then fly it."));
                return ExitCode.Done;
            });
    }

    private static string Ending(Mission mission) => mission.Compile() switch
    {
        { Impact: not null } => "impact",
        var plan => plan.MainSteps.Last().PhaseBefore switch
        {
            Phase.ReturnCoast => "entry",
            Phase.LunarOrbit => "lunar_orbit",
            _ => "perilune",
        },
    };
}
