using System.CommandLine;
using Guidance.Cli.Boards;
using Guidance.Cli.Campaigns;
using Guidance.Cli.Files;
using Guidance.Cli.Flying;
using Guidance.Cli.Missions;
using Guidance.Cli.Replaying;
using Guidance.Cli.Studies;

var root = new RootCommand("A lunar guidance computer, and the bench that proves it.");
Command[] commands =
[
    .. FlightCommands.Create(),
    .. MissionCommands.Create(),
    .. ReplayCommands.Create(),
    .. CampaignCommands.Create(),
    .. FileCommands.Create(),
    .. StudyCommands.Create(),
    .. BoardCommands.Create(),
];
foreach (Command command in commands)
    root.Subcommands.Add(command);
return root.Parse(args).Invoke();
