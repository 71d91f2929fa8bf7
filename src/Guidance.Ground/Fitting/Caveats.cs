using Guidance.Ground.Tracking;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace Guidance.Ground.Fitting;

/// <summary>What a fit had to take on trust.</summary>
internal static class Caveats
{
    /// <summary>Sigmas that would grow by less than this are near enough.</summary>
    private const double NotableGrowth = 2;

    public static IEnumerable<string> OfData(Refinement fit)
    {
        foreach (var (series, _, _, _) in fit.Noise.All.Where(noise => noise.IsAssumed).DistinctBy(noise => noise.Series.Kind))
            yield return $"too few records of {series.Kind} are spare to show their noise, so "
                + Invariant($"{fit.Sigmas[series]:g3} {series.Unit.Symbol} is assumed; {series.Unit.NoiseOption} gives it");
        if (fit.Trial.Batch.Measurements.Any(each => each is StationRecord { IsRoundTrip: true }))
            yield return SegmentModel.RoundTripWarning;
    }

    /// <summary>Ordinary errors that the covariance leaves out, although the data neither show them nor rule them out.</summary>
    public static IEnumerable<string> OfAnswer(Refinement fit, Matrix<double> covariance)
    {
        if (StrayEnd.Find(fit) is [var end, ..])
            yield return $"{end.Description}; the orbit may not hold there";
        Assumptions assumed = fit.Assumed;
        if (fit.HeldBiases.Length > 0
            && Effect(assumed with { Prior = assumed.Prior.WithBiases(fit.HeldBiases, size: 1) }) is { } ofBiases)
            yield return $"ordinary station biases {ofBiases}; --estimate biases allows for them";
        Disturbance venting = assumed.Disturbance with { PuffsMS = Disturbance.ApolloPuffsMS };
        if (assumed.Disturbance.PuffsMS < venting.PuffsMS && Effect(assumed with { Disturbance = venting }) is { } ofVenting)
            yield return $"venting like an Apollo's {ofVenting}";

        string? Effect(Assumptions rival)
        {
            var solution = new LinearSolution(fit.Trial, rival);
            if (solution.Deviance - fit.Search.Solution.Deviance > Disturbance.Evidence)
                return null;
            Matrix<double> wider = solution.Covariance();
            double growth = Math.Sqrt(Enumerable.Range(0, 6).Max(axis => wider[axis, axis] / covariance[axis, axis]));
            return growth > NotableGrowth
                ? Invariant($"could hide in these data, and would make a sigma {growth:0} times as large")
                : null;
        }
    }
}
