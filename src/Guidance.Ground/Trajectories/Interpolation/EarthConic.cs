using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Interpolation;

/// <summary>Two-body motion about the Earth through one state, in universal variables. Not a number where it fails.</summary>
internal sealed class EarthConic(StateVector origin)
{
    private const int MostIterations = 30;

    private static readonly double RootGm = Math.Sqrt(398_600.44);

    public StateVector At(Epoch epoch)
    {
        (Vector3d r0, Vector3d v0) = (origin.PositionKm, origin.VelocityKmS / RootGm);
        double time = epoch.SecondsSince(origin.Epoch) * RootGm;
        double radius0 = r0.Length, climb = r0.Dot(v0), inverseAxis = 2 / radius0 - v0.Dot(v0);
        double anomaly = time * Math.Max(inverseAxis, 0);
        for (int i = 0; i < MostIterations; i++)
        {
            var (c2, c3) = Stumpff(inverseAxis * anomaly * anomaly);
            double u2 = anomaly * anomaly * c2, u3 = anomaly * anomaly * anomaly * c3;
            double u0 = 1 - inverseAxis * u2, u1 = anomaly - inverseAxis * u3;
            double miss = radius0 * u1 + climb * u2 + u3 - time, radius = radius0 * u0 + climb * u1 + u2;
            if (Math.Abs(miss) <= 1e-14 * Math.Abs(time))
            {
                return new(
                    epoch,
                    r0 * (1 - u2 / radius0) + v0 * (radius0 * u1 + climb * u2),
                    (r0 * (-u1 / (radius * radius0)) + v0 * (1 - u2 / radius)) * RootGm);
            }
            // Laguerre's step, which unlike Newton's converges from a poor start.
            double curvature = climb * u0 + (1 - inverseAxis * radius0) * u1;
            anomaly -= 5 * miss / (radius + Math.Sqrt(Math.Abs(16 * radius * radius - 20 * miss * curvature)));
        }
        return new(epoch, r0 * double.NaN, v0 * double.NaN);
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
