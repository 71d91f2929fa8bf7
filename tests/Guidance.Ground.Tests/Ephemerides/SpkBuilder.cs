using System.Text;
using Guidance.Ground.Ephemerides;

namespace Guidance.Ground.Tests.Ephemerides;

/// <summary>A record of type 1 or 21 for motion along x, with its position and speed at its end.</summary>
internal sealed record SpkStep(double End, double[] State, double[] Ages, double[] Differences);

/// <summary>Writes small SPK files whose bodies move along x at a steady speed, so that every answer is known.</summary>
internal sealed class SpkBuilder(bool bigEndian = false)
{
    private readonly List<byte> summaries = [];
    private readonly List<double> values = [];

    /// <summary>One segment, in which x = <paramref name="xKm"/> + t * <paramref name="speedKmS"/>.</summary>
    public SpkBuilder Add(
        int target, int centre, double xKm, double speedKmS = 0, double start = 0, double end = 1000, int type = 2, int frame = 1)
    {
        (double middle, double radius) = ((start + end) / 2, (end - start) / 2);
        double[] record = [middle, radius, xKm + speedKmS * middle, speedKmS * radius, 0, 0, 0, 0];
        if (type == 3)
            record = [.. record, speedKmS, 0, 0, 0, 0, 0];
        double step = (end - start) / 200;
        double[] times = [.. Enumerable.Range(0, 201).Select(i => start + i * step)];
        double[] states = [.. times.SelectMany(t => new[] { xKm + speedKmS * t, 0, 0, speedKmS, 0, 0 })];
        return Add(new(start, end, target, centre, frame, type, 0, 0), type switch
        {
            1 or 21 => Differences(type, [.. times.Skip(1).Select(t => new SpkStep(t, [xKm + speedKmS * t, speedKmS], [], []))]),
            8 or 12 => [.. states, start, step, 3, times.Length],
            9 or 13 => [.. states, .. times, times[99], times[199], 3, times.Length],
            _ => [.. record, start, end - start, record.Length, 1],
        });
    }

    /// <summary>A spacecraft about the Earth from time zero, as modified difference arrays.</summary>
    public SpkBuilder AddSteps(int type, params SpkStep[] steps) =>
        Add(new(0, steps[^1].End, -5, 399, 1, type, 0, 0), Differences(type, steps));

    public byte[] Build()
    {
        byte[] order = Encoding.ASCII.GetBytes(bigEndian ? "BIG-IEEE" : "LTL-IEEE");
        byte[] header = [.. "DAF/SPK "u8, .. Integers(2, 6), .. new byte[60], .. Integers(2, 2, 385 + values.Count), .. order];
        byte[] contents = [.. Doubles(0, 0, summaries.Count / 40), .. summaries];
        Array.Resize(ref header, 1024);
        Array.Resize(ref contents, 2048);
        return [.. header, .. contents, .. Doubles([.. values])];
    }

    private static double[] Differences(int type, SpkStep[] steps)
    {
        int terms = type == 1 ? 15 : 20;
        static double[] Padded(double[] some, int length) => [.. some, .. new double[length - some.Length]];
        return
        [
            .. steps.SelectMany(step => (double[])[
                step.End, .. Padded(step.Ages, terms), .. Padded(step.State, 6), .. Padded(step.Differences, 3 * terms),
                Math.Max(2, step.Differences.Length) + 1, step.Differences.Length, 1, 1]),
            .. steps.Select(step => step.End), .. steps.Where((_, index) => index % 100 == 99).Select(step => step.End),
            .. type == 21 ? [terms] : Array.Empty<double>(), steps.Length,
        ];
    }

    private SpkBuilder Add(SpkSummary summary, double[] contents)
    {
        int first = 385 + values.Count;
        values.AddRange(contents);
        summaries.AddRange(Doubles(summary.Start, summary.End));
        summaries.AddRange(Integers(summary.Target, summary.Centre, summary.Frame, summary.Type, first, 384 + values.Count));
        return this;
    }

    private IEnumerable<byte> Doubles(params double[] numbers) => numbers.Select(BitConverter.GetBytes).SelectMany(InOrder);

    private IEnumerable<byte> Integers(params int[] numbers) => numbers.Select(BitConverter.GetBytes).SelectMany(InOrder);

    private IEnumerable<byte> InOrder(byte[] bytes) =>
        bigEndian == BitConverter.IsLittleEndian ? Enumerable.Reverse(bytes) : bytes;
}
