using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The states of one OEM segment, in either notation, checked against the span that its metadata promises.</summary>
internal sealed class OemSegment
{
    private readonly TrajectoryBuilder builder;
    private readonly TimeScale scale;
    private readonly Epoch? start;
    private readonly Epoch? stop;
    private readonly Epoch? useableStart;
    private readonly Epoch? useableStop;
    private double lastStepSeconds;
    private (Epoch Earliest, Epoch Latest)? span;
    private int count;

    public OemSegment(TrajectoryBuilder builder, CcsdsMetadata metadata)
    {
        metadata.BeginSegment();
        this.builder = builder;
        scale = metadata.Scale;
        start = metadata.Time("START_TIME");
        stop = metadata.Time("STOP_TIME");
        (useableStart, useableStop) = (metadata.Time("USEABLE_START_TIME"), metadata.Time("USEABLE_STOP_TIME"));
    }

    public void Add(string time, Vector3d positionKm, Vector3d velocityKmS)
    {
        Epoch epoch = Epoch.Parse(time, scale);
        builder.Add(epoch, positionKm, velocityKmS);
        if (span is var (earliest, latest))
            lastStepSeconds = Math.Max(epoch.SecondsSince(latest), earliest.SecondsSince(epoch));
        span = (Epoch.Min(epoch, span?.Earliest ?? epoch), Epoch.Max(epoch, span?.Latest ?? epoch));
        count++;
    }

    /// <param name="endsFile">Whether nothing follows, so that missing states mean a cut-off file.</param>
    public void End(bool endsFile)
    {
        if (span is not var (earliest, latest))
            throw new InputException(
                endsFile ? "the file is cut off: its last segment has no states" : "the segment has no states");
        // Some writers round the metadata's times to the second.
        double slack = count > 1 ? Math.Min(1, latest.SecondsSince(earliest) / (count - 1) / 2) : 1;
        // States outside the useable span are only padding, and nothing is lost without them.
        var (key, promisedEnd) =
            useableStop is null || stop < useableStop ? ("STOP_TIME", stop) : ("USEABLE_STOP_TIME", useableStop);
        if (promisedEnd?.SecondsSince(latest) is { } missingSeconds && missingSeconds > slack)
        {
            string shortfall = $"the states end at {latest.Format(scale)}, before the {key} of {promisedEnd.Value.Format(scale)}";
            // Less than a step short, the writer has given the time that it was asked for, and no line is missing.
            if (endsFile && missingSeconds >= lastStepSeconds - slack)
                throw new InputException($"the file is cut off: {shortfall} (if it is whole, mend that time)");
            builder.Warn(shortfall);
        }
        if (start is { } promised && Math.Abs(promised.SecondsSince(earliest)) > slack
            && !(useableStart?.SecondsSince(earliest) >= -slack))
            builder.Warn($"the states begin at {earliest.Format(scale)}, not at the START_TIME of {promised.Format(scale)}");
        if (stop?.SecondsSince(latest) < -slack)
            builder.Warn($"the states go on to {latest.Format(scale)}, past the STOP_TIME of {stop.Value.Format(scale)}");
    }
}
