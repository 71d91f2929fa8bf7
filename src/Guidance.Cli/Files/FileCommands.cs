using System.CommandLine;

namespace Guidance.Cli.Files;

internal static class FileCommands
{
    public static IEnumerable<Command> Create() => [];
}
