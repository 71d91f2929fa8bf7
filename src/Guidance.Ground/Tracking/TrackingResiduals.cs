using Guidance.Ground.Text;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tracking;

/// <summary>Tracking data less what a reference trajectory says that the stations should have measured.</summary>
internal sealed class TrackingResiduals
{
    private const double WildSigmas = 20;
    private const int FewestToJudge = 20;

    private readonly UnusedTally unused = new();
    private readonly WarningList warnings;
    private readonly OrderedDictionary<SeriesKey, Draft> drafts = [];

    /// <exception cref="InputException">The setup lacks something, or no record can be used.</exception>
    public TrackingResiduals(TrackingData data, Trajectory reference, TrackingSetup setup)
    {
        (Reference, warnings) = (reference, new(data.Path));
        foreach (SegmentModel model in setup.Models(data))
            Compare(model);

        Series = [.. drafts.Where(entry => entry.Value.Residuals.Count > 0).Select(entry => Finish(entry.Key, entry.Value))];
        Unused = [.. data.Unused, .. unused.ToArray()];
        if (Series.Count == 0)
            throw new InputException(
                $"no record can be used: {UnusedData.Describe(Unused)}. "
                + $"The reference runs from {reference.Start} to {reference.End}",
                data.Path);
        if (SignalPath.TwoCrafts(Series.Select(series => series.Path)) is { } names)
            warnings.Add($"{names} are both taken as the craft of the reference");
        Warnings = [.. data.Warnings, .. warnings.All];
    }

    public Trajectory Reference { get; }

    public IReadOnlyList<ResidualSeries> Series { get; }

    public IReadOnlyList<UnusedData> Unused { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Of the longest series of frequencies.</summary>
    public double? BiasHz => Series.Where(series => series.BiasHz is not null).MaxBy(series => series.Residuals.Count)?.BiasHz;

    /// <summary>Over every series in a unit: "m", "m/s" or "deg". Null if there is none.</summary>
    public double? Rms(string unit) => Series.Where(series => series.Unit == unit).ToArray() is [_, ..] chosen
        ? Math.Sqrt(
            chosen.Sum(series => series.Rms * series.Rms * series.Residuals.Count) / chosen.Sum(series => series.Residuals.Count))
        : null;

    private void Compare(SegmentModel model)
    {
        TrackingSegment segment = model.Segment;
        int belowHorizon = 0;
        foreach (Observable observable in segment.Records.Select(record => record.Observable).Distinct().Order())
        {
            List<Reading> readings = Readings(model, observable);
            bool isRoundTrip = model.FitsRoundTrip(readings);
            if (isRoundTrip)
                warnings.Add(SegmentModel.RoundTripWarning);
            belowHorizon += readings.Count(reading => model.IsBelowHorizon(reading.Signal));

            SeriesKey key = model.KeyOf(observable);
            Draft draft = drafts.GetValueOrDefault(key) ?? (drafts[key] = new(model.Receiver, segment.Name(observable)));
            draft.Residuals.AddRange(
                readings.Select(reading => new Residual(reading.Signal.AtCraft, model.Miss(reading, isRoundTrip))));
            if (observable == Observable.Frequency && readings is [.., var last])
                draft.HertzPerMS ??= model.HertzPerMS(last.Signal.Sent);
        }
        if (2 * belowHorizon > segment.Records.Count)
            warnings.Add(model.BelowHorizonWarning);
    }

    private List<Reading> Readings(SegmentModel model, Observable observable)
    {
        (CraftPath craft, List<Reading> readings) = (CraftPath.Of(Reference), []);
        foreach (TrackingRecord record in model.Segment.Records.Where(record => record.Observable == observable))
        {
            if (model.Read(record, craft) is not { } reading)
                unused.Add(model.Segment.Name(observable), "the reference does not cover its time");
            else if (model.IsOffCarrier(record))
                unused.Add(model.Segment.Name(observable), SegmentModel.OffCarrierReason);
            else
                readings.Add(reading);
        }
        return readings;
    }

    private ResidualSeries Finish(SeriesKey key, Draft draft) =>
        new(draft.Station, key.Path, key.Observable, draft.Name, Edited(draft))
        {
            HertzPerMS = draft.HertzPerMS,
            Angles = key.Angles,
        };

    /// <summary>A receiver that loses lock writes nonsense, and one such record would swamp the mean of thousands.</summary>
    private List<Residual> Edited(Draft draft)
    {
        List<Residual> residuals = [.. draft.Residuals.OrderBy(residual => residual.Epoch)];
        double median = Robust.Median(residuals.Select(residual => residual.Value));
        double limit = WildSigmas * Robust.Sigma(residuals.Select(residual => residual.Value - median));
        bool IsWild(Residual residual) => Math.Abs(residual.Value - median) > limit;

        // If many stand out, it is the reference that is wrong there, and that must show.
        if (residuals.Count >= FewestToJudge && limit > 0 && residuals.Count(IsWild) <= residuals.Count / FewestToJudge)
            unused.Add(draft.Name, $"it is wild: over {WildSigmas} sigma from the rest", residuals.RemoveAll(IsWild));
        return residuals;
    }

    private sealed record Draft(GroundStation Station, string Name)
    {
        public List<Residual> Residuals { get; } = [];

        public double? HertzPerMS { get; set; }
    }
}
