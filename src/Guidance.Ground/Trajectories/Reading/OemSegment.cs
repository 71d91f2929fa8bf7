using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The states of one OEM segment, in either notation, checked against the span that its metadata promises.</summary>
internal sealed class OemSegment
{
    private readonly TrajectoryBuilder builder;
    private readonly TimeScale scale;
    private readonly Epoch? start;
    private readonly Epoch? stop;
    private (Epoch Earliest, Epoch Latest)? span;
    private int count;

    public OemSegment(TrajectoryBuilder builder, CcsdsMetadata metadata)
    {
        metadata.BeginSegment();
        (this.builder, scale, start, stop) = (builder, metadata.Scale, metadata.Time("START_TIME"), metadata.Time("STOP_TIME"));
    }

    public void Add(string time, Vector3d positionKm, Vector3d velocityKmS)
    {
        Epoch epoch = Epoch.Parse(time, scale);
        builder.Add(epoch, positionKm, velocityKmS);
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
        if (stop?.SecondsSince(latest) > slack)
        {
            string shortfall = $"the states end at {latest.Format(scale)}, before the STOP_TIME of {stop.Value.Format(scale)}";
            if (endsFile)
                throw new InputException($"the file is cut off: {shortfall}");
            builder.Warn(shortfall);
        }
        if (start is { } promised && Math.Abs(promised.SecondsSince(earliest)) > slack)
            builder.Warn($"the states begin at {earliest.Format(scale)}, not at the START_TIME of {promised.Format(scale)}");
        if (stop?.SecondsSince(latest) < -slack)
            builder.Warn($"the states go on to {latest.Format(scale)}, past the STOP_TIME of {stop.Value.Format(scale)}");
    }
}
