using Guidance.Ground;

namespace TelemetrySim.Truth;

/// <summary>A fully normalised pair of coefficients.</summary>
internal readonly record struct Harmonic(int Degree, int Order, double C, double S);

/// <summary>
/// A body's gravity beyond that of a point mass, by Cunningham's recursion, which has no singularity at the poles.
/// </summary>
internal sealed class GravityField
{
    private readonly double gmM3S2;
    private readonly double radiusM;
    private readonly Harmonic[] unnormalised;

    /// <param name="harmonics">In order of degree.</param>
    public GravityField(double gmM3S2, double radiusM, Harmonic[] harmonics)
    {
        (this.gmM3S2, this.radiusM) = (gmM3S2, radiusM);
        unnormalised = [.. harmonics.Select(term => term with { C = term.C * Norm(term), S = term.S * Norm(term) })];
    }

    public int Degree => unnormalised[^1].Degree;

    /// <summary>
    /// From the terms up to <paramref name="degree"/>. The position and the result are in the body's own axes.
    /// </summary>
    public Vector3d AccelerationMS2(Vector3d positionM, int degree)
    {
        int size = degree + 2;
        Span<double> v = stackalloc double[size * size];
        Span<double> w = stackalloc double[size * size];
        FillSolidHarmonics(positionM, size, v, w);

        Vector3d sum = default;
        foreach ((int n, int m, double c, double s) in unnormalised)
        {
            if (n > degree)
                break;
            int at = (n + 1) * size + m;
            double z = -(n - m + 1) * (c * v[at] + s * w[at]);
            double lower = (n - m + 2) * (n - m + 1);
            sum += m == 0
                ? new Vector3d(-c * v[at + 1], -c * w[at + 1], z)
                : new Vector3d(
                    0.5 * (lower * (c * v[at - 1] + s * w[at - 1]) - c * v[at + 1] - s * w[at + 1]),
                    0.5 * (lower * (s * v[at - 1] - c * w[at - 1]) - c * w[at + 1] + s * v[at + 1]),
                    z);
        }

        return sum * (gmM3S2 / (radiusM * radiusM));
    }

    private static double Norm(Harmonic term)
    {
        double squared = (term.Order == 0 ? 1 : 2) * (2 * term.Degree + 1);
        for (int factor = term.Degree - term.Order + 1; factor <= term.Degree + term.Order; factor++)
            squared /= factor;
        return Math.Sqrt(squared);
    }

    /// <summary>The cosine and sine parts of degree n and order m go at n * size + m.</summary>
    private void FillSolidHarmonics(Vector3d positionM, int size, Span<double> v, Span<double> w)
    {
        double scale = radiusM / positionM.Dot(positionM);
        (double x, double y, double z) = positionM * scale;
        double squaredRatio = radiusM * scale;
        v[0] = Math.Sqrt(squaredRatio);
        for (int m = 0; m < size; m++)
        {
            if (m > 0)
            {
                int last = (m - 1) * (size + 1);
                v[m * (size + 1)] = (2 * m - 1) * (x * v[last] - y * w[last]);
                w[m * (size + 1)] = (2 * m - 1) * (x * w[last] + y * v[last]);
            }

            (double olderV, double olderW) = (0, 0);
            for (int n = m + 1, at = n * size + m; n < size; n++, at += size)
            {
                double first = (2 * n - 1) * z / (n - m);
                double second = (n + m - 1) * squaredRatio / (n - m);
                (v[at], w[at]) = (first * v[at - size] - second * olderV, first * w[at - size] - second * olderW);
                (olderV, olderW) = (v[at - size], w[at - size]);
            }
        }
    }
}
