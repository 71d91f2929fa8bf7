using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Guidance.Device;

namespace Guidance.Hil.Lines;

/// <summary>A running device program. Neither it nor its children outlive this process, however this process ends.</summary>
internal sealed class DeviceProcess : IDisposable
{
    private const int KeptLines = 20;

    // The read returns when the kernel closes our end of the pipe, which it does even after a SIGKILL.
    private const string WatcherScript = "trap '' INT TERM HUP; read _; kill -s KILL -- -$1 $1";

    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(5);

    // Gives the program a process group of its own, so that a signal also reaches what a wrapper script starts.
    private static readonly string[] NewGroup = [.. ((string[])["/usr/bin/setsid", "/bin/setsid"]).Where(File.Exists).Take(1)];

    private readonly Queue<string> lastLines = new();
    private readonly Process process;
    private readonly Process watcher;
    private readonly Task output;

    public DeviceProcess(IEnumerable<string> words)
    {
        process = Start([.. NewGroup, .. words]);
        watcher = Start(["/bin/sh", "-c", WatcherScript, "guidance-watcher", process.Id.ToString(CultureInfo.InvariantCulture)]);
        output = Task.WhenAll(Keep(process.StandardOutput), Keep(process.StandardError));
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
        if (!process.HasExited)
            return;
        output.Wait(TimeSpan.FromSeconds(1));
        string said = string.Concat(LastLines.TakeLast(5).Select(line => $"\n  {line}"));
        throw new LinkException($"The device program ended with exit code {process.ExitCode}.{said}");
    }

    /// <summary>Asks it to end, and lets it have its last words.</summary>
    public void Terminate()
    {
        Signal(Libc.SignalTerminate);
        output.Wait(GracePeriod);
    }

    public void Dispose()
    {
        Signal(Libc.SignalKill);
        watcher.Kill();
        process.WaitForExit(GracePeriod);
        watcher.Dispose();
        process.Dispose();
    }

    private static Process Start(string[] words)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(words[0], words[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,

                // A killed .NET program would leave its debugger's pipes in the temporary folder.
                Environment = { ["DOTNET_EnableDiagnostics"] = "0" },
            })!;
        }
        catch (Win32Exception error)
        {
            throw new LinkException($"Cannot start {words[0]}: {new Win32Exception(error.NativeErrorCode).Message}.", error);
        }
    }

    private void Signal(int signal)
    {
        if (Libc.Kill(-process.Id, signal) != 0 && !process.HasExited)
            _ = Libc.Kill(process.Id, signal);
    }

    private Task Keep(StreamReader stream) => Task.Factory.StartNew(() =>
    {
        while (stream.ReadLine() is { } line)
        {
            lock (lastLines)
            {
                lastLines.Enqueue(line);
                if (lastLines.Count > KeptLines)
                    lastLines.Dequeue();
            }
        }
    }, TaskCreationOptions.LongRunning);
}
