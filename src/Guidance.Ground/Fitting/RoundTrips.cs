using Guidance.Ground.Tracking;

namespace Guidance.Ground.Fitting;

/// <summary>Finds the two-way values that are of the whole round trip and not of half, which a TDM does not say.</summary>
internal static class RoundTrips
{
    private const int RecordsAsked = 8;

    /// <returns>The same batch if nothing changes.</returns>
    public static Batch Settle(Batch batch, Unknowns unknowns)
    {
        ILookup<(SegmentModel Model, Observable), StationRecord> doubtful = batch.Measurements.OfType<StationRecord>()
            .Where(each => each.Model.MayBeRoundTrip(each.Record.Observable)).ToLookup(KeyOf);
        if (doubtful.Count == 0 || batch.Fly(unknowns) is not { } arc)
            return batch;
        HashSet<(SegmentModel, Observable)> changed =
        [
            .. from records in doubtful
               let readings = FitData.Spread([.. records], RecordsAsked).Select(each => each.Read(arc)).ToList()
               where records.Key.Model.FitsRoundTrip(readings) != records.First().IsRoundTrip
               select records.Key,
        ];
        return changed.Count == 0 ? batch : batch.Of(batch.Measurements.Select(Settled));

        Measurement Settled(Measurement each) => each is StationRecord record && changed.Contains(KeyOf(record))
            ? record with { IsRoundTrip = !record.IsRoundTrip }
            : each;
    }

    private static (SegmentModel Model, Observable) KeyOf(StationRecord each) => (each.Model, each.Record.Observable);
}
