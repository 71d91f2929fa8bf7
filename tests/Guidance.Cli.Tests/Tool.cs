using System.Diagnostics;
using System.Text.Json;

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

    public static ToolResult Run(params string[] args) => Finish(Process.Start(StartInfo(args)));

    public static ToolResult RunIn(string folder, params string[] args)
    {
        ProcessStartInfo start = StartInfo(args);
        start.WorkingDirectory = folder;
        return Finish(Process.Start(start));
    }

    /// <summary>Runs with --json, expects exit code 0 and returns the object.</summary>
    public static JsonElement Json(params string[] args) => Run([.. args, "--json"]).Expect(0).Json;

    public static ProcessStartInfo StartInfo(params string[] args) =>
        new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "guidance.dll"), .. args])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static ToolResult Finish(Process process)
    {
        using (process)
        {
            process.StandardInput.Close();
            Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(Patience))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail($"The tool was still running after {Patience}.");
            }
            return new(process.ExitCode, output.Result, error.Result);
        }
    }
}
