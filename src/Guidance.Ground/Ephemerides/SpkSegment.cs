using System.Collections.Concurrent;
using Guidance.Ground.Frames;

namespace Guidance.Ground.Ephemerides;

/// <summary>
/// One body about another as equal records of Chebyshev series: of position (type 2), or of velocity too (type 3).
/// </summary>
internal sealed class SpkSegment
{
    public const string WhatIsRead = "only types 2 and 3 in J2000 or ECLIPJ2000 are read";

    private const int MaxRecordLength = 1000;
    private const double RoundingSeconds = 1e-3;

    private readonly DafFile file;
    private readonly double firstRecordStart;
    private readonly double recordSeconds;
    private readonly int recordLength;
    private readonly int recordCount;
    private readonly ConcurrentDictionary<int, Record> records = new();

    public SpkSegment(DafFile file, SpkSummary summary)
    {
        (this.file, Summary) = (file, summary);
        double[] directory = file.ReadDoubles(summary.LastAddress - 3L, 4);
        (firstRecordStart, recordSeconds) = (directory[0], directory[1]);
        (recordLength, recordCount) = ((int)directory[2], (int)directory[3]);
        bool sound = recordLength is > 2 and <= MaxRecordLength && (recordLength - 2) % SeriesPerRecord == 0
            && recordCount > 0 && (long)recordCount * recordLength + 3 == (long)summary.LastAddress - summary.FirstAddress
            && recordSeconds > 0 && summary.Start <= summary.End && firstRecordStart <= summary.Start + RoundingSeconds
            && firstRecordStart + recordCount * recordSeconds >= summary.End - RoundingSeconds;
        if (!sound)
            throw file.Damaged($"the directory of the segment for body {summary.Target} does not describe its records");
    }

    public SpkSummary Summary { get; }

    public double RecordSeconds => recordSeconds;

    private int SeriesPerRecord => Summary.Type == 2 ? 3 : 6;

    public static bool CanRead(SpkSummary summary) =>
        summary is { Type: 2 or 3, Frame: SpkSummary.J2000Frame or SpkSummary.EclipticFrame };

    public Vector3d PositionKm(double tdbSeconds)
    {
        Record record = RecordAt(tdbSeconds);
        return Chebyshev.Value(record.PositionKm, (tdbSeconds - record.Middle) / record.Radius);
    }

    public Vector3d VelocityKmS(double tdbSeconds)
    {
        Record record = RecordAt(tdbSeconds);
        double x = (tdbSeconds - record.Middle) / record.Radius;
        return record.VelocityKmS is { } own ? Chebyshev.Value(own, x) : Chebyshev.Slope(record.PositionKm, x) / record.Radius;
    }

    private Record RecordAt(double tdbSeconds) => records.GetOrAdd(
        Math.Clamp((int)((tdbSeconds - firstRecordStart) / recordSeconds), 0, recordCount - 1),
        static (index, segment) => segment.ReadRecord(index),
        this);

    private Record ReadRecord(int index)
    {
        double[] values = file.ReadDoubles(Summary.FirstAddress + (long)index * recordLength, recordLength);
        (double middle, double radius) = (values[0], values[1]);
        bool sound = values.All(double.IsFinite) && radius > 0 && radius >= recordSeconds / 2 - RoundingSeconds
            && Math.Abs(middle - (firstRecordStart + (index + 0.5) * recordSeconds)) <= RoundingSeconds;
        if (!sound)
            throw file.Damaged($"record {index + 1} for body {Summary.Target} is not sound");
        return new(middle, radius, Series(values, 0), Summary.Type == 3 ? Series(values, 3) : null);
    }

    private Vector3d[] Series(double[] values, int firstAxis)
    {
        int length = (recordLength - 2) / SeriesPerRecord;
        var series = new Vector3d[length];
        for (int k = 0, at = 2 + firstAxis * length; k < length; k++, at++)
        {
            Vector3d coefficient = new(values[at], values[at + length], values[at + 2 * length]);
            series[k] = Summary.Frame == SpkSummary.EclipticFrame ? Axes.EclipticJ2000.ToIcrf(coefficient) : coefficient;
        }

        return series;
    }

    private sealed record Record(double Middle, double Radius, Vector3d[] PositionKm, Vector3d[]? VelocityKmS);
}
