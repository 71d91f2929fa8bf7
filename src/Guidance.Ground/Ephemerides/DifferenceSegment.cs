using System.Collections.Concurrent;
using Guidance.Ground.Frames;

namespace Guidance.Ground.Ephemerides;

/// <summary>
/// The steps of JPL's own integrator, as modified difference arrays: of 15 terms (SPK type 1), or of any number (type 21).
/// A segment is its records, the time at which each ends, an index of each hundredth, type 21's terms, and the count.
/// </summary>
internal sealed class DifferenceSegment : SpkSegment
{
    private const int TermsOfType1 = 15, MostTerms = 100, EndsPerRead = 512;

    private readonly Axes axes;
    private readonly int terms;
    private readonly int recordCount;
    private readonly ConcurrentDictionary<int, double[]> ends = new();

    public DifferenceSegment(DafFile file, SpkSummary summary, Axes axes) : base(file, summary)
    {
        this.axes = axes;
        double[] trailer = file.ReadDoubles(summary.LastAddress - 1L, 2);
        (terms, int trailerLength) = summary.Type == 1 ? (TermsOfType1, 1) : ((int)trailer[0], 2);
        recordCount = (int)trailer[1];
        bool sound = terms is > 0 and <= MostTerms && recordCount > 0 && summary.Start <= summary.End
            && (RecordLength + 1L) * recordCount + recordCount / 100 + trailerLength == summary.Length
            && EndOf(recordCount - 1) >= summary.End - RoundingSeconds;
        if (!sound)
            throw UnsoundDirectory();
    }

    public override int StatesPerRecord => 8;

    private int RecordLength => 4 * terms + 11;

    /// <summary>The first record that does not end before the time.</summary>
    public override int IndexAt(double tdbSeconds)
    {
        (int low, int high) = (0, recordCount - 1);
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            (low, high) = EndOf(middle) < tdbSeconds ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public override double EndOf(int index) =>
        ends.GetOrAdd(index / EndsPerRead, static (block, segment) => segment.ReadEnds(block), this)[index % EndsPerRead];

    /// <summary>
    /// A record is a time; how long before it each earlier step was; the position and velocity then, axis by axis; each axis's
    /// differences; the highest order plus one; and each axis's order.
    /// </summary>
    public override ISpkRecord Read(int index)
    {
        double[] values = File.ReadDoubles(Summary.FirstAddress + (long)index * RecordLength, RecordLength);
        double[] orders = values[^3..];
        if (!orders.All(order => double.IsInteger(order) && order >= 0 && order <= terms))
            throw UnsoundRecord(index);

        int state = 1 + terms, table = state + 6;
        Vector3d Vector(Func<int, double> part) => axes.ToIcrf(new Vector3d(part(0), part(1), part(2)));
        Vector3d[] differences = [.. Enumerable.Range(0, (int)orders.Max())
            .Select(j => Vector(axis => j < orders[axis] ? values[table + axis * terms + j] : 0))];
        Vector3d[] powers =
        [
            Vector(axis => values[state + 2 * axis]), Vector(axis => values[state + 2 * axis + 1]),
            .. AccelerationPowers(differences, values.AsSpan(1)).Select((each, k) => each / ((k + 1) * (k + 2))),
        ];
        return double.IsFinite(values[0]) && powers.All(each => each.IsFinite)
            ? new Record(values[0], powers)
            : throw UnsoundRecord(index);
    }

    /// <summary>Multiplies out Newton's form: d0 + t / g0 (d1 + (t + g0) / g1 (d2 + (t + g1) / g2 (...))).</summary>
    private static Vector3d[] AccelerationPowers(Vector3d[] differences, ReadOnlySpan<double> agesS)
    {
        var powers = new Vector3d[differences.Length];
        for (int j = differences.Length - 1; j >= 0; j--)
        {
            powers[0] += differences[j];
            for (int k = powers.Length - 1; j > 0 && k >= 0; k--)
                powers[k] = (powers[k] * (j > 1 ? agesS[j - 2] : 0) + (k > 0 ? powers[k - 1] : default)) / agesS[j - 1];
        }

        return powers;
    }

    /// <summary>With the first of the next block, so that no two neighbours go unchecked.</summary>
    private double[] ReadEnds(int block)
    {
        int first = block * EndsPerRead;
        double[] times = File.ReadDoubles(
            Summary.FirstAddress + (long)recordCount * RecordLength + first, Math.Min(EndsPerRead + 1, recordCount - first));
        return times.All(double.IsFinite) && times.Zip(times.Skip(1)).All(pair => pair.First <= pair.Second)
            ? times
            : throw UnsoundDirectory();
    }

    /// <summary>The position as a power series in the time since <paramref name="zero"/>.</summary>
    private sealed class Record(double zero, Vector3d[] powers) : ISpkRecord
    {
        public Vector3d PositionKm(double tdbSeconds)
        {
            Vector3d sum = default;
            for (int k = powers.Length - 1; k >= 0; k--)
                sum = sum * (tdbSeconds - zero) + powers[k];
            return sum;
        }

        public Vector3d VelocityKmS(double tdbSeconds)
        {
            Vector3d sum = default;
            for (int k = powers.Length - 1; k >= 1; k--)
                sum = sum * (tdbSeconds - zero) + powers[k] * k;
            return sum;
        }
    }
}
