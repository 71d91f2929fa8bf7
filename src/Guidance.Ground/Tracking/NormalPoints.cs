using Guidance.Ground.Time;

namespace Guidance.Ground.Tracking;

/// <summary>A minute of one series as a single geometric, instantaneous measurement.</summary>
/// <param name="Value">In m or m/s. Angles give a <paramref name="Direction"/> in the ICRF instead.</param>
/// <param name="Sigma">In m, m/s or radians.</param>
internal readonly record struct NormalPoint(Epoch Epoch, ResidualSeries Series, double Value, Vector3d Direction, double Sigma);

/// <summary>
/// Reduces tracking to what the flight filter takes. A mean residual is added back to the reference's own geometry, which takes
/// out light time and averaging. The reference's errors cancel, to first order.
/// </summary>
internal static class NormalPoints
{
    private const double BinSeconds = 60;
    private const int FewestBlocks = 8, LongestBlock = 64;

    // The flight model's stations are good to no better than this.
    private const double LeastRangeSigmaM = 3, LeastRateSigmaMS = 1e-3, LeastAngleSigmaDeg = 3e-4;

    /// <param name="arcOf">Numbers the coast that a time is in. A time in none is left out.</param>
    /// <returns>In order of time.</returns>
    public static IEnumerable<NormalPoint> Of(TrackingResiduals residuals, Func<Epoch, int?> arcOf) => residuals.Series
        .SelectMany(series => series.Observable switch
        {
            Observable.Angle1 => OfAngles(series, residuals, arcOf),
            Observable.Angle2 => [],
            _ => OfRanges(series, residuals, arcOf),
        })
        .OrderBy(point => point.Epoch);

    public static int Count(ResidualSeries series) => Means(series.Residuals, _ => 0).Length;

    private static IEnumerable<NormalPoint> OfRanges(ResidualSeries series, TrackingResiduals residuals, Func<Epoch, int?> arcOf)
    {
        bool isRange = series.Observable == Observable.Range;
        Residual[] means = Means(series.Residuals, arcOf);
        double sigma = Math.Max(Noise(means, series.Bias), isRange ? LeastRangeSigmaM : LeastRateSigmaMS);
        foreach (var (epoch, residual) in means)
        {
            (StateVector craft, StateVector dish) = (residuals.Reference.At(epoch), series.Station.StateAt(epoch));
            Vector3d sightKm = craft.PositionKm - dish.PositionKm;
            double computed = isRange ? sightKm.Length : sightKm.Unit.Dot(craft.VelocityKmS - dish.VelocityKmS);
            yield return new(epoch, series, computed * 1000 + residual, default, sigma);
        }
    }

    /// <summary>Only angles that come in pairs give a direction.</summary>
    private static IEnumerable<NormalPoint> OfAngles(ResidualSeries firsts, TrackingResiduals residuals, Func<Epoch, int?> arcOf)
    {
        if (residuals.Series.FirstOrDefault(other => other.Observable == Observable.Angle2 && other.Path == firsts.Path
            && other.Angles == firsts.Angles) is not { } seconds)
            yield break;
        Residual[] across = Paired(firsts, seconds), up = Paired(seconds, firsts);
        double sigmaDeg = Math.Max(Math.Max(Noise(across, 0), Noise(up, 0)), LeastAngleSigmaDeg);
        foreach (var ((epoch, acrossDeg), (_, upDeg)) in across.Zip(up))
        {
            Vector3d sight = (residuals.Reference.At(epoch).PositionKm - firsts.Station.StateAt(epoch).PositionKm).Unit;
            Vector3d direction = firsts.Angles.Turned(sight, firsts.Station, epoch, acrossDeg, upDeg);
            yield return new(epoch, firsts, 0, direction, sigmaDeg * PortableMath.RadiansPerDegree);
        }

        Residual[] Paired(ResidualSeries these, ResidualSeries those) => Means(
            [.. these.Residuals.IntersectBy(those.Residuals.Select(residual => residual.Epoch), residual => residual.Epoch)],
            arcOf);
    }

    private static Residual[] Means(IReadOnlyList<Residual> residuals, Func<Epoch, int?> arcOf) =>
    [
        .. residuals
            .GroupBy(residual => (Arc: arcOf(residual.Epoch), Bin: Math.Floor(residual.Epoch.TdbSeconds / BinSeconds)))
            .Where(bin => bin.Key.Arc is not null)
            .Select(bin => new Residual(
                bin.First().Epoch.AddSeconds(bin.Average(residual => residual.Epoch.SecondsSince(bin.First().Epoch))),
                bin.Average(residual => residual.Value))),
    ];

    /// <summary>
    /// The filter takes noise to be white, and real noise wanders. This is the white noise that would scatter the means of blocks
    /// as much, at the worst length of block. Second differences leave out the smooth error of the reference.
    /// </summary>
    private static double Noise(Residual[] points, double bias)
    {
        if (points.Length < FewestBlocks)
            return points.Length == 0 ? 0 : Math.Sqrt(points.Average(point => (point.Value - bias) * (point.Value - bias)));
        double sigma = 0;
        for (int length = 1; length <= LongestBlock && length * FewestBlocks <= points.Length; length *= 2)
        {
            double[] blocks = [.. Enumerable.Range(0, points.Length - length + 1)
                .Select(i => points[i..(i + length)].Average(point => point.Value))];
            IEnumerable<double> bends = Enumerable.Range(0, blocks.Length - 2 * length)
                .Select(i => blocks[i] - 2 * blocks[i + length] + blocks[i + 2 * length]);
            sigma = Math.Max(sigma, Robust.Sigma(bends) * Math.Sqrt(length / 6.0));
        }
        return sigma;
    }
}
