using Guidance.Ground.Time;

namespace Guidance.Ground.Fitting;

/// <summary>The measurements of one series, by their indexes in a batch, in order of time.</summary>
internal sealed record SeriesInBatch(Series Series, int[] Indexes);

/// <summary>Some measurements, and the span that an arc needs to explain them.</summary>
/// <param name="measurements">In order of time.</param>
/// <param name="marginS">How far from its own time a measurement may need the craft.</param>
internal sealed class Batch(Dynamics dynamics, Measurement[] measurements, double marginS, CancellationToken cancellation)
{
    public Dynamics Dynamics => dynamics;

    public Measurement[] Measurements => measurements;

    public SeriesInBatch[] BySeries { get; } =
    [
        .. Enumerable.Range(0, measurements.Length).GroupBy(index => measurements[index].Series)
            .Select(group => new SeriesInBatch(group.Key, [.. group])),
    ];

    public Epoch First => measurements[0].Epoch;

    public Epoch Last => measurements[^1].Epoch;

    public Batch Of(IEnumerable<Measurement> others) => new(dynamics, [.. others], marginS, cancellation);

    /// <returns>Null if the path leaves the force model's reach.</returns>
    public Arc? Fly(Unknowns unknowns)
    {
        cancellation.ThrowIfCancellationRequested();
        return Arc.Fly(dynamics, unknowns, First.AddSeconds(-marginS), Last.AddSeconds(marginS));
    }

    public Trial? Try(Unknowns unknowns) => Fly(unknowns) is { } arc ? new(this, unknowns, arc) : null;
}
