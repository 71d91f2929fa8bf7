namespace Guidance.Ground.Ephemerides;

/// <summary>Chebyshev series on [-1, 1]. The first coefficient is not halved.</summary>
internal static class Chebyshev
{
    /// <summary>By Clenshaw's recurrence.</summary>
    public static Vector3d Value(ReadOnlySpan<Vector3d> series, double x)
    {
        (Vector3d next, Vector3d afterNext) = (default, default);
        for (int k = series.Length - 1; k > 0; k--)
            (next, afterNext) = (series[k] - afterNext + next * (2 * x), next);
        return series[0] - afterNext + next * x;
    }

    /// <summary>The derivative in x. That of T(k) is k U(k-1), and the same recurrence sums the second kind.</summary>
    public static Vector3d Slope(ReadOnlySpan<Vector3d> series, double x)
    {
        (Vector3d next, Vector3d afterNext) = (default, default);
        for (int k = series.Length - 1; k > 0; k--)
            (next, afterNext) = (series[k] * k - afterNext + next * (2 * x), next);
        return next;
    }

    /// <summary>The series that meets a function at the Chebyshev nodes, which is close to the best of its length.</summary>
    public static Vector3d[] Interpolate(Func<double, Vector3d> function, int length)
    {
        var series = new Vector3d[length];
        for (int node = 0; node < length; node++)
        {
            double angle = Math.PI * (node + 0.5) / length;
            Vector3d value = function(PortableMath.Cos(angle));
            for (int k = 0; k < length; k++)
                series[k] += value * (PortableMath.Cos(k * angle) * (k == 0 ? 1 : 2) / length);
        }

        return series;
    }
}
