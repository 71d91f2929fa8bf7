namespace Guidance.Ground.Fitting;

/// <summary>What a fit shows of the noise of one series, in the series' unit.</summary>
/// <param name="Scatter">One sigma, as the records show it. Zero if none was spare.</param>
/// <param name="Freedom">How many spare records that rests on.</param>
/// <param name="Wander">How many records in a row count as one that is independent.</param>
internal sealed record SeriesNoise(Series Series, double Scatter, double Freedom, double Wander)
{
    public const double LeastFreedom = 8;

    /// <summary>No instrument is this many times worse than an ordinary one.</summary>
    public const double WildRatio = 100;

    private const double OrdinaryRatio = 2;

    /// <summary>A fit absorbs most of an error that wanders, but is taken to leave at least this share of it.</summary>
    private const double LeastShareLeft = 0.1;

    /// <summary>
    /// Where the fit needs most of the records, it can follow their noise, and a smaller sigma would only let it follow more. The
    /// sigma that they had is then the least that they get.
    /// </summary>
    public double LeastSigma { get; init; }

    /// <summary>The records are too few to show it, and the user has not given it.</summary>
    public bool IsAssumed => Series.StatedNoise is null && Freedom < LeastFreedom;

    public bool IsWild => !(Scatter < WildRatio * Series.ExpectedNoise);

    public bool IsOrdinary => Scatter < OrdinaryRatio * Series.ExpectedNoise;

    /// <summary>
    /// Of one record, taken as independent. A scatter from few records may be too small by chance, so it is widened until three
    /// sigma holds as much of Student's distribution as it would of the normal.
    /// </summary>
    public double WhiteSigma => Series.StatedNoise ?? Math.Max(Scatter * (1 + 3 / Math.Max(Freedom, LeastFreedom)), LeastSigma);

    /// <summary>That of an ordinary instrument, for when small residuals prove little.</summary>
    public double DoubtedSigma => Math.Max(WhiteSigma, Math.Min(Series.ExpectedNoise, Scatter / LeastShareLeft));
}
