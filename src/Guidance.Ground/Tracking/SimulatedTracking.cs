using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground.Packets;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tracking;

/// <summary>Gathers the tracking that a computer is sent, as stations would have recorded a two-way signal.</summary>
internal sealed class SimulatedTracking(string craft)
{
    private readonly FrameDecoder decoder = new();
    private readonly SortedDictionary<int, Site> sites = [];
    private Epoch zero;
    private bool hasLightTime;

    /// <param name="line">The next bytes into the computer.</param>
    public void Ingest(ReadOnlySpan<byte> line)
    {
        while (decoder.TryRead(ref line, out Packet packet))
            Take(MessageCatalogue.Read(packet));
    }

    public TrackingData ToData()
    {
        IEnumerable<TrackingSegment> segments = sites.Values.Where(site => site.Records.Count > 0)
            .Select(site => new TrackingSegment(new(site.Station.Name, craft, site.Station.Name!), site.Records));
        return new([.. segments]) { Stations = [.. sites.Values.Select(site => site.Station)] };
    }

    private void Take(object? message)
    {
        switch (message)
        {
            case FlightLoad load:
                zero = Epoch.FromJ2000(load.EpochSinceJ2000);
                break;
            case NavigationLoad navigation:
                hasLightTime = navigation.LightTime;
                break;
            case StationLoad station:
                Place(station.Index, station.PositionEarthFixed);
                break;
            case StationTracking { Range: { } range, RangeRate: { } rate } reading:
                Add(reading.Station, reading.Time, range, rate);
                break;
        }
    }

    private void Place(int station, Quantity3<Length> earthFixed) =>
        sites.TryAdd(
            station, new(GroundStation.At(FormattableString.Invariant($"STATION-{station}"), Vector3d.SiOf(earthFixed) / 1000)));

    /// <summary>A reading that is no later than the station's last was only sent again, and is left out.</summary>
    private void Add(int station, Duration time, Quantity<Length> range, Quantity<Speed> rate)
    {
        if (!sites.TryGetValue(station, out Site? site) || time <= site.LastReading)
            return;
        site.LastReading = time;

        (Epoch received, double rangeKm, double rateKmS) = (zero + time, range.Si / 1000, rate.Si / 1000);
        if (!hasLightTime)
        {
            // The station's motion on the way up cancels that on the way down, which leaves the geometry at the craft's own time.
            (received, rateKmS) =
                (received.AddSeconds(rangeKm / Physical.LightKmS), rateKmS / (1 + rateKmS / Physical.LightKmS));
        }

        site.Records.Add(new(received, Observable.Range, rangeKm));
        site.Records.Add(new(received, Observable.RangeRate, rateKmS));
    }

    private sealed record Site(GroundStation Station)
    {
        public List<TrackingRecord> Records { get; } = [];

        public Duration LastReading { get; set; } = new(-1);
    }
}
