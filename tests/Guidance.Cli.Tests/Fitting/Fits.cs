using System.Text;
using Guidance.Ground;
using Guidance.Ground.Fitting;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;
using MathNet.Numerics.LinearAlgebra;
using TelemetrySim;

namespace Guidance.Cli.Tests.Fitting;

/// <summary>What the tests of the fit share.</summary>
internal static class Fits
{
    /// <summary>Fourteen hours on the way to the Moon, from 36,000 km out.</summary>
    public static TrueArc Departure(Func<double, Vector3d> pushMS2 = null) =>
        new(new(Epoch.Parse("2026-04-03T00:00:00Z"), new(28_000, 20_000, 11_000), new(2.2, 3.4, 1.8)), 14 * 3600, pushMS2);

    public static Trajectory AsGuess(this StateVector state) => new("craft", [new Segment([state])]);

    /// <summary>Wrong by exactly so much, in directions that are drawn.</summary>
    public static Trajectory Guess(this StateVector truth, Noise noise, double km, double kmS) => new StateVector(
        truth.Epoch, truth.PositionKm + noise.NormalVector(1).Unit * km,
        truth.VelocityKmS + noise.NormalVector(1).Unit * kmS).AsGuess();

    /// <param name="velocityMS">With none, the fixes are of position only.</param>
    public static Trajectory Fixes(this TrueArc craft, Noise noise, double intervalS, double positionM, double velocityMS)
    {
        StateVector[] fixes =
        [
            .. from step in Enumerable.Range(0, (int)(craft.SpanS / intervalS))
               let truth = craft.At(craft.Start.Epoch.AddSeconds(step * intervalS))
               select new StateVector(
                   truth.Epoch, truth.PositionKm + noise.NormalVector(positionM / 1000),
                   velocityMS > 0 ? truth.VelocityKmS + noise.NormalVector(velocityMS / 1000) : default),
        ];
        return new("receiver", [new Segment(fixes) { HasVelocity = velocityMS > 0 }]);
    }

    public static FitResult Run(this OrbitFit fit, Trajectory guess, string tdm)
    {
        using var file = new TextFile(new MemoryStream(Encoding.UTF8.GetBytes(tdm)), "a.tdm");
        return fit.Run(guess, [TdmFile.Read(file)]);
    }

    /// <summary>The six errors, each in its own sigma.</summary>
    public static double[] Sigmas(this OrbitEstimate estimate, TrueArc craft) =>
        [.. Errors(estimate, craft).Select((error, index) => error / Math.Sqrt(estimate.Covariance[index][index]))];

    /// <summary>The error under the whole covariance, per dimension: about one if the correlations are right too.</summary>
    public static double Mahalanobis(this OrbitEstimate estimate, TrueArc craft)
    {
        Vector<double> errors = Vector<double>.Build.Dense(Errors(estimate, craft));
        return Math.Sqrt(errors * Matrix<double>.Build.DenseOfRows(estimate.Covariance).Solve(errors) / 6);
    }

    private static double[] Errors(OrbitEstimate estimate, TrueArc craft)
    {
        var (_, (x, y, z), (vx, vy, vz)) = estimate.State.RelativeTo(craft.At(estimate.State.Epoch));
        return [x, y, z, vx, vy, vz];
    }
}
