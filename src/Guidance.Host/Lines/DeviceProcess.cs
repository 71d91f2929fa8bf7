using CliWrap;
using Guidance.Device.Lines;

namespace Guidance.Hil.Lines;

/// <summary>A running device program. Neither it nor its children outlive this process, however this process ends.</summary>
internal sealed class DeviceProcess : IDisposable
{
    private const int KeptLines = 20;

    // Leaves a watcher beside the program, which kills them all when standard input closes: when the program ends, or when this
    // process does, even by SIGKILL. The shell passes the words on unread, and the program takes over its process id.
    private const string WithWatcher = """
        exec 3<&0
        (read _ <&3; kill -s KILL -- -$$ $$) >/dev/null 2>&1 &
        exec "$@" 3<&-
        """;

    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(5);

    // Gives the program a process group of its own, so that a signal also reaches what a wrapper script starts.
    private static readonly string[] NewGroup = [.. ((string[])["/usr/bin/setsid", "/bin/setsid"]).Where(File.Exists).Take(1)];

    // Standard input that stays open, and empty, for as long as the program runs.
    private static readonly PipeSource HeldOpen = PipeSource.Create((_, ended) => Task.Delay(Timeout.Infinite, ended));

    private readonly Queue<string> lastLines = new();
    private readonly CommandTask<CommandResult> program;

    public DeviceProcess(IEnumerable<string> words)
    {
        string[] line = [.. NewGroup, "/bin/sh", "-c", WithWatcher, "guidance", .. words];

        // A killed .NET program would leave its debugger's pipes in the temporary folder.
        Command command = new Command(line[0]).WithArguments(line[1..])
            .WithEnvironmentVariables(variables => variables.Set("DOTNET_EnableDiagnostics", "0"))
            .WithValidation(CommandResultValidation.None);
        program = (HeldOpen | command | (Keep, Keep)).ExecuteAsync();
    }

    /// <summary>The end of its standard output and error.</summary>
    public IReadOnlyList<string> LastLines
    {
        get
        {
            lock (lastLines)
                return [.. lastLines];
        }
    }

    public void ThrowIfEnded()
    {
        if (!program.Task.IsCompleted)
            return;
        string said = string.Concat(LastLines.TakeLast(5).Select(line => $"\n  {line}"));
        throw new LinkException($"The device program ended with exit code {program.Task.Result.ExitCode}.{said}");
    }

    /// <summary>Asks it to end, and waits for the rest of its output.</summary>
    public void Terminate() => Stop(Libc.SignalTerminate);

    public void Dispose() => Stop(Libc.SignalKill);

    /// <summary>Signals its group, the watcher included, or it alone if it has none.</summary>
    private void Stop(int signal)
    {
        if (Libc.Kill(-program.ProcessId, signal) != 0 && !program.Task.IsCompleted)
            _ = Libc.Kill(program.ProcessId, signal);
        program.Task.Wait(GracePeriod);
    }

    private void Keep(string line)
    {
        lock (lastLines)
        {
            lastLines.Enqueue(line);
            if (lastLines.Count > KeptLines)
                lastLines.Dequeue();
        }
    }
}
