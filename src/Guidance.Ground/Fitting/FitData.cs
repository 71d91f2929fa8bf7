using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Fitting;

/// <summary>Gathers the records of TDMs and the components of fixes into series of measurements.</summary>
internal sealed class FitData
{
    private const int MostMeasurements = 10_000, MostSeries = 200;

    private static readonly string ThinnedReason = $"the data are thinned evenly to {MostMeasurements} values";

    private static readonly (string Name, Vector3d MetresPerKm)[] Axes =
        [("x", new(1000, 0, 0)), ("y", new(0, 1000, 0)), ("z", new(0, 0, 1000))];

    private readonly OrbitFit request;
    private readonly OrderedDictionary<object, Draft> drafts = [];
    private readonly UnusedTally unused = new();
    private readonly WarningList warnings = new(null);

    /// <exception cref="InputException">A station or a carrier is not given, or nothing can be used.</exception>
    public FitData(OrbitFit request, IEnumerable<TrackingData> tracking)
    {
        this.request = request;
        foreach (TrackingData data in tracking)
            Add(data);
        foreach (Trajectory fixes in request.Fixes)
            Add(fixes);
        Measurements = [.. Thinned().OrderBy(measurement => measurement.Epoch)];
        if (Measurements.Length == 0)
            throw new InputException($"there is nothing to fit: {UnusedData.Describe(Unused)}");
        if (SignalPath.TwoCrafts(drafts.Keys.OfType<SeriesKey>().Select(key => key.Path)) is { } names)
            warnings.Add($"{names} are taken as one craft");
    }

    /// <summary>In order of time.</summary>
    public Measurement[] Measurements { get; }

    /// <summary>How many there are, with the biases'.</summary>
    public int Columns { get; private set; } = Column.Biases;

    /// <summary>The longest time that a record is the mean of.</summary>
    public double IntegrationSeconds { get; private set; }

    public UnusedData[] Unused => unused.ToArray();

    public IReadOnlyList<string> Warnings => warnings.All;

    /// <summary>At most so many items, evenly spread.</summary>
    public static IEnumerable<T> Spread<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most ? items : Enumerable.Range(0, most).Select(i => items[(int)(i * (items.Count - 1L) / (most - 1))]);

    private void Add(TrackingData data)
    {
        foreach (string warning in data.Warnings)
            warnings.Add(warning);
        foreach (var (type, reason, count) in data.Unused)
            unused.Add(type, reason, count);
        foreach (SegmentModel model in request.Setup.Models(data))
        {
            IntegrationSeconds = Math.Max(IntegrationSeconds, model.Segment.IntegrationSeconds);
            foreach (TrackingRecord record in model.Segment.Records)
            {
                string type = model.Segment.Name(record.Observable);
                if (model.IsOffCarrier(record))
                    unused.Add(type, SegmentModel.OffCarrierReason);
                else if (IsWanted(type, record.Epoch))
                    DraftOf(model.KeyOf(record.Observable), () => NewSeries(model, record))
                        .Add(record.Epoch, record.Value, series => new StationRecord(series, model, record));
            }
        }
    }

    private void Add(Trajectory trajectory)
    {
        // A long log is thinned here too, before each of its fixes becomes six entries.
        string source = Path.GetFileName(trajectory.Path) ?? trajectory.Name;
        StateVector[] fixes = [.. trajectory.States.Where(fix => IsWanted("fix", fix.Epoch))];
        unused.Add("fix", ThinnedReason, fixes.Length - MostMeasurements);
        bool hasVelocity = trajectory.HasVelocity;
        foreach (StateVector fix in Spread(fixes, MostMeasurements))
        {
            foreach (var (axis, metresPerKm) in Axes)
            {
                AddComponent(fix, axis, "position", UnitOfMeasure.Metre, metresPerKm, default);
                if (hasVelocity)
                    AddComponent(fix, $"v{axis}", "velocity", UnitOfMeasure.MetrePerSecond, default, metresPerKm);
            }
        }

        void AddComponent(StateVector fix, string type, string kind, UnitOfMeasure unit, Vector3d perKm, Vector3d perKmS)
        {
            Draft draft = DraftOf(
                (trajectory.Path ?? source, type),
                () => new(source, type, unit) { Kind = kind, StatedNoise = request.NoiseIn(unit) });
            double value = perKm.Dot(fix.PositionKm) + perKmS.Dot(fix.VelocityKmS);
            draft.Add(fix.Epoch, value, series => new FixComponent(series, fix, perKm, perKmS));
        }
    }

    private bool IsWanted(string type, Epoch epoch)
    {
        bool isOutside = epoch < request.From || epoch > request.To;
        if (isOutside)
            unused.Add(type, "it is outside --from and --to");
        return !isOutside;
    }

    private Draft DraftOf(object key, Func<Series> create) => drafts.GetValueOrDefault(key) ?? (drafts.Count < MostSeries
        ? drafts[key] = new(create())
        : throw new InputException($"the data hold more than the limit of {MostSeries} series, each a type from one source"));

    private Series NewSeries(SegmentModel model, TrackingRecord record)
    {
        UnitOfMeasure unit = record.Observable switch
        {
            Observable.Range => UnitOfMeasure.Metre,
            Observable.RangeRate or Observable.Frequency => UnitOfMeasure.MetrePerSecond,
            _ => UnitOfMeasure.Degree,
        };
        bool isBeacon = record.Observable == Observable.Frequency && model.Segment.Path.Legs == 1;
        return new(model.Segment.Path.Receiver, model.Segment.Name(record.Observable), unit)
        {
            StatedNoise = request.NoiseIn(unit),
            BiasColumn = isBeacon || unit != UnitOfMeasure.MetrePerSecond ? Columns++ : null,
            HertzPerMS = isBeacon ? model.HertzPerMS(record.Epoch) : null,
        };
    }

    /// <summary>The shortest series are kept whole, and the rest share what is left of <see cref="MostMeasurements"/>.</summary>
    private List<Measurement> Thinned()
    {
        List<Measurement> kept = [];
        foreach (var (index, draft) in drafts.Values.OrderBy(draft => draft.Entries.Count).Index())
        {
            Entry[] distinct = [.. draft.Entries.DistinctBy(entry => (entry.Epoch, entry.Value)).OrderBy(entry => entry.Epoch)];
            int share = (MostMeasurements - kept.Count) / (drafts.Count - index);
            kept.AddRange(Spread(distinct, share).Select(entry => entry.Create(draft.Series)));
            unused.Add(draft.Series.Kind, "it is given twice", draft.Entries.Count - distinct.Length);
            unused.Add(draft.Series.Kind, ThinnedReason, distinct.Length - share);
        }
        return kept;
    }

    /// <param name="Create">Put off, since a long file loses most of its entries.</param>
    private readonly record struct Entry(Epoch Epoch, double Value, Func<Series, Measurement> Create);

    private sealed record Draft(Series Series)
    {
        public List<Entry> Entries { get; } = [];

        public void Add(Epoch epoch, double value, Func<Series, Measurement> create) => Entries.Add(new(epoch, value, create));
    }
}
