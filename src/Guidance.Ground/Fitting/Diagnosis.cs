using Guidance.Ground.Time;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace Guidance.Ground.Fitting;

/// <summary>Says whether a fit can be believed, and if not, why.</summary>
internal sealed class Diagnosis(Refinement fit, Matrix<double> covariance, Estimated estimated)
{
    private const double MostRejectedShare = 0.2;

    /// <summary>With errors that last for this many records, a third of the residuals' variance is pattern.</summary>
    private const double PatternLength = 2;

    /// <summary>With fewer spare records, nothing checks the noise that was assumed.</summary>
    private const double LeastFreedom = 4;

    /// <summary>The poles are this far inside the sphere of the Earth's equator, and the Moon's basins less.</summary>
    private const double DeepestSurfaceKm = 22;

    /// <summary>A fall in deviance that makes the data 400 times as likely.</summary>
    private const double BiasEvidence = 12;

    /// <summary>In an ordinary instrument's noise.</summary>
    private static readonly double[] BiasSizes = [1, 10, 100];

    private readonly Batch batch = fit.Trial.Batch;

    /// <summary>Large residuals make large sigmas, and large sigmas stall a search. The verdict is the first cause.</summary>
    public (FitVerdict Verdict, string[] Problems) Judge()
    {
        bool hasConverged = fit.Search.HasConverged;
        string[] unseen = [.. Unseen()], mismatches = [.. Mismatches(isSeen: unseen.Length == 0)];
        if (mismatches.Length > 0 && hasConverged)
            return (FitVerdict.Mismatch, [.. mismatches, .. Advice()]);
        if (unseen.Length > 0 && !fit.Noise.IsWild)
            return (FitVerdict.Unobservable, [.. unseen, MoreDataAdvice()]);
        return hasConverged
            ? (FitVerdict.Good, [])
            : (FitVerdict.NotConverged, ["the corrections did not settle", .. mismatches, .. Advice()]);
    }

    private static string? Excess(SeriesNoise noise) =>
        noise.IsOrdinary ? null
        : noise.Series.StatedNoise is not null ? $"over twice {noise.Series.Unit.NoiseOption}"
        : noise.Wander > PatternLength ? "and they follow a pattern"
        : noise.IsWild ? $"which is too much for noise unless {noise.Series.Unit.NoiseOption} says so"
        : null;

    /// <param name="isSeen">An orbit that the data do not show may lie anywhere, even underground.</param>
    private IEnumerable<string> Mismatches(bool isSeen)
    {
        foreach (SeriesNoise noise in fit.Noise.All.Where(each => Excess(each) is not null).DistinctBy(each => each.Series.Kind))
            yield return Invariant($"{noise.Series.Name} has residuals of {noise.Scatter:g3} {noise.Series.Unit.Symbol}, ")
                + Excess(noise);
        foreach (var (series, indexes) in batch.BySeries)
        {
            if (indexes.Count(fit.IsRejected) is var rejected && rejected > 2 + MostRejectedShare * indexes.Length)
                yield return Invariant($"{series.Name} has {rejected} outliers in {indexes.Length} records");
        }
        if (Array.Find(StrayEnd.Find(fit), each => each.Holds(fit.Trial.Unknowns.Epoch)) is { } end)
            yield return $"{end.Description}, and the answer is wanted on that side";
        if (fit.Assumed.Disturbance.IsExcessive)
            yield return $"the craft seems to be pushed harder than venting would push it, most of all near {HardestPush()}";
        if (ShowsBiases())
            yield return "the stations seem to have biases, which were not estimated";
        if (isSeen && Array.Find(fit.Trial.Arc.Steps, IsUnderground) is { } step)
            yield return $"the best orbit found is inside the {step.Ruler.Body} at {step.Start.Epoch}";
    }

    /// <summary>The arc runs a little beyond the data and the epoch, and a real craft may well end there.</summary>
    private bool IsUnderground(ArcStep step) => step.Ruler.DistanceKm < step.Ruler.RadiusKm - DeepestSurfaceKm
        && step.Start.Epoch >= Epoch.Min(batch.First, fit.Trial.Unknowns.Epoch)
        && step.Start.Epoch <= Epoch.Max(batch.Last, fit.Trial.Unknowns.Epoch);

    private Epoch HardestPush() => fit.Trial.Arc.Steps.Zip(fit.Trial.Unknowns.PushesKmS2)
        .MaxBy(each => each.Second.Length / fit.Assumed.Disturbance.SigmaKmS2(each.First)).First.Start.Epoch;

    /// <summary>
    /// Whether the data are much likelier with biases of some size. Random pushes can pass for biases, so each size is tried
    /// without them as well.
    /// </summary>
    private bool ShowsBiases()
    {
        Assumptions held = fit.BeforeWander;
        double Deviance(Assumptions assumed) => new LinearSolution(fit.Trial, assumed).Deviance;

        IEnumerable<Assumptions> rivals =
            from alike in fit.HeldBiases.GroupBy(series => series.Unit)
            from size in BiasSizes
            from disturbance in new[] { held.Disturbance, Disturbance.Expected }.Distinct()
            select held with { Prior = held.Prior.WithBiases(alike, size), Disturbance = disturbance };
        return fit.HeldBiases.Length > 0 && Deviance(held) - rivals.Min(Deviance) > BiasEvidence;
    }

    private IEnumerable<string> BelowHorizon() =>
        from record in batch.Measurements.OfType<StationRecord>()
        group record by record.Model.Receiver into station
        where 2 * station.Count(each => each.Model.IsBelowHorizon(each.Read(fit.Trial.Arc).Signal)) > station.Count()
        select station.First().Model.BelowHorizonWarning;

    private IEnumerable<string> Advice()
    {
        foreach (string warning in BelowHorizon())
            yield return warning;
        bool isPushed = estimated.HasFlag(Estimated.Acceleration);
        if (fit.HeldBiases.Length > 0)
            yield return $"try --estimate biases{(isPushed ? ",acceleration" : "")}";
        else if (!isPushed)
            yield return $"if the craft leaks, try --estimate {(estimated == Estimated.Biases ? "biases," : "")}acceleration";
        yield return "if the data span a burn, fit one side of it with --from or --to; otherwise try a better guess";
    }

    private string MoreDataAdvice() => "add a longer span, another station or another type of data"
        + (fit.Trial.Unknowns.Epoch < batch.First || fit.Trial.Unknowns.Epoch > batch.Last ? "; or put --at among the data" : "")
        + (estimated == Estimated.State ? "" : "; or leave something out of --estimate");

    private IEnumerable<string> Unseen()
    {
        foreach (string direction in Observability.Unseen(batch.Dynamics.RulerOf(fit.Trial.Unknowns.State), covariance))
            yield return direction;
        if (fit.Noise.Freedom < LeastFreedom && fit.Noise.All.FirstOrDefault(noise => noise.IsAssumed) is { } assumed)
            yield return $"too few records are spare to show their noise, and {assumed.Series.Unit.NoiseOption} does not give it";
    }
}
