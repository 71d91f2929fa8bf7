using System.Diagnostics;
using Guidance.Benchmarks.Timing;

namespace Guidance.Benchmarks.Flights;

/// <summary>Times `guidance campaign apollo8` as a user runs it: start-up, compiling and the report included.</summary>
internal static class ToolCampaign
{
    public const int Runs = 100;

    private const int Rounds = 3;

    public static string[] Scalars => ["double", "fixed"];

    /// <summary>The processor seconds of each tool's quickest run. They take turns, to meet the same conditions.</summary>
    public static (double Earlier, double Today) Compare(string earlier, string today, string scalar)
    {
        (double Earlier, double Today)[] rounds =
            [.. Enumerable.Range(0, Rounds).Select(_ => (Time(earlier, scalar), Time(today, scalar)))];
        return (rounds.Min(round => round.Earlier), rounds.Min(round => round.Today));
    }

    private static double Time(string tool, string scalar)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("guidance-bench-");
        try
        {
            double before = CpuClock.ChildSeconds;
            string[] arguments =
            [
                tool, "campaign", "apollo8", "--runs", $"{Runs}", "--threads", "1", "--scalar", scalar,
                "--out", folder.FullName, "--json",
            ];
            using Process process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? CpuClock.ChildSeconds - before
                : throw new InvalidOperationException($"The campaign of {tool} failed: {output}");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
