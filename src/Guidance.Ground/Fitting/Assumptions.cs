namespace Guidance.Ground.Fitting;

/// <summary>All that weighs one solution against another.</summary>
/// <param name="Sigmas">Of each measurement. One that is rejected has an infinite sigma.</param>
internal sealed record Assumptions(Prior Prior, double[] Sigmas, Disturbance Disturbance = default)
{
    public bool IsUsed(int index) => !double.IsInfinity(Sigmas[index]);

    /// <summary>The sum of squares that the fit makes least.</summary>
    /// <param name="weighedOn">The arc whose steps give the pushes their sigmas, which must not change within a search.</param>
    public double Cost(Trial trial, Arc weighedOn)
    {
        double cost = 0;
        for (int index = 0; index < Sigmas.Length; index++)
            cost += Square(trial.Residuals[index] / Sigmas[index]);
        for (int column = Column.Position; column < Prior.Values.Length; column++)
            cost += Square((trial.Unknowns.Values[column] - Prior.Values[column]) / Prior.Sigmas[column]);
        for (int step = 0; step < trial.Unknowns.PushesKmS2.Length; step++)
            cost += Square(trial.Unknowns.PushesKmS2[step].Length / Disturbance.SigmaKmS2(weighedOn.Steps[step]));
        return cost;
    }

    private static double Square(double value) => value * value;
}
