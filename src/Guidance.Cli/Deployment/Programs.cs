using System.ComponentModel;
using System.Diagnostics;
using CliWrap;
using Guidance.Device.Lines;

namespace Guidance.Cli.Deployment;

/// <summary>Runs other programs. Their words go to them as they are, with no shell between.</summary>
internal static class Programs
{
    public static bool IsInstalled(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Any(folder => File.Exists(Path.Combine(folder, name)) || File.Exists(Path.Combine(folder, name + ".exe")));

    /// <summary>Returns the exit code.</summary>
    /// <param name="input">Its standard input.</param>
    /// <param name="say">Takes each line of its output and its errors, one at a time.</param>
    public static int Run(string[] words, byte[] input, Action<string> say, CancellationToken cancel)
    {
        var gate = new Lock();
        return Execute(input | Command(words) | (Say, Say), cancel);

        void Say(string line)
        {
            lock (gate)
                say(line);
        }
    }

    /// <summary>Returns the exit code.</summary>
    /// <param name="output">Takes its standard output, byte for byte.</param>
    /// <param name="say">Takes each line of its standard error.</param>
    public static int Capture(string[] words, Stream output, Action<string> say, CancellationToken cancel) =>
        Execute(Command(words) | (PipeTarget.ToStream(output), PipeTarget.ToDelegate(say)), cancel);

    /// <summary>Gives the program the user's terminal, which CliWrap cannot: it always pipes. Returns the exit code.</summary>
    public static int RunOnTerminal(string[] words, CancellationToken cancel)
    {
        using Process process = Start(words[0], () => Process.Start(words[0], words[1..]));
        using CancellationTokenRegistration killer = cancel.Register(() => process.Kill(entireProcessTree: true));
        process.WaitForExit();
        cancel.ThrowIfCancellationRequested();
        return process.ExitCode;
    }

    /// <summary>A command as it could be pasted into a POSIX shell.</summary>
    public static string Show(IEnumerable<string> words) => string.Join(' ', words.Select(word =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "@_-+=:,./".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"));

    // A build node that stayed behind would hold the output open.
    private static Command Command(string[] words) => new Command(words[0]).WithArguments(words[1..])
        .WithEnvironmentVariables(variables => variables.Set("MSBUILDDISABLENODEREUSE", "1"))
        .WithValidation(CommandResultValidation.None);

    private static int Execute(Command command, CancellationToken cancel) =>
        Start(command.TargetFilePath, () => command.ExecuteAsync(cancel)).GetAwaiter().GetResult().ExitCode;

    /// <summary>Reports a failure to start in the system's own few words.</summary>
    private static T Start<T>(string program, Func<T> start)
    {
        try
        {
            return start();
        }
        catch (Win32Exception error) when (error.GetBaseException() is Win32Exception { NativeErrorCode: var code })
        {
            throw new LinkException($"Cannot start {program}: {new Win32Exception(code).Message}.", error);
        }
    }
}
