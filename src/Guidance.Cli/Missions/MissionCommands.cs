using System.CommandLine;

namespace Guidance.Cli.Missions;

internal static class MissionCommands
{
    public static IEnumerable<Command> Create() => [];
}
