using System.CommandLine;

namespace Guidance.Cli.Shell;

/// <summary>The one way to define a command, so that all have the same help, --json, errors and exit codes.</summary>
internal static class Commands
{
    /// <param name="example">A whole command line for the help; several are separated by newlines.</param>
    /// <param name="inputs">The command's arguments and options. Every command has --json.</param>
    /// <param name="run">Does the work and returns an <see cref="ExitCode"/>.</param>
    public static Command Define(string name, string description, string example, Symbol[] inputs, Func<Invocation, int> run)
    {
        var command = new ToolCommand(name, description, example, run);
        foreach (Argument argument in inputs.OfType<Argument>())
            command.Arguments.Add(argument);
        foreach (Option option in inputs.OfType<Option>())
            command.Options.Add(option);
        // Without an action the parser would demand a subcommand. The tool calls Run itself.
        command.SetAction(_ => { });
        return command;
    }
}

internal sealed class ToolCommand(string name, string description, string example, Func<Invocation, int> run)
    : Command(name, description)
{
    public string Example => example;

    public Func<Invocation, int> Run => run;
}
