using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using static System.FormattableString;

namespace Guidance.Ground.Fitting;

/// <summary>Names the parts of a state that the data do not show: the axes of its error ellipsoids that are too long.</summary>
internal static class Observability
{
    /// <summary>Of the orbit's radius or speed. Past this the problem is not linear, and the sigma itself is wrong.</summary>
    private const double LargestSigmaShare = 0.01;

    /// <param name="covariance">It begins with the state.</param>
    public static IEnumerable<string> Unseen(RulingBody body, Matrix<double> covariance) =>
        Unseen(body, covariance.SubMatrix(0, 3, 0, 3), "position", body.DistanceKm, "km")
            .Concat(Unseen(body, covariance.SubMatrix(3, 3, 3, 3), "velocity", body.CircularSpeedKmS, "km/s"));

    private static IEnumerable<string> Unseen(RulingBody body, Matrix<double> covariance, string name, double scale, string unit)
    {
        Evd<double> axes = covariance.Evd(Symmetricity.Symmetric);
        for (int axis = 2; axis >= 0; axis--)
        {
            double sigma = Math.Sqrt(axes.EigenValues[axis].Real);
            Vector3d line = axes.EigenVectors.Column(axis).ToArray().Vector(0);
            if (sigma > LargestSigmaShare * scale)
                yield return $"the data do not show the {name} {Describe(line, body)}, "
                    + Invariant($"along ICRF ({line.X:0.00}, {line.Y:0.00}, {line.Z:0.00}): ")
                    + $"its sigma is at least {Rounded(sigma)} {unit}";
        }
    }

    private static string Rounded(double sigma) => sigma < 100 ? Invariant($"{sigma:g2}") : Invariant($"{sigma:N0}");

    private static string Describe(Vector3d line, RulingBody body)
    {
        Vector3d radial = body.Craft.PositionKm.Unit, normal = radial.Cross(body.Craft.VelocityKmS).Unit;
        (Vector3d Axis, string Words)[] ways =
        [
            (radial, $"towards the {body.Body}"),
            (normal.Cross(radial), "sideways in the orbit's plane"),
            (normal, "out of the orbit's plane"),
        ];
        return ways.MaxBy(way => Math.Abs(way.Axis.Dot(line))).Words;
    }
}
