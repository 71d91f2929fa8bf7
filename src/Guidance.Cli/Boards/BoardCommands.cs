using System.CommandLine;

namespace Guidance.Cli.Boards;

internal static class BoardCommands
{
    public static IEnumerable<Command> Create() => [new DeployCommand().Define(), new FetchCommand().Define()];
}
