using System.CommandLine;
using Guidance.Cli.Boards;
using Guidance.Cli.Campaigns;
using Guidance.Cli.Files;
using Guidance.Cli.Flying;
using Guidance.Cli.Missions;
using Guidance.Cli.Replaying;
using Guidance.Cli.Shell;
using Guidance.Cli.Studies;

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
return ToolShell.Run("A lunar guidance computer, and the bench that proves it.", commands, args);
