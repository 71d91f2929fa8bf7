using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Guidance.Device;
using Guidance.Device.Recordings;
using Guidance.Ground;

namespace Guidance.Cli.Shell;

/// <summary>Parses a command line, runs the command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class ToolShell
{
    public static int Run(string description, IEnumerable<Command> commands, string[] args)
    {
        var root = new RootCommand(description) { SharedOptions.Json };
        root.Directives.Clear();
        foreach (Command command in commands)
            root.Subcommands.Add(command);

        // With response files, a file named @x would be replaced by the words in x.
        ParseResult parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        using var interruption = new Interruption();
        var invocation = new Invocation(parsed, interruption);
        try
        {
            int code = Dispatch(parsed, invocation);
            return interruption.HasHappened ? ExitCode.Interrupted : code;
        }
        catch (Exception e)
        {
            return Fail(invocation, interruption.HasHappened ? new OperationCanceledException() : e);
        }
    }

    private static int Dispatch(ParseResult parsed, Invocation invocation)
    {
        var command = parsed.CommandResult.Command as ToolCommand;
        if (parsed.Action is ParseErrorAction)
        {
            // An unknown word also counts as a missing command or argument; it is the more useful thing to hear.
            string problem = parsed.UnmatchedTokens is [var word, ..]
                ? $"'{word}' is not {(command is null ? "a command" : $"an option or argument of {command.Name}")}."
                : string.Join('\n', parsed.Errors.Select(error => error.Message).Distinct());
            throw new InputException($"{problem}\nSee 'guidance {(command is null ? "" : command.Name + " ")}--help'.");
        }
        if (command is not null && parsed.Action == command.Action)
            return command.Run(invocation);

        int code = parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        if (parsed.Action is HelpAction)
            Console.Out.WriteLine($"Example:\n  {(command?.Example ?? "guidance fly apollo8").Replace("\n", "\n  ")}");
        return code;
    }

    private static int Fail(Invocation invocation, Exception failure)
    {
        while (failure is AggregateException or TypeInitializationException && failure.InnerException is { } inner)
            failure = inner;
        var (code, message) = failure switch
        {
            OperationCanceledException => (ExitCode.Interrupted, "interrupted"),
            LinkException => (ExitCode.LinkFailed, failure.Message),
            InputException or RecordingException or IOException or UnauthorizedAccessException =>
                (ExitCode.BadInput, failure.Message),
            _ => (ExitCode.InternalFault, $"internal fault: {failure.Message} (GUIDANCE_DEBUG=1 shows where)"),
        };
        Screen.StandardError().Line($"error: {message}", Tone.Bad);
        if (Environment.GetEnvironmentVariable("GUIDANCE_DEBUG") == "1")
            Screen.StandardError().Line(failure.ToString());
        if (invocation.Json && !invocation.HasReported)
        {
            var input = failure as InputException;
            JsonOutput.Print(new { Error = message, input?.File, input?.Line, ExitCode = code });
        }
        return code;
    }
}
