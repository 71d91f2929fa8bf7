namespace Guidance.Ground.Fitting;

/// <summary>Where a search stopped, and the linear problem there.</summary>
internal sealed record SearchEnd(Trial Trial, LinearSolution Solution, bool HasConverged);

/// <summary>The search for the least cost.</summary>
internal static class GaussNewton
{
    private const int MostIterations = 15, MostCuts = 4;
    private const double Cut = 0.25;

    /// <summary>The last correction is under a thirtieth of a sigma. Where no step helps, half a sigma will do.</summary>
    private const double ConvergedGain = 1e-3, StalledGain = 0.25;

    public static SearchEnd Converge(Trial trial, Assumptions assumed)
    {
        for (int iteration = 0; ; iteration++)
        {
            var solution = new LinearSolution(trial, assumed);
            double gain = Gain(trial, assumed, solution);
            if (gain < ConvergedGain || iteration == MostIterations || Improve(trial, assumed, solution) is not { } better)
                return new(trial, solution, HasConverged: gain < StalledGain);
            trial = better;
        }
    }

    /// <summary>How much the cost would fall if the problem were linear: the square of the correction, in sigmas.</summary>
    public static double Gain(Trial trial, Assumptions assumed, LinearSolution solution) =>
        assumed.Cost(trial, trial.Arc) - solution.ChiSquared;

    /// <returns>A trial of lower cost, or null if none is found.</returns>
    public static Trial? Improve(Trial trial, Assumptions assumed, LinearSolution solution)
    {
        (Correction correction, double cost) = (solution.Correction(), assumed.Cost(trial, trial.Arc));
        double share = 1;
        for (int cut = 0; cut <= MostCuts; cut++, share *= Cut)
        {
            if (trial.Batch.Try(trial.Unknowns.Plus(correction, share)) is not { } next)
                continue;
            if (assumed.Cost(next, trial.Arc) < cost)
                return next;

            // Precise ranges make a narrow, curved valley. A long step climbs its side, and the next comes down further on.
            if (trial.Batch.Try(next.Unknowns.Plus(new LinearSolution(next, assumed).Correction(), 1)) is { } second
                && assumed.Cost(second, trial.Arc) < cost)
                return second;
        }
        return null;
    }
}
