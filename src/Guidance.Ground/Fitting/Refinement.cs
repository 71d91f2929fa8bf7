using Guidance.Ground.Tracking;

namespace Guidance.Ground.Fitting;

/// <summary>
/// Fits all the data from near the answer. A file states neither its noise nor what pushed the craft, so the fit takes turns with
/// rejecting outliers and with learning those two from the residuals.
/// </summary>
internal sealed class Refinement
{
    public const double OutlierSigmas = 4.5;

    private const int MostRounds = 6, MostTurns = 8;

    private readonly Batch batch;
    private bool[] isRejected;

    /// <summary>A pattern in the residuals was small, and no venting could make it. So it is the instruments' own.</summary>
    private bool blamesInstruments;

    /// <param name="start">With its steps fixed.</param>
    public Refinement(Trial start, Estimated estimated)
    {
        (batch, isRejected) = (start.Batch, new bool[start.Residuals.Length]);
        HeldBiases =
        [
            .. batch.BySeries.Select(each => each.Series)
                .Where(series => series.HasBias(Estimated.Biases) && !series.HasBias(estimated)),
        ];
        Assumed = new(Prior.About(start.Unknowns, batch, estimated), Acquisition.RobustSigmas(start), Disturbance.Expected);
        Search = GaussNewton.Converge(start, Assumed);
        RejectOutliers();
        LearnNoise();
        bool isOrdinary = Noise.IsOrdinary;
        for (int round = 0; round < MostRounds && !Noise.IsWild; round++)
        {
            bool hasChanged = (round > 0 && RejectOutliers()) | Learn(isOrdinary);
            if (round > 0 && !hasChanged)
                break;
            Search = GaussNewton.Converge(Trial, Assumed);
        }

        BeforeWander = Assumed;
        Weigh(new(Trial, Assumed), mayWander: _ => true);
        Search = GaussNewton.Converge(Trial, Assumed);
    }

    /// <summary>The series that could have a bias, and are taken to have none.</summary>
    public Series[] HeldBiases { get; }

    public SearchEnd Search { get; }

    public Trial Trial => Search.Trial;

    public Assumptions Assumed { get; private set; }

    /// <summary>The same while a pattern could still be taken for a push or a bias.</summary>
    public Assumptions BeforeWander { get; }

    public NoiseEstimate Noise { get; private set; } = null!;

    /// <summary>What each series is weighed by.</summary>
    public Dictionary<Series, double> Sigmas { get; private set; } = [];

    public bool IsRejected(int index) => isRejected[index];

    /// <summary>Every record is judged afresh, so one that a poor model made look wild comes back.</summary>
    /// <returns>Whether any changed sides.</returns>
    private bool RejectOutliers()
    {
        (bool[] before, double[] residuals) = (isRejected, Trial.Residuals);
        isRejected = new bool[before.Length];
        foreach (var (series, indexes) in batch.BySeries)
        {
            double sigma = Math.Max(
                Robust.Sigma(indexes.Select(index => residuals[index])), Sigmas.GetValueOrDefault(series, series.ExpectedNoise));
            foreach (int index in indexes)
                isRejected[index] = Math.Abs(residuals[index]) > OutlierSigmas * sigma;
        }
        SetSigmas(index => Sigmas.GetValueOrDefault(batch.Measurements[index].Series, Assumed.Sigmas[index]));
        return !before.AsSpan().SequenceEqual(isRejected);
    }

    /// <summary>Noise and disturbance each hide some of the other, so they are found by turns.</summary>
    /// <returns>Whether either changed.</returns>
    private bool Learn(bool isOrdinary)
    {
        int turn = 0;
        while (turn < MostTurns && (LearnDisturbance(isOrdinary) | LearnNoise()))
            turn++;
        return turn > 0;
    }

    /// <param name="isOrdinary">With no push at all, the residuals were no larger than ordinary instruments leave.</param>
    private bool LearnDisturbance(bool isOrdinary)
    {
        if (blamesInstruments)
            return false;
        Disturbance before = Assumed.Disturbance;
        Disturbance found = before.Likeliest(level => new LinearSolution(Trial, Assumed with { Disturbance = level }).Deviance);
        blamesInstruments = found.IsExcessive && isOrdinary;
        Assumed = Assumed with { Disturbance = blamesInstruments ? Disturbance.Expected : found };
        return Assumed.Disturbance != before;
    }

    private bool LearnNoise()
    {
        NoiseEstimate? before = Noise;
        Weigh(new(Trial, Assumed), mayWander: series => series.Drifts || blamesInstruments);
        return before is null || !Noise.IsNear(before);
    }

    private void Weigh(NoiseEstimate noise, Func<Series, bool> mayWander)
    {
        (Noise, Sigmas) = (noise, noise.Sigmas(mayWander));
        SetSigmas(index => Sigmas[batch.Measurements[index].Series]);
    }

    private void SetSigmas(Func<int, double> sigmaOf) => Assumed = Assumed with
    {
        Sigmas = [.. isRejected.Select((isOut, index) => isOut ? double.PositiveInfinity : sigmaOf(index))],
    };
}
