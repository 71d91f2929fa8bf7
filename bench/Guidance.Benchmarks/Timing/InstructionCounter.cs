using System.Globalization;
using System.Runtime.InteropServices;

namespace Guidance.Benchmarks.Timing;

/// <summary>Counts this thread's instructions, through the qemu plugin in bench/emulation.</summary>
internal static partial class InstructionCounter
{
    /// <summary>The instructions that the work takes on each item. Some thirty of them are the counter's own.</summary>
    public static double[] Count<TItem>(IReadOnlyList<TItem> items, Action<TItem> work)
    {
        string path = Environment.GetEnvironmentVariable("INSTRUCTION_COUNTS")
            ?? throw new InvalidOperationException("Instructions are counted only under bench/run --arm64.");
        _ = Mark();
        foreach (TItem item in items)
        {
            work(item);
            _ = Mark();
        }

        return [.. File.ReadLines(path).TakeLast(items.Count).Select(line => double.Parse(line, CultureInfo.InvariantCulture))];
    }

    [LibraryImport("libc", EntryPoint = "getppid")]
    [SuppressGCTransition]
    private static partial int Mark();
}
