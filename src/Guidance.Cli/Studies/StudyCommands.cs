using System.CommandLine;

namespace Guidance.Cli.Studies;

internal static class StudyCommands
{
    public static IEnumerable<Command> Create() => [];
}
