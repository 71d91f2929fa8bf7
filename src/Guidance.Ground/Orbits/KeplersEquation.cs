namespace Guidance.Ground.Orbits;

/// <summary>Motion along any conic, by Kepler's equation in the universal variable.</summary>
internal static class KeplersEquation
{
    private const int MostIterations = 50;

    /// <summary>Convergence is cubic, so a relative step this small leaves only rounding.</summary>
    private const double LastStep = 1e-8;

    /// <summary>The same orbit at a later time, or an earlier one. Its state is not a number if that cannot be found.</summary>
    public static Conic After(this Conic orbit, double time)
    {
        // In a unit of time that makes GM one.
        double rootGm = Math.Sqrt(orbit.Gm), elapsed = time * rootGm;
        (Vector3d r0, Vector3d v0) = (orbit.Position, orbit.Velocity / rootGm);
        double radius0 = r0.Length, sigma = r0.Dot(v0), inverseAxis = orbit.InverseAxis;
        double anomaly = FirstGuess(elapsed, radius0, inverseAxis), step = double.PositiveInfinity;
        for (int i = 0; i < MostIterations; i++)
        {
            var (c2, c3) = Stumpff(inverseAxis * anomaly * anomaly);
            double u2 = anomaly * anomaly * c2, u3 = anomaly * anomaly * anomaly * c3;
            double u0 = 1 - inverseAxis * u2, u1 = anomaly - inverseAxis * u3;
            double radius = radius0 * u0 + sigma * u1 + u2;
            if (Math.Abs(step) <= LastStep * Math.Abs(anomaly))
            {
                return new(
                    orbit.Gm,
                    r0 * (1 - u2 / radius0) + v0 * (radius0 * u1 + sigma * u2),
                    (r0 * (-u1 / (radius * radius0)) + v0 * (1 - u2 / radius)) * rootGm);
            }

            // Laguerre's step, which unlike Newton's converges from a poor start.
            double miss = radius0 * u1 + sigma * u2 + u3 - elapsed, curvature = sigma * u0 + (1 - inverseAxis * radius0) * u1;
            step = 5 * miss / (radius + Math.Sqrt(Math.Abs(16 * radius * radius - 20 * miss * curvature)));
            anomaly -= step;
        }

        return new(orbit.Gm, r0 * double.NaN, v0 * double.NaN);
    }

    /// <summary>The anomaly grows with the time on an ellipse, and with its logarithm on a hyperbola.</summary>
    private static double FirstGuess(double elapsed, double radius, double inverseAxis)
    {
        double root = Math.Sqrt(-inverseAxis);
        return inverseAxis < 0 ? PortableMath.Asinh(elapsed * root / (radius - 1 / inverseAxis)) / root : elapsed * inverseAxis;
    }

    /// <summary>By series for a small argument, and from there by the formulas for four times the argument.</summary>
    private static (double C2, double C3) Stumpff(double z)
    {
        int quarterings = 0;
        for (; Math.Abs(z) > 0.1 && double.IsFinite(z); z /= 4)
            quarterings++;
        (double c2, double c3) = (1, 1);
        for (int n = 14; n >= 4; n -= 2)
            (c2, c3) = (1 - z * c2 / (n * (n - 1)), 1 - z * c3 / (n * (n + 1)));
        (c2, c3) = (c2 / 2, c3 / 6);
        for (; quarterings > 0; quarterings--, z *= 4)
            (c2, c3) = ((1 - z * c3) * (1 - z * c3) / 2, (c2 + (1 - z * c2) * c3) / 4);
        return (c2, c3);
    }
}
