namespace Guidance.Ground.Trajectories.Interpolation;

/// <summary>How other programs read an OEM: one polynomial through the nearest states, whatever lies between them.</summary>
internal static class PlainInterpolation
{
    public const int Degree = 7;

    /// <summary>By Lagrange's method as in GMAT, or by Hermite's as in Orekit.</summary>
    public static Vector3d At(ReadOnlySpan<Knot> knots, double time, bool usesRates)
    {
        int repeats = usesRates ? 2 : 1, terms = knots.Length * repeats;
        Span<double> times = stackalloc double[terms];
        Span<Vector3d> differences = stackalloc Vector3d[terms];
        for (int i = 0; i < terms; i++)
            (times[i], differences[i]) = (knots[i / repeats].Time - time, knots[i / repeats].Value);

        for (int order = 1; order < terms; order++)
        {
            for (int i = terms - 1; i >= order; i--)
            {
                double span = times[i] - times[i - order];
                differences[i] = span == 0 ? knots[i / repeats].Rate : (differences[i] - differences[i - 1]) * (1 / span);
            }
        }

        Vector3d sum = default;
        for (int i = terms - 1; i >= 0; i--)
            sum = differences[i] - sum * times[i];
        return sum;
    }
}
