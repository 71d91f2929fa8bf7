using System.Runtime.InteropServices;
using Guidance.Core.Numerics;

namespace Guidance.Benchmarks.Timing;

/// <summary>The processor time of this thread, which leaves out whatever else the machine is running.</summary>
internal static partial class CpuClock
{
    private const int LinuxThreadClock = 3, LinuxChildren = -1;
    private const double ShortestBatchSeconds = 0.002;

    public static double Seconds => GetTime(LinuxThreadClock, out Timespec time) == 0
        ? time.Seconds + time.Nanoseconds / 1e9
        : throw new PlatformNotSupportedException("The benchmarks need Linux's clock of thread time.");

    /// <summary>The same for all threads of the child processes that have ended.</summary>
    public static double ChildSeconds
    {
        get
        {
            // A struct rusage begins with the user's time and the system's, each in seconds and microseconds.
            Span<nint> usage = stackalloc nint[18];
            return GetUsage(LinuxChildren, usage) == 0
                ? usage[0] + usage[2] + (usage[1] + usage[3]) / 1e6
                : throw new PlatformNotSupportedException("The benchmarks need Linux's getrusage.");
        }
    }

    /// <summary>
    /// The median seconds per call of each piece of work. They take turns, so that all meet the same conditions.
    /// </summary>
    public static double[] Interleave(IReadOnlyList<Action> works, int rounds = 101)
    {
        int[] calls = [.. works.Select(work => (int)Math.Ceiling(ShortestBatchSeconds / Math.Min(Time(work, 1), Time(work, 1))))];
        double[][] samples = [.. works.Select(_ => new double[rounds])];
        for (int round = 0; round < rounds; round++)
        {
            for (int index = 0; index < works.Count; index++)
                samples[index][round] = Time(works[index], calls[index]);
        }

        return Array.ConvertAll(samples, Median);
    }

    public static double Median(IEnumerable<double> samples) => Percentile.Of([.. samples.Order()], 50);

    private static double Time(Action work, int calls)
    {
        double start = Seconds;
        for (int call = 0; call < calls; call++)
            work();
        return (Seconds - start) / calls;
    }

    [LibraryImport("libc", EntryPoint = "clock_gettime")]
    private static partial int GetTime(int clock, out Timespec time);

    [LibraryImport("libc", EntryPoint = "getrusage")]
    private static partial int GetUsage(int who, Span<nint> usage);

    private readonly record struct Timespec(nint Seconds, nint Nanoseconds);
}
