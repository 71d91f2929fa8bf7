using Guidance.Ground.Tracking;

namespace Guidance.Ground.Fitting;

/// <summary>
/// Brings a poor guess near the answer. Its error grows along the orbit, so the data nearest to it are fitted first, and the span
/// is doubled until it holds them all. A sample of the data is enough for that.
/// </summary>
internal static class Acquisition
{
    private const int MostOfASeries = 24, MostIterations = 25;

    /// <summary>Beyond this many sigmas a residual pulls no harder (Huber's weights), so wild records do little.</summary>
    private const double HuberSigmas = 2;

    /// <summary>A correction of about a sigma is not worth making yet.</summary>
    private const double NegligibleGain = 1;

    /// <summary>How late or early a guess may be on its orbit, as shares of the time that it has coasted.</summary>
    private static readonly double[] Lags = [0.02, -0.02, 0.04, -0.04, 0.08, -0.08];

    /// <param name="guess">At a time within the data.</param>
    /// <param name="coastedS">How far it was carried to get there. A small error of period may have put it hours out.</param>
    public static Unknowns Run(Batch all, Unknowns guess, double coastedS, Estimated estimated)
    {
        Unknowns found = Grow(all, guess, estimated);
        RulingBody body = all.Dynamics.RulerOf(guess.State);
        if (coastedS < body.SecondsPerRadian || IsNear(all, found))
            return found;
        return Lags.Select(lag => Grow(all, guess.With(body.AlongOrbit(guess.State, lag * coastedS)), estimated))
            .FirstOrDefault(other => IsNear(all, other), found);
    }

    /// <summary>Weights that need no knowledge of the noise. They tighten as the residuals of each unit shrink.</summary>
    public static double[] RobustSigmas(Trial trial)
    {
        double[] sigmas = new double[trial.Residuals.Length];
        foreach (IGrouping<UnitOfMeasure, SeriesInBatch> alike in trial.Batch.BySeries.GroupBy(each => each.Series.Unit))
        {
            int[] indexes = [.. alike.SelectMany(each => each.Indexes)];
            double scale =
                Math.Max(alike.First().Series.ExpectedNoise, Robust.Sigma(indexes.Select(index => trial.Residuals[index])));
            foreach (int index in indexes)
                sigmas[index] = scale * Math.Sqrt(Math.Max(1, Math.Abs(trial.Residuals[index]) / (HuberSigmas * scale)));
        }
        return sigmas;
    }

    private static bool IsNear(Batch all, Unknowns unknowns) => Sample(all).Try(unknowns) is { } trial
        && RobustSigmas(trial).Zip(trial.Batch.Measurements, (sigma, each) => sigma / each.Series.ExpectedNoise).Average()
            < SeriesNoise.WildRatio;

    private static Unknowns Grow(Batch all, Unknowns guess, Estimated estimated)
    {
        (Unknowns best, int fitted) = (guess, 0);
        for (double reachS = all.Dynamics.RulerOf(guess.State).SecondsPerRadian; fitted < all.Measurements.Length; reachS *= 2)
        {
            Measurement[] near =
                Array.FindAll(all.Measurements, each => Math.Abs(each.Epoch.SecondsSince(guess.Epoch)) <= reachS);
            if (near.Length == fitted)
                continue;
            fitted = near.Length;
            Batch sample = Sample(all.Of(near));

            // On a part of the data a free acceleration would only hide an error of the state.
            Estimated free = fitted < all.Measurements.Length ? estimated & ~Estimated.Acceleration : estimated;
            best = Fit(sample, best, Prior.About(guess, sample, free));
        }
        return best;
    }

    private static Batch Sample(Batch batch) => batch.Of(
        batch.BySeries.SelectMany(each => FitData.Spread(each.Indexes, MostOfASeries)).Order()
            .Select(index => batch.Measurements[index]));

    private static Unknowns Fit(Batch batch, Unknowns start, Prior prior)
    {
        Unknowns best = start;
        Trial? trial = batch.Try(start);
        for (int iteration = 0; iteration < MostIterations && trial is not null; iteration++)
        {
            var assumed = new Assumptions(prior, RobustSigmas(trial));
            var solution = new LinearSolution(trial, assumed);
            if (GaussNewton.Gain(trial, assumed, solution) < NegligibleGain)
                break;
            trial = GaussNewton.Improve(trial, assumed, solution);
            best = trial?.Unknowns ?? best;
        }
        return best;
    }
}
