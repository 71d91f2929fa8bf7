using System.CommandLine;

namespace Guidance.Cli.Flying;

internal static class FlightCommands
{
    public static IEnumerable<Command> Create() => [];
}
