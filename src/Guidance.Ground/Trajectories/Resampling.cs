using Guidance.Core.Units;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories;

internal static class Resampling
{
    /// <summary>The part between two times, with the file's own states or at an even spacing. Segments stay apart.</summary>
    /// <param name="errorKm">The largest estimated error of the interpolation.</param>
    public static Trajectory Resampled(this Trajectory source, Epoch? from, Epoch? to, Duration? spacing, out double errorKm)
    {
        errorKm = 0;
        if (from is null && to is null && spacing is null)
            return source;
        (Epoch first, Epoch last) = (source.At(from ?? source.Start).Epoch, source.At(to ?? source.End).Epoch);
        if (last < first)
            throw new InputException($"the span is backwards: {last} is before {first}");
        if (spacing is { } even)
            CheckCount(last.SecondsSince(first), even);

        List<Segment> parts = [];
        foreach (Segment segment in source.Segments)
        {
            (Epoch start, Epoch end) = (Epoch.Max(first, segment.Start), Epoch.Min(last, segment.End));
            if (end.SecondsSince(start) <= Trajectory.SlackSeconds)
                continue;
            IEnumerable<Epoch> times = spacing is { } step
                ? Grid(first, step, start, end)
                : segment.Nodes.Select(node => node.Epoch);
            Epoch[] kept = [start, .. times.Where(time => IsClearlyBetween(time, start, end)), end];
            Sample[] samples = [.. kept.Select(segment.SampleAt)];
            errorKm = Math.Max(errorKm, samples.Max(sample => sample.ErrorKm));
            parts.Add(new([.. samples.Select(sample => sample.State)]) { HasVelocity = segment.HasVelocity });
        }
        return new(source.Name, parts.Count > 0 ? parts : [new Segment([source.At(first)])])
        {
            HasChosenSpacing = spacing is not null,
            MassKg = source.MassKg,
            SunlightAreaM2PerKg = source.SunlightAreaM2PerKg,
            Manoeuvres = source.Manoeuvres,
        };
    }

    internal static void CheckCount(double spanSeconds, Duration spacing)
    {
        if (!(spanSeconds / spacing.Seconds < TrajectoryFile.MaxStates))
            throw new InputException($"a state every {spacing} makes more than the limit of {TrajectoryFile.MaxStates} states");
    }

    private static bool IsClearlyBetween(Epoch time, Epoch start, Epoch end) =>
        Math.Min(time.SecondsSince(start), end.SecondsSince(time)) > 2e-6;

    /// <summary>Even on a UTC clock too, which is what the file will show.</summary>
    private static IEnumerable<Epoch> Grid(Epoch zero, Duration step, Epoch start, Epoch end)
    {
        long first = (start - zero).Microseconds / step.Microseconds;
        for (long i = first; AtomicTime.After(zero, i * step.Seconds) is var time && time < end; i++)
            yield return time;
    }
}
