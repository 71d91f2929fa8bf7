using System.CommandLine;

namespace Guidance.Cli.Replaying;

internal static class ReplayCommands
{
    public static IEnumerable<Command> Create() => [ReplayCommand.Create(), VerifyCommand.Create(), LogCommand.Create()];
}
