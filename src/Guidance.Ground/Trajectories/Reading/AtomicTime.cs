using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

internal static class AtomicTime
{
    /// <summary>The instant at which a clock on the Earth has counted so many seconds from a start.</summary>
    public static Epoch After(Epoch start, double seconds)
    {
        Epoch roughly = start.AddSeconds(seconds);
        return new(roughly.TdbNanoseconds + TdbMinusTt(roughly) - TdbMinusTt(start));
    }

    private static long TdbMinusTt(Epoch epoch)
    {
        (ClockReading tdb, ClockReading tt) = (Clocks.Read(epoch, TimeScale.Tdb), Clocks.Read(epoch, TimeScale.Tt));
        return (tdb.Day - tt.Day) * ClockReading.NanosecondsPerDay + tdb.Nanosecond - tt.Nanosecond;
    }
}
