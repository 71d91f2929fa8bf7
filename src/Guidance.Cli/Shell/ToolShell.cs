using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Guidance.Device.Lines;
using Guidance.Device.Recordings;
using Guidance.Ground;

namespace Guidance.Cli.Shell;

/// <summary>Parses a command line, runs the command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class ToolShell
{
    public static RootCommand Root(IEnumerable<Command> commands)
    {
        var root = new RootCommand("A lunar guidance computer, and the bench that proves it.") { SharedOptions.Json };
        root.Directives.Clear();
        foreach (Command command in commands)
            root.Subcommands.Add(command);
        return root;
    }

    public static int Run(IEnumerable<Command> commands, string[] args, Streams streams)
    {
        // With response files, a file named @x would be replaced by the words in x.
        ParseResult parsed = Root(commands).Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        using var interruption = new Interruption();
        var invocation = new Invocation(parsed, interruption, streams);
        try
        {
            int code = Dispatch(parsed, invocation);
            return interruption.HasHappened ? ExitCode.Interrupted : code;
        }
        catch (Exception e)
        {
            return Fail(invocation, streams, interruption.HasHappened ? new OperationCanceledException() : e);
        }
    }

    private static int Dispatch(ParseResult parsed, Invocation invocation)
    {
        var command = parsed.CommandResult.Command as ToolCommand;
        bool runs = command is not null && parsed.Action == command.Action;
        if ((runs || parsed.Action is ParseErrorAction) && Problem(parsed, command) is { } problem)
            throw new InputException($"{problem}\nSee 'guidance {(command is null ? "" : command.Name + " ")}--help'.");
        if (runs)
            return command!.Run(invocation);

        int code = parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        if (parsed.Action is HelpAction)
            Console.Out.WriteLine($"Example:\n  {(command?.Example ?? "guidance fly apollo8").Replace("\n", "\n  ")}");
        return code;
    }

    /// <summary>An unknown word comes first, because the other errors often follow from it.</summary>
    private static string? Problem(ParseResult parsed, Command? command)
    {
        // The parser takes an unknown option for an argument if one is still wanted, unless it is told so by "--".
        string? unknown = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Intersect(parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens))
            .Select(token => token.Value).Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Concat(parsed.UnmatchedTokens).FirstOrDefault();
        string expected = command is null ? "a command" : $"an option or argument of {command.Name}";
        return unknown is not null ? $"'{unknown}' is not {expected}."
            : parsed.Errors.Count > 0 ? string.Join('\n', parsed.Errors.Select(error => error.Message).Distinct())
            : null;
    }

    private static int Fail(Invocation invocation, Streams streams, Exception failure)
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
        streams.Error.Line($"error: {message}", Tone.Bad);
        if (Environment.GetEnvironmentVariable("GUIDANCE_DEBUG") == "1")
            streams.Error.Line(failure.ToString());
        if (invocation.Json && !invocation.HasReported)
        {
            var input = failure as InputException;
            JsonOutput.Print(new { Error = message, input?.File, input?.Line, ExitCode = code }, streams);
        }
        return code;
    }
}
