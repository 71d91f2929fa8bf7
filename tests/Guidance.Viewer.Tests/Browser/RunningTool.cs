using CliWrap;
using Guidance.Cli.Tests;

namespace Guidance.Viewer.Tests.Browser;

/// <summary>The tool in a process of its own, from when it prints its page's address.</summary>
internal sealed class RunningTool : IDisposable
{
    private readonly CancellationTokenSource kill = new();
    private readonly Task<ToolResult> result;

    public RunningTool(params string[] args)
    {
        var address = new TaskCompletionSource<string>();
        result = Tool.Command([.. args, "--no-open"]).WithStandardOutputPipe(PipeTarget.ToDelegate(line =>
        {
            if (line.StartsWith("http://127.0.0.1:", StringComparison.Ordinal))
                address.TrySetResult(line);
        })).Start(kill.Token).Task;
        Address = Task.WaitAny(address.Task, result) == 0
            ? address.Task.Result
            : throw new AssertionException($"It gave no address: {result.Result.Error}");
    }

    public string Address { get; }

    /// <summary>Waits for it to end by itself.</summary>
    public Task<ToolResult> Finish() => result.WaitAsync(TimeSpan.FromMinutes(2));

    public void Dispose() => kill.Cancel();
}
