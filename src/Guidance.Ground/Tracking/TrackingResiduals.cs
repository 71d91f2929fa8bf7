using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tracking;

/// <summary>Tracking data less what a reference trajectory says that the stations should have measured.</summary>
internal sealed class TrackingResiduals
{
    private const double WildSigmas = 20;
    private const int FewestToJudge = 20;

    private readonly TrackingData data;
    private readonly UnusedTally unused = new();
    private readonly WarningList warnings;
    private readonly OrderedDictionary<SeriesKey, Draft> drafts = [];

    /// <exception cref="InputException">The setup lacks something, or no record can be used.</exception>
    public TrackingResiduals(TrackingData data, Trajectory reference, TrackingSetup setup)
    {
        (this.data, Reference, warnings) = (data, reference, new(data.Path));
        if (setup.Missing(data).ToArray() is [_, ..] missing)
            throw new InputException($"give {string.Join("; and ", missing)}", data.Path);
        string[] names = setup.StationNames(data);
        var stations =
            names.ToDictionary(name => name, name => setup.Find(name, data, names.Length)!, StringComparer.OrdinalIgnoreCase);
        foreach (TrackingSegment segment in data.Segments)
            Compare(segment with { Path = setup.Oriented(segment.Path, data) }, stations, setup.CarrierHz);

        Series = [.. drafts.Where(entry => entry.Value.Residuals.Count > 0).Select(entry => Finish(entry.Key, entry.Value))];
        Unused = [.. data.Unused, .. unused.ToArray()];
        if (Series.Count == 0)
            throw new InputException($"no record can be used: {Describe(Unused)}", data.Path);
        string[] crafts = [.. Series.Select(series => series.Path.Craft).Distinct(StringComparer.OrdinalIgnoreCase)];
        if (crafts is [var one, var other, ..])
            warnings.Add($"{UserText.Quoted(one)} and {UserText.Quoted(other)} are both taken as the craft of the reference");
    }

    public Trajectory Reference { get; }

    public IReadOnlyList<ResidualSeries> Series { get; }

    public IReadOnlyList<UnusedData> Unused { get; }

    public IReadOnlyList<string> Warnings => [.. data.Warnings, .. warnings.All];

    /// <summary>Of the longest series of frequencies.</summary>
    public double? BiasHz => Series.Where(series => series.BiasHz is not null).MaxBy(series => series.Residuals.Count)?.BiasHz;

    /// <summary>Over every series in a unit: "m", "m/s" or "deg". Null if there is none.</summary>
    public double? Rms(string unit) => Series.Where(series => series.Unit == unit).ToArray() is [_, ..] chosen
        ? Math.Sqrt(
            chosen.Sum(series => series.Rms * series.Rms * series.Residuals.Count) / chosen.Sum(series => series.Residuals.Count))
        : null;

    private string Describe(IEnumerable<UnusedData> kinds) =>
        string.Join("; ", kinds.Take(10).Select(kind => $"{kind.Count} of {kind.Type}, as {kind.Reason}"))
        + $". The reference runs from {Reference.Start} to {Reference.End}";

    private void Compare(TrackingSegment segment, Dictionary<string, GroundStation> stations, double? givenHz)
    {
        SignalPath path = segment.Path;
        var model =
            new SignalModel(Reference, path.Transmitter is null ? null : stations[path.Transmitter], stations[path.Receiver]);
        double CarrierHz(Epoch sent) => givenHz
            ?? data.Transmitted.At(path.Transmitter ?? path.Craft, sent)
                * (path.Transmitter is null ? 1 : segment.TurnaroundRatio!.Value);

        var compared = new SegmentResiduals(segment, model, CarrierHz, unused);
        foreach (Observable observable in segment.Records.Select(record => record.Observable).Distinct().Order())
        {
            bool isFrequency = observable == Observable.Frequency;
            var key = new SeriesKey(
                path, observable, observable >= Observable.Angle1 ? segment.Angles : default,
                isFrequency ? segment.TurnaroundRatio : null);
            Draft draft = drafts.GetValueOrDefault(key) ?? (drafts[key] = new(stations[path.Receiver], segment.Name(observable)));
            draft.Residuals.AddRange(compared.Of(observable));
            draft.HertzPerMS ??= isFrequency ? compared.HertzPerMS : null;
        }
        if (compared.IsRoundTrip)
            warnings.Add("two-way values fit the whole round trip, and are halved");
        if (2 * compared.BelowHorizon > segment.Records.Count)
            warnings.Add(
                $"the craft is below the horizon of {UserText.Quoted(path.Receiver)}: check --station, whose longitude is east");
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

    /// <param name="TurnaroundRatio">Tells one band's frequencies from another's.</param>
    private readonly record struct SeriesKey(SignalPath Path, Observable Observable, AnglePair Angles, double? TurnaroundRatio);

    private sealed record Draft(GroundStation Station, string Name)
    {
        public List<Residual> Residuals { get; } = [];

        public double? HertzPerMS { get; set; }
    }
}
