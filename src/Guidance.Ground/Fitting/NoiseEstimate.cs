namespace Guidance.Ground.Fitting;

/// <summary>The noise of every series: its size from the innovations, and from the residuals how long its errors last.</summary>
internal sealed class NoiseEstimate
{
    /// <summary>A series with fewer spare records shares its noise with the rest of its kind.</summary>
    private const double FewestAlone = 20;

    /// <summary>See <see cref="SeriesNoise.LeastSigma"/>.</summary>
    private const double LeastSpareShare = 0.25;

    /// <summary>Chance makes neighbours this many standard errors alike once in 4,000 times.</summary>
    private const double SignificantSigmas = 3.5;

    /// <summary>A noise that changes by less than this share has settled.</summary>
    private const double SettledShare = 0.1;

    private readonly Dictionary<Series, SeriesNoise> noises = [];

    public NoiseEstimate(Trial trial, Assumptions assumed)
    {
        Innovation[] innovations = new LinearSolution(trial, assumed).Innovations;
        Freedom = innovations.Sum(innovation => innovation.Freedom);
        foreach (IGrouping<string, SeriesInBatch> kind in trial.Batch.BySeries.GroupBy(each => each.Series.Kind))
        {
            var together = Measure([.. kind.SelectMany(each => each.Indexes)]);
            double wander = CorrelationLength([.. kind.Select(each => ResidualSigmas(each.Indexes))]);
            foreach (var (series, indexes) in kind)
            {
                var (scatter, freedom, count) = Measure(indexes) is { Freedom: >= FewestAlone } own ? own : together;
                bool isShown = freedom >= Math.Max(SeriesNoise.LeastFreedom, LeastSpareShare * count);
                double? hadSigma = indexes.Where(assumed.IsUsed).Min(index => (double?)assumed.Sigmas[index]);
                double leastSigma = isShown ? series.Unit.LeastNoise : hadSigma ?? series.ExpectedNoise;
                noises[series] = new(series, scatter, freedom, wander) { LeastSigma = leastSigma };
            }
        }

        (double Scatter, double Freedom, int Count) Measure(int[] indexes)
        {
            (double squares, double freedom) = (0, 0);
            foreach (int index in indexes.Where(assumed.IsUsed))
            {
                (double size, double share) = (innovations[index].Sigmas * assumed.Sigmas[index], innovations[index].Freedom);
                (squares, freedom) = (squares + share * size * size, freedom + share);
            }
            return (freedom >= 1 ? Math.Sqrt(squares / freedom) : 0, freedom, indexes.Length);
        }

        double[] ResidualSigmas(int[] indexes) =>
            [.. indexes.Where(assumed.IsUsed).Select(index => trial.Residuals[index] / assumed.Sigmas[index])];
    }

    /// <summary>How many records the fit could have done without.</summary>
    public double Freedom { get; }

    public IEnumerable<SeriesNoise> All => noises.Values;

    public bool IsWild => All.Any(noise => noise.IsWild);

    public bool IsOrdinary => All.All(noise => noise.IsOrdinary);

    public SeriesNoise this[Series series] => noises[series];

    public bool IsNear(NoiseEstimate other) =>
        All.All(noise => Math.Abs(noise.WhiteSigma / other[noise.Series].WhiteSigma - 1) < SettledShare);

    /// <summary>
    /// The sigma to weigh each series by. If one wanders, the rest are doubted too: a drifting bias, or a station that polar
    /// motion has moved, leaves a range's residuals white. All are then weighed as ordinary instruments, and their sigmas grow
    /// alike until no kind counts for more than its independent records.
    /// </summary>
    /// <param name="mayWander">The others are weighed as white noise, whatever they show.</param>
    public Dictionary<Series, double> Sigmas(Func<Series, bool> mayWander)
    {
        Dictionary<Series, double> sigmas = All.ToDictionary(noise => noise.Series, noise => noise.WhiteSigma);
        SeriesNoise[] doubted = [.. All.Where(noise => mayWander(noise.Series))];
        if (!Array.Exists(doubted, noise => noise.Wander > 1))
            return sigmas;
        double variance = doubted.GroupBy(noise => noise.Series.Kind).Max(kind =>
            kind.Average(noise => noise.Wander * noise.Scatter * noise.Scatter / (noise.DoubtedSigma * noise.DoubtedSigma)));
        foreach (SeriesNoise noise in doubted)
            sigmas[noise.Series] = noise.DoubtedSigma * Math.Sqrt(Math.Max(1, variance));
        return sigmas;
    }

    /// <summary>The sum of the autocorrelation while it is positive. It is one unless neighbours are clearly alike.</summary>
    private static double CorrelationLength(double[][] runs)
    {
        double Covariance(int lag)
        {
            double sum = 0;
            foreach (double[] run in runs)
            {
                for (int index = lag; index < run.Length; index++)
                    sum += run[index] * run[index - lag];
            }
            return sum;
        }

        (double variance, double length) = (Covariance(0), 1);
        if (!(Covariance(1) / variance * Math.Sqrt(runs.Sum(run => run.Length)) > SignificantSigmas))
            return length;

        // Long lags change slowly, so they are summed in ever wider strides.
        for (int lag = 1, stride = 1; Covariance(lag) is > 0 and var covariance; lag += stride, stride = 1 + lag / 16)
            length += 2 * stride * covariance / variance;
        return length;
    }
}
