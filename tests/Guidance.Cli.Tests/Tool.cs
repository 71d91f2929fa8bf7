using System.Text.Json;
using CliWrap;
using CliWrap.Buffered;

namespace Guidance.Cli.Tests;

internal sealed record ToolResult(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output, which must be one JSON value and nothing else.</summary>
    public JsonElement Json => JsonElement.Parse(Output);

    /// <summary>Fails the test, with what the tool said, unless it ended with this code.</summary>
    public ToolResult Expect(int exitCode)
    {
        Assert.That(ExitCode, Is.EqualTo(exitCode), Error + Output);
        return this;
    }
}

/// <summary>Runs the <c>guidance</c> tool as a user does: in a process of its own.</summary>
internal static class Tool
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static ToolResult Run(params string[] args) => Command(args).Start().Task.Result;

    public static ToolResult RunIn(string folder, params string[] args) =>
        Command(args).WithWorkingDirectory(folder).Start().Task.Result;

    /// <summary>Runs with --json, expects exit code 0 and returns the object.</summary>
    public static JsonElement Json(params string[] args) => Run([.. args, "--json"]).Expect(0).Json;

    public static Command Command(params string[] args) =>
        new Command(Dotnet).WithArguments([Path.Combine(AppContext.BaseDirectory, "guidance.dll"), .. args]);

    /// <param name="kill">With none, the program is killed when patience runs out.</param>
    public static (int ProcessId, Task<ToolResult> Task) Start(this Command command, CancellationToken? kill = null)
    {
        CommandTask<BufferedCommandResult> run = command.WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync(kill ?? new CancellationTokenSource(Patience).Token);
        return (run.ProcessId, Finish());

        async Task<ToolResult> Finish()
        {
            var (exitCode, output, error) = await run.ConfigureAwait(false);
            return new(exitCode, output, error);
        }
    }
}
