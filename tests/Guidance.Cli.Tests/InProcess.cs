using System.Text;
using System.Text.Json;
using Guidance.Cli.Shell;

namespace Guidance.Cli.Tests;

/// <summary>
/// Runs a command line through the tool's own shell, in this process. A new process would spend a second or two compiling the
/// flight code again, so <see cref="Tool"/> is kept for what only a process shows: signals, pipes, heap limits and its start.
/// </summary>
internal static class InProcess
{
    private static readonly Lock CurrentFolder = new();

    public static ToolResult Run(params string[] args) => RunIn(".", args);

    public static ToolResult RunIn(string folder, params string[] args)
    {
        using var bytes = new MemoryStream();
        using var output = new StreamWriter(bytes, leaveOpen: true) { AutoFlush = true };
        using var error = new StringWriter();
        var streams = new Streams(new(output, isTerminal: false), new(TextWriter.Synchronized(error), false), () => bytes);
        lock (CurrentFolder)
        {
            string before = Environment.CurrentDirectory;
            Environment.CurrentDirectory = folder;
            try
            {
                int exitCode = ToolShell.Run(AllCommands.Create(), args, streams);
                return new(exitCode, Encoding.UTF8.GetString(bytes.ToArray()), error.ToString());
            }
            finally
            {
                Environment.CurrentDirectory = before;
            }
        }
    }

    /// <summary>Runs with --json, expects exit code 0 and returns the object.</summary>
    public static JsonElement Json(params string[] args) => Run([.. args, "--json"]).Expect(0).Json;
}
