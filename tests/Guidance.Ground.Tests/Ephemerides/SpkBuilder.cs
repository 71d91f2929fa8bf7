using System.Text;

namespace Guidance.Ground.Tests.Ephemerides;

/// <summary>Writes small SPK files whose bodies move along x at a steady speed, so that every answer is known.</summary>
internal sealed class SpkBuilder(bool bigEndian = false)
{
    private readonly List<byte> summaries = [];
    private readonly List<double> values = [];

    /// <summary>One segment, in which x = <paramref name="xKm"/> + t * <paramref name="speedKmS"/>.</summary>
    public SpkBuilder Add(
        int target, int centre, double xKm, double speedKmS = 0, double start = 0, double end = 1000, int type = 2)
    {
        (double middle, double radius, int first) = ((start + end) / 2, (end - start) / 2, 385 + values.Count);
        double[] record = [middle, radius, xKm + speedKmS * middle, speedKmS * radius, 0, 0, 0, 0];
        if (type == 3)
            record = [.. record, speedKmS, 0, 0, 0, 0, 0];
        double step = (end - start) / 200;
        double[] times = [.. Enumerable.Range(0, 201).Select(i => start + i * step)];
        double[] states = [.. times.SelectMany(t => new[] { xKm + speedKmS * t, 0, 0, speedKmS, 0, 0 })];
        values.AddRange(type switch
        {
            8 or 12 => [.. states, start, step, 3, times.Length],
            9 or 13 => [.. states, .. times, times[99], times[199], 3, times.Length],
            _ => [.. record, start, end - start, record.Length, 1],
        });
        summaries.AddRange([.. Doubles(start, end), .. Integers(target, centre, 1, type, first, 384 + values.Count)]);
        return this;
    }

    public byte[] Build()
    {
        byte[] order = Encoding.ASCII.GetBytes(bigEndian ? "BIG-IEEE" : "LTL-IEEE");
        byte[] header = [.. "DAF/SPK "u8, .. Integers(2, 6), .. new byte[60], .. Integers(2, 2, 385 + values.Count), .. order];
        byte[] contents = [.. Doubles(0, 0, summaries.Count / 40), .. summaries];
        Array.Resize(ref header, 1024);
        Array.Resize(ref contents, 2048);
        return [.. header, .. contents, .. Doubles([.. values])];
    }

    private IEnumerable<byte> Doubles(params double[] numbers) => numbers.Select(BitConverter.GetBytes).SelectMany(InOrder);

    private IEnumerable<byte> Integers(params int[] numbers) => numbers.Select(BitConverter.GetBytes).SelectMany(InOrder);

    private IEnumerable<byte> InOrder(byte[] bytes) =>
        bigEndian == BitConverter.IsLittleEndian ? Enumerable.Reverse(bytes) : bytes;
}
