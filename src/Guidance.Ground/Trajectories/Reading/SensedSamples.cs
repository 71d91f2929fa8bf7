using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Gathers an accelerometer's readings, row by row, and makes of them the delta-v of each interval.</summary>
internal sealed class SensedSamples(SensedKind kind)
{
    /// <summary>Samples of acceleration that are so many times the usual step apart say nothing of the time between.</summary>
    private const int StepsInAGap = 5;

    private readonly List<Sample> samples = [];

    /// <param name="reading">Null where the row has none. Among increments that counts as nothing sensed.</param>
    public void Add(Epoch epoch, Vector3d? reading, Frame frame)
    {
        if (reading?.Length >= Physical.LightKmS * 1000)
            throw new InputException("this reading of the accelerometer is faster than light");
        if (reading is not null || kind == SensedKind.Increment)
            samples.Add(new(epoch, reading ?? default, frame));
    }

    public IReadOnlyList<SensedDeltaV> Intervals()
    {
        // Of two rows with one time, as a fix's and the accelerometer's may be, the one with a reading is kept.
        samples.Sort((one, other) => (one.Epoch, other.Reading.Length).CompareTo((other.Epoch, one.Reading.Length)));
        double longestSeconds = kind == SensedKind.Acceleration && Steps().Any()
            ? StepsInAGap * Percentile.Of([.. Steps().Select(Seconds).Order()], 50)
            : double.PositiveInfinity;
        BlockList<SensedDeltaV> intervals = [];
        foreach (var step in Steps().Where(step => Seconds(step) <= longestSeconds))
        {
            (Sample from, Sample to) = step;
            Vector3d deltaVMS = kind switch
            {
                SensedKind.Acceleration => (from.Reading + to.Reading) * (Seconds(step) / 2),
                SensedKind.Total => to.Reading - from.Reading,
                _ => to.Reading,
            };
            Epoch middle = from.Epoch.AddSeconds(Seconds(step) / 2);
            intervals.Add(new(from.Epoch, to.Epoch, new Coordinates(Frame: to.Frame).AxesAt(middle).ToIcrf(deltaVMS)));
        }
        return intervals;
    }

    private static double Seconds((Sample From, Sample To) step) => step.To.Epoch.SecondsSince(step.From.Epoch);

    private IEnumerable<(Sample From, Sample To)> Steps()
    {
        for (int from = 0, to = 1; to < samples.Count; to++)
        {
            if (samples[to].Epoch == samples[from].Epoch)
                continue;
            yield return (samples[from], samples[to]);
            from = to;
        }
    }

    private readonly record struct Sample(Epoch Epoch, Vector3d Reading, Frame Frame);
}
