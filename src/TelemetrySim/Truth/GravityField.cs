using System.Runtime.Intrinsics;
using Guidance.Ground;

namespace TelemetrySim.Truth;

/// <summary>A fully normalised pair of coefficients.</summary>
internal readonly record struct Harmonic(int Degree, int Order, double C, double S);

/// <summary>
/// A body's gravity beyond that of a point mass, by Cunningham's recursion, which has no singularity at the poles. The pull of
/// each term is a sum of solid harmonics of the next degree, so the coefficients are gathered once as weights on those.
/// </summary>
internal sealed class GravityField
{
    /// <summary>A degree whose pull has fallen to this share of its pull at the surface gives about 1e-11 m/s².</summary>
    private const double Negligible = 1e-7;

    private const int Lanes = 4;

    private readonly double gmM3S2;
    private readonly double radiusM;

    /// <summary>Four orders go side by side, in lanes. By band of four, and then by degree less the band's first order.</summary>
    private readonly SolidHarmonics[][] bands;

    public GravityField(double gmM3S2, double radiusM, Harmonic[] harmonics)
    {
        (this.gmM3S2, this.radiusM, Degree) = (gmM3S2, radiusM, harmonics.Max(term => term.Degree));
        bands =
        [
            .. Enumerable.Range(0, (Degree + 1) / Lanes + 1).Select(band => band * Lanes)
                .Select(m => Enumerable.Range(m, Degree + 2 - m).Select(n => new SolidHarmonics(n, m)).ToArray()),
        ];
        foreach (Harmonic term in harmonics)
            Gather(term.Degree, term.Order, term.C * Norm(term), term.S * Norm(term));
    }

    public int Degree { get; }

    /// <summary>The highest degree that can be felt at a distance.</summary>
    public int DegreeAt(double distanceM)
    {
        double ratio = radiusM / distanceM, share = ratio * ratio * ratio * ratio;
        int degree = 2;
        while (degree < Degree && (share *= ratio) > Negligible)
            degree++;
        return degree;
    }

    /// <summary>
    /// From the terms up to <paramref name="degree"/>. The position and the result are in the body's own axes.
    /// </summary>
    public Vector3d AccelerationMS2(Vector3d positionM, int degree)
    {
        double scale = radiusM / positionM.Dot(positionM);
        (double x, double y, double z) = positionM * scale;
        Vector256<double> squaredRatio = Vector256.Create(radiusM * scale), height = Vector256.Create(z);

        // The real and imaginary parts of (x + iy) to the power of each order.
        (double x2, double y2) = (x * x - y * y, 2 * x * y);
        (double x4, double y4) = (x2 * x2 - y2 * y2, 2 * x2 * y2);
        Vector256<double> cosine = Vector256.Create(1, x, x2, x * x2 - y * y2);
        Vector256<double> sine = Vector256.Create(0, y, y2, x * y2 + y * x2);
        Vector256<double> sumX = default, sumY = default, sumZ = default;
        for (int m = 0; m <= degree + 1; m += Lanes)
        {
            // Within one order the cosine and sine parts grow alike, so one recursion serves both.
            Vector256<double> growth = default, older = default;
            Vector256<double> cosineX = default, cosineY = default, cosineZ = default;
            Vector256<double> sineX = default, sineY = default, sineZ = default;
            foreach (ref readonly SolidHarmonics solid in bands[m / Lanes].AsSpan(0, degree + 2 - m))
            {
                (growth, older) = (height * growth + (solid.Start - solid.Fall * squaredRatio * older), growth);
                cosineX += solid.CosineX * growth;
                cosineY += solid.CosineY * growth;
                cosineZ += solid.CosineZ * growth;
                sineX += solid.SineX * growth;
                sineY += solid.SineY * growth;
                sineZ += solid.SineZ * growth;
            }

            sumX += cosineX * cosine + sineX * sine;
            sumY += cosineY * cosine + sineY * sine;
            sumZ += cosineZ * cosine + sineZ * sine;
            (cosine, sine) = (cosine * x4 - sine * y4, sine * x4 + cosine * y4);
        }

        double ratio = Math.Sqrt(radiusM * scale);
        return new Vector3d(Total(sumX), Total(sumY), Total(sumZ)) * (ratio * (gmM3S2 / (radiusM * radiusM)));
    }

    /// <summary>In a set order, which the base library's sum does not promise.</summary>
    private static double Total(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);

    /// <summary>The recursion leaves out each harmonic's leading coefficient, which is this.</summary>
    private static double Leading(int n, int m)
    {
        double product = 1;
        for (int k = 1; k <= n; k++)
            product *= (2 * k - 1.0) / Math.Max(1, k - m);
        return product;
    }

    private static double Norm(Harmonic term)
    {
        double squared = (term.Order == 0 ? 1 : 2) * (2 * term.Degree + 1);
        for (int factor = term.Degree - term.Order + 1; factor <= term.Degree + term.Order; factor++)
            squared /= factor;
        return Math.Sqrt(squared);
    }

    private void Gather(int n, int m, double c, double s)
    {
        void Add(int order, double weight, Vector3d ofCosine, Vector3d ofSine)
        {
            ref SolidHarmonics solid = ref bands[order / Lanes][n + 1 - order / Lanes * Lanes];
            Vector256<double> lane = Vector256<double>.Zero.WithElement(order % Lanes, weight * Leading(n + 1, order));
            (solid.CosineX, solid.SineX) = (solid.CosineX + lane * ofCosine.X, solid.SineX + lane * ofSine.X);
            (solid.CosineY, solid.SineY) = (solid.CosineY + lane * ofCosine.Y, solid.SineY + lane * ofSine.Y);
            (solid.CosineZ, solid.SineZ) = (solid.CosineZ + lane * ofCosine.Z, solid.SineZ + lane * ofSine.Z);
        }

        Add(m, m - n - 1, new(0, 0, c), new(0, 0, s));
        if (m == 0)
        {
            Add(1, -1, new(c, 0, 0), new(0, c, 0));
            return;
        }

        Add(m - 1, 0.5 * (n - m + 2) * (n - m + 1), new(c, s, 0), new(s, -c, 0));
        Add(m + 1, -0.5, new(c, -s, 0), new(s, c, 0));
    }

    /// <summary>Those of one degree and four orders.</summary>
    private struct SolidHarmonics
    {
        /// <summary>One in the lane whose order is this degree, where its recursion starts.</summary>
        public readonly Vector256<double> Start;

        /// <summary>The recursion's factor on the degree before last.</summary>
        public readonly Vector256<double> Fall;

        /// <summary>The pull, in x, y and z, for each unit of their two parts.</summary>
        public Vector256<double> CosineX, CosineY, CosineZ, SineX, SineY, SineZ;

        public SolidHarmonics(int n, int firstOrder)
        {
            for (int m = firstOrder; m < firstOrder + Lanes; m++)
            {
                Start = Start.WithElement(m - firstOrder, m == n ? 1 : 0);
                Fall = Fall.WithElement(m - firstOrder, (n - 1.0 + m) * (n - 1 - m) / ((2 * n - 1) * (2 * n - 3)));
            }
        }
    }
}
