using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories;

/// <summary>Seconds as a clock on the Earth counts them, which keeps round UTC times round.</summary>
internal static class AtomicTime
{
    public static Epoch After(Epoch start, double seconds)
    {
        Epoch roughly = start.AddSeconds(seconds);
        return new(roughly.TdbNanoseconds + TdbMinusTt(roughly) - TdbMinusTt(start));
    }

    internal static double SecondsBetween(Epoch start, Epoch end) =>
        end.SecondsSince(start) - (TdbMinusTt(end) - TdbMinusTt(start)) / 1e9;

    private static long TdbMinusTt(Epoch epoch) => Clocks.TdbLessTt(epoch.TdbNanoseconds);
}
