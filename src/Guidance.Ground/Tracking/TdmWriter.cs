using System.Globalization;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tracking;

/// <summary>Writes range and instantaneous range rate as a CCSDS TDM in KVN form.</summary>
internal static class TdmWriter
{
    /// <summary>It is dated by its last record, so that one flight always gives the same bytes.</summary>
    public static void Write(TextWriter output, TrackingData data, params IEnumerable<string> comments)
    {
        TrackingSegment[] segments = [.. data.Segments.Where(segment => segment.Records.Count > 0)];
        output.Header(
            "TDM", "2.0",
            [
                .. comments,
                "Two-way values are half those of the round trip. Stations are in degrees north, degrees east and metres:",
                .. data.Stations.Select(station => $"STATION {station}"),
            ],
            created: segments.Max(segment => (Epoch?)segment.Records[^1].Epoch));
        foreach (TrackingSegment segment in segments)
        {
            WriteMetadata(output, segment);
            output.Write("DATA_START\n");
            foreach (TrackingRecord record in segment.Records)
                WriteRecord(output, record);
            output.Write("DATA_STOP\n");
        }
    }

    private static void WriteMetadata(TextWriter output, TrackingSegment segment)
    {
        var (transmitter, craft, receiver) = segment.Path;
        output.Write("\nMETA_START\n");
        output.Keyword("TIME_SYSTEM", "UTC");
        output.Keyword("START_TIME", Kvn.Time(segment.Records[0].Epoch));
        output.Keyword("STOP_TIME", Kvn.Time(segment.Records[^1].Epoch));
        output.Keyword("PARTICIPANT_1", receiver);
        output.Keyword("PARTICIPANT_2", craft);
        if (transmitter is not null && transmitter != receiver)
            output.Keyword("PARTICIPANT_3", transmitter);
        output.Keyword("MODE", "SEQUENTIAL");
        output.Keyword("PATH", transmitter is null ? "2,1" : transmitter == receiver ? "1,2,1" : "3,2,1");
        output.Keyword("TIMETAG_REF", "RECEIVE");
        output.Keyword("RANGE_UNITS", "km");
        output.Write("META_STOP\n\n");
    }

    private static void WriteRecord(TextWriter output, TrackingRecord record)
    {
        var (type, format) = record.Observable switch
        {
            Observable.Range => ("RANGE", "F7"),
            Observable.RangeRate => ("DOPPLER_INSTANTANEOUS", "F10"),
            _ => throw new ArgumentException("Only range and range rate are written.", nameof(record)),
        };
        output.Keyword(type, $"{Kvn.Time(record.Epoch)} {record.Value.ToString(format, CultureInfo.InvariantCulture)}");
    }
}
