using System.CommandLine;
using Guidance.Cli.Boards;
using Guidance.Cli.Campaigns;
using Guidance.Cli.Files;
using Guidance.Cli.Fitting;
using Guidance.Cli.Flying;
using Guidance.Cli.GroundSystems;
using Guidance.Cli.Missions;
using Guidance.Cli.Replaying;
using Guidance.Cli.Studies;
using Guidance.Cli.Viewing;

namespace Guidance.Cli;

internal static class AllCommands
{
    /// <summary>In the order that the help lists them.</summary>
    public static Command[] Create() =>
    [
        .. FlightCommands.Create(),
        .. MissionCommands.Create(),
        ReplayCommand.Create(),
        FitCommand.Create(),
        VerifyCommand.Create(),
        LogCommand.Create(),
        ViewCommand.Create(),
        DictionaryCommand.Create(),
        .. CampaignCommands.Create(),
        .. FileCommands.Create(),
        .. StudyCommands.Create(),
        new DeployCommand().Define(),
        new FetchCommand().Define(),
    ];
}
