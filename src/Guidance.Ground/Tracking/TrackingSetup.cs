using Guidance.Ground.Text;

namespace Guidance.Ground.Tracking;

/// <summary>What a TDM leaves to be agreed outside it: where the stations are, and what the craft transmits.</summary>
/// <param name="CarrierHz">The downlink's frequency with the craft at rest. It takes the place of the file's own.</param>
internal sealed record TrackingSetup(IReadOnlyList<GroundStation> Stations, double? CarrierHz = null)
{
    /// <summary>Added to every station's longitude, since the Earth's axes here take UT1 as UTC.</summary>
    public double EastwardDeg { get; init; }

    /// <summary>What the data need and lack, each named by its option.</summary>
    public IEnumerable<string> Missing(TrackingData data)
    {
        string[] names = StationNames(data), unplaced = Array.FindAll(names, name => Find(name, data, names.Length) is null);
        if (unplaced.Length > 0)
            yield return $"--station {(names.Length > 1 || Stations.Count > 0 ? "NAME=" : "")}LAT,LON,HEIGHT for "
                + string.Join(", ", unplaced.Take(20).Select(name => UserText.Quoted(name)));
        if (CarrierHz is null && data.Segments.Any(segment =>
            segment.Records.Any(record => record.Observable == Observable.Frequency) && !HasCarrier(segment, data)))
            yield return "--frequency for the craft's carrier, such as 2216.5MHz";
    }

    /// <summary>A model for each segment of the data.</summary>
    /// <exception cref="InputException">Something is <see cref="Missing"/>.</exception>
    public SegmentModel[] Models(TrackingData data)
    {
        if (Missing(data).ToArray() is [_, ..] missing)
            throw new InputException($"give {string.Join("; and ", missing)}", data.Path);
        string[] names = StationNames(data);
        var stations =
            names.ToDictionary(name => name, name => Find(name, data, names.Length)!, StringComparer.OrdinalIgnoreCase);
        return [.. data.Segments.Select(segment => Model(segment with { Path = Oriented(segment.Path, data) }))];

        SegmentModel Model(TrackingSegment segment)
        {
            var (transmitter, craft, receiver) = segment.Path;
            return new(segment, transmitter is null ? null : stations[transmitter], stations[receiver], sent => CarrierHz
                ?? data.Transmitted.At(transmitter ?? craft, sent) * (transmitter is null ? 1 : segment.TurnaroundRatio!.Value));
        }
    }

    /// <summary>Writers often list a one-way path from the station. The names show which end it is.</summary>
    private SignalPath Oriented(SignalPath path, TrackingData data) =>
        path.Transmitter is null && Named(path.Receiver, data) is null && Named(path.Craft, data) is not null
            ? new(null, path.Receiver, path.Craft)
            : path;

    private string[] StationNames(TrackingData data) =>
    [
        .. data.Segments.Select(segment => Oriented(segment.Path, data))
            .SelectMany(path => new[] { path.Receiver, path.Transmitter }).OfType<string>()
                .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    /// <summary>A station with no name serves only a file of one station.</summary>
    private GroundStation? Find(string name, TrackingData data, int stationsInFile) =>
        (stationsInFile == 1 && Stations is [{ Name: null } only] ? only : Named(name, data)) is { } station
            ? station with { Name = name, LongitudeDeg = station.LongitudeDeg + EastwardDeg }
            : null;

    private bool HasCarrier(TrackingSegment segment, TrackingData data) => Oriented(segment.Path, data) switch
    {
        { Transmitter: { } station } => data.Transmitted.Has(station) && segment.TurnaroundRatio is not null,
        var path => data.Transmitted.Has(path.Craft),
    };

    private GroundStation? Named(string name, TrackingData data) =>
        Stations.Concat(data.Stations).FirstOrDefault(station => station.IsNamed(name));
}
