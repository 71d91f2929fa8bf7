namespace Guidance.Ground.Fitting;

/// <summary>What is believed of the unknowns before any measurement, by <see cref="Column"/>.</summary>
internal sealed record Prior(double[] Values, double[] Sigmas)
{
    /// <summary>Of the orbit's radius and speed. It keeps what the data cannot see finite, and leaves the rest to them.</summary>
    private const double StateShare = 0.1;

    /// <summary>Sunlight on an ordinary craft, which no fit can take as known.</summary>
    private const double SunlightKmS2 = 1e-11;

    private const double FreeAccelerationKmS2 = 1e-6;

    /// <summary>The share of its free sigma that an unknown has when it is not estimated.</summary>
    private const double HeldShare = 1e-10;

    public static Prior About(Unknowns unknowns, Batch batch, Estimated estimated)
    {
        double[] values = new double[unknowns.Values.Length], sigmas = new double[values.Length];
        Array.Copy(unknowns.Values, values, Column.Constants);
        RulingBody body = batch.Dynamics.RulerOf(unknowns.State);
        Array.Fill(sigmas, StateShare * body.DistanceKm, Column.Position, 3);
        Array.Fill(sigmas, StateShare * body.CircularSpeedKmS, Column.Velocity, 3);

        bool isPushed = estimated.HasFlag(Estimated.Acceleration);
        double spanS = Math.Max(1, batch.Last.SecondsSince(batch.First));
        Array.Fill(sigmas, isPushed ? FreeAccelerationKmS2 : SunlightKmS2, Column.Acceleration, 3);
        Array.Fill(sigmas, FreeAccelerationKmS2 / spanS * (isPushed ? 1 : HeldShare), Column.AccelerationRate, 3);

        // A TDM does not say whether its station has taken the air out already.
        Array.Fill(values, 1, Column.Bending, 2);
        Array.Fill(sigmas, 1, Column.Bending, sigmas.Length - Column.Bending);
        foreach (var (series, _) in batch.BySeries)
        {
            if (series.BiasColumn is { } column)
                sigmas[column] = series.Unit.BiasSigma * (series.HasBias(estimated) ? 1 : HeldShare);
        }
        return new(values, sigmas);
    }

    /// <param name="size">Of the biases' sigma, in an ordinary instrument's noise.</param>
    public Prior WithBiases(IEnumerable<Series> biased, double size)
    {
        double[] sigmas = [.. Sigmas];
        foreach (Series series in biased)
            sigmas[series.BiasColumn!.Value] = size * series.Unit.UsualNoise;
        return this with { Sigmas = sigmas };
    }
}
