using System.ComponentModel;
using System.Diagnostics;
using Guidance.Device;

namespace Guidance.Hil.Deployment;

/// <summary>Runs other programs. Their words go to them as they are, with no shell between.</summary>
internal static class Programs
{
    public static bool IsInstalled(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Any(folder => File.Exists(Path.Combine(folder, name)) || File.Exists(Path.Combine(folder, name + ".exe")));

    /// <summary>Returns the exit code.</summary>
    /// <param name="input">Its standard input.</param>
    /// <param name="say">Takes each line of its output. With none, the program has the user's terminal instead.</param>
    public static int Run(string[] words, byte[] input, Action<string>? say, CancellationToken cancel)
    {
        using Process process = Start(words, isCaptured: say is not null);
        using CancellationTokenRegistration killer = cancel.Register(() => process.Kill(entireProcessTree: true));
        if (say is not null)
        {
            var gate = new Lock();
            process.OutputDataReceived += Relay;
            process.ErrorDataReceived += Relay;
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
            Feed(process, input);

            void Relay(object sender, DataReceivedEventArgs line)
            {
                using Lock.Scope oneAtATime = gate.EnterScope();
                if (line.Data is { } text)
                    say(text);
            }
        }

        process.WaitForExit();
        cancel.ThrowIfCancellationRequested();
        return process.ExitCode;
    }

    /// <summary>Returns the exit code.</summary>
    /// <param name="output">Takes its standard output, byte for byte.</param>
    /// <param name="say">Takes each line of its standard error.</param>
    public static int Capture(string[] words, Stream output, Action<string> say, CancellationToken cancel)
    {
        using Process process = Start(words, isCaptured: true);
        using CancellationTokenRegistration killer = cancel.Register(() => process.Kill(entireProcessTree: true));
        Feed(process, []);
        Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        cancel.ThrowIfCancellationRequested();
        Array.ForEach(errors.Result.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries), say);
        return process.ExitCode;
    }

    /// <summary>A command as it could be pasted into a POSIX shell.</summary>
    public static string Show(IEnumerable<string> words) => string.Join(' ', words.Select(word =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "@_-+=:,./".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"));

    private static Process Start(string[] words, bool isCaptured)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(words[0], words[1..])
            {
                RedirectStandardInput = isCaptured,
                RedirectStandardOutput = isCaptured,
                RedirectStandardError = isCaptured,

                // A build node that stayed behind would hold the output open.
                Environment = { ["MSBUILDDISABLENODEREUSE"] = "1" },
            })!;
        }
        catch (Win32Exception error)
        {
            throw new LinkException($"Cannot start {words[0]}: {new Win32Exception(error.NativeErrorCode).Message}.", error);
        }
    }

    private static void Feed(Process process, byte[] input)
    {
        try
        {
            using Stream stream = process.StandardInput.BaseStream;
            stream.Write(input);
        }
        catch (IOException)
        {
            // It has ended early, and its exit code and output say why.
        }
    }
}
