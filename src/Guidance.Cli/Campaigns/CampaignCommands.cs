using System.CommandLine;

namespace Guidance.Cli.Campaigns;

internal static class CampaignCommands
{
    public static IEnumerable<Command> Create() => [];
}
