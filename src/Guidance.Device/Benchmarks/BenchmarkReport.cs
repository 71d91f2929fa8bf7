using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Guidance.Device.Recordings;
using static System.FormattableString;

namespace Guidance.Device.Benchmarks;

/// <summary>What <c>--benchmark</c> says. It needs no line and no chip.</summary>
internal static class BenchmarkReport
{
    private const double ShortestCycleMs = 100;

    /// <summary>The flights that the program carries: from a parking orbit to the Moon, in each scalar.</summary>
    public static IEnumerable<(string Scalar, Benchmark Result)> FlyBuiltIn()
    {
        foreach (string scalar in (string[])["double", "fixed"])
        {
            string name = $"flyby-{scalar}.glog";
            using var recording = new RecordingReader(typeof(Benchmark).Assembly.GetManifestResourceStream(name)!, name);
            yield return (scalar, Benchmark.Of(recording));
        }
    }

    /// <summary>False if a digest is not the expected one. A slow board still flies in lockstep, so that is no failure.</summary>
    public static bool Write(IEnumerable<(string Scalar, Benchmark Result)> flights, TextWriter output)
    {
        string build = RuntimeFeature.IsDynamicCodeCompiled ? "compiled as it runs" : "native";
        output.WriteLine($"guidance-device {BuildVersion.Text}, {RuntimeInformation.RuntimeIdentifier}, {build}");
        output.WriteLine(
            $"{"Scalar",-6} {"Cycles",7} {"Median ms",10} {"Worst ms",9} {"Allocated",10}  {"Digest",-16}  Expected");
        (bool matches, double worstMs) = (true, 0);
        foreach ((string scalar, Benchmark run) in flights)
        {
            output.WriteLine(Invariant($"{scalar,-6} {run.Cycles,7} {run.MedianCycle.TotalMilliseconds,10:0.000} ")
                + Invariant($"{run.WorstCycle.TotalMilliseconds,9:0.000} {run.AllocatedBytes,10}  ")
                + $"{run.Digest:x16}  {run.ExpectedDigest:x16}");
            matches &= run.Digest == run.ExpectedDigest;
            worstMs = Math.Max(worstMs, run.WorstCycle.TotalMilliseconds);
        }

        output.WriteLine(matches ? "This board gives the desktop's bits." : "This board does NOT give the desktop's bits.");
        output.WriteLine(Invariant($"Its worst cycle takes {100 * worstMs / ShortestCycleMs:0.#}% of the shortest, ")
            + Invariant($"{ShortestCycleMs} ms.") + (worstMs < ShortestCycleMs ? "" : " A paced flight may miss deadlines."));
        return matches;
    }
}
