using System.Diagnostics;
using System.IO.Hashing;
using Guidance.Core.Flight;
using Guidance.Core.Numerics;
using Guidance.Device.Recordings;
using Guidance.Shared;

namespace Guidance.Device.Benchmarks;

/// <summary>A recorded flight, flown again on this processor. Times are by the wall clock, as a deadline is.</summary>
/// <param name="ExpectedDigest">Of what the desktop's computer said when the flight was recorded.</param>
internal sealed record Benchmark(
    int Cycles, TimeSpan MedianCycle, TimeSpan WorstCycle, long AllocatedBytes, ulong Digest, ulong ExpectedDigest)
{
    public static Benchmark Of(RecordingReader recording)
    {
        using var input = new MemoryStream();
        var expected = new XxHash64();
        while (recording.TryRead(out Direction direction, out ReadOnlySpan<byte> bytes))
        {
            if (direction == Direction.Input)
                input.Write(bytes);
            else
                expected.Append(bytes);
        }

        // Each frame ends in a zero, so there are no more cycles than zeros.
        ReadOnlySpan<byte> unread = input.ToArray();
        var times = new TimeSpan[unread.Count((byte)0) + 1];
        var computer = new GuidanceComputer();
        JitRuntime.GrowCastCache();
        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        while (!unread.IsEmpty)
        {
            (int cycle, long started) = (computer.Cycles, Stopwatch.GetTimestamp());
            computer.TryStep(ref unread, out _);

            // The last step before the count moves on is the one that flew the cycle.
            times[cycle] = Stopwatch.GetElapsedTime(started);
        }

        long allocated = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
        TimeSpan[] sorted = [.. times[..computer.Cycles].Order()];
        return new(
            sorted.Length, Percentile.Of(sorted, 50), Percentile.Of(sorted, 100), allocated,
            computer.Digest, expected.GetCurrentHashAsUInt64());
    }
}
