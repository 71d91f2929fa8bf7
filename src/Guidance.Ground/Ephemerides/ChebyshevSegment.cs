using Guidance.Ground.Frames;

namespace Guidance.Ground.Ephemerides;

/// <summary>Equal records of Chebyshev series: of position (SPK type 2), or of velocity too (type 3).</summary>
internal sealed class ChebyshevSegment : SpkSegment
{
    private const int MaxRecordLength = 1000;

    private readonly Axes axes;
    private readonly double firstRecordStart;
    private readonly double recordSeconds;
    private readonly int recordLength;
    private readonly int recordCount;

    public ChebyshevSegment(DafFile file, SpkSummary summary, Axes axes) : base(file, summary)
    {
        this.axes = axes;
        double[] directory = file.ReadDoubles(summary.LastAddress - 3L, 4);
        (firstRecordStart, recordSeconds) = (directory[0], directory[1]);
        (recordLength, recordCount) = ((int)directory[2], (int)directory[3]);
        bool sound = recordLength is > 2 and <= MaxRecordLength && (recordLength - 2) % SeriesPerRecord == 0
            && recordCount > 0 && (long)recordCount * recordLength + 4 == summary.Length
            && recordSeconds > 0 && summary.Start <= summary.End && firstRecordStart <= summary.Start + RoundingSeconds
            && EndOf(recordCount - 1) >= summary.End - RoundingSeconds;
        if (!sound)
            throw UnsoundDirectory();
    }

    public override int StatesPerRecord => 32;

    private int SeriesPerRecord => Summary.Type == 2 ? 3 : 6;

    public override int IndexAt(double tdbSeconds) =>
        Math.Clamp((int)((tdbSeconds - firstRecordStart) / recordSeconds), 0, recordCount - 1);

    public override double EndOf(int index) => firstRecordStart + (index + 1) * recordSeconds;

    public override ISpkRecord Read(int index)
    {
        double[] values = File.ReadDoubles(Summary.FirstAddress + (long)index * recordLength, recordLength);
        (double middle, double radius) = (values[0], values[1]);
        bool sound = values.All(double.IsFinite) && radius > 0 && radius >= recordSeconds / 2 - RoundingSeconds
            && Math.Abs(middle - (firstRecordStart + (index + 0.5) * recordSeconds)) <= RoundingSeconds;
        if (!sound)
            throw UnsoundRecord(index);
        return new Record(middle, radius, Series(values, 0), Summary.Type == 3 ? Series(values, 3) : null);
    }

    private Vector3d[] Series(double[] values, int firstAxis)
    {
        int length = (recordLength - 2) / SeriesPerRecord;
        var series = new Vector3d[length];
        for (int k = 0, at = 2 + firstAxis * length; k < length; k++, at++)
            series[k] = axes.ToIcrf(new Vector3d(values[at], values[at + length], values[at + 2 * length]));
        return series;
    }

    private sealed class Record(double middle, double radius, Vector3d[] positionKm, Vector3d[]? velocityKmS) : ISpkRecord
    {
        public Vector3d PositionKm(double tdbSeconds) => Chebyshev.Value(positionKm, (tdbSeconds - middle) / radius);

        public Vector3d VelocityKmS(double tdbSeconds)
        {
            double x = (tdbSeconds - middle) / radius;
            return velocityKmS is null ? Chebyshev.Slope(positionKm, x) / radius : Chebyshev.Value(velocityKmS, x);
        }
    }
}
