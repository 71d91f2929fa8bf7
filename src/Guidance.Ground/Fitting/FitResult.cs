using Guidance.Ground.Time;
using Guidance.Ground.Tracking;

namespace Guidance.Ground.Fitting;

public enum FitVerdict
{
    Good,

    /// <summary>The data are too few, or too alike, to show some part of the state.</summary>
    Unobservable,

    NotConverged,

    /// <summary>The best orbit found does not explain the data.</summary>
    Mismatch,
}

/// <summary>A state, and how well it is known.</summary>
/// <param name="Covariance">Six by six: position in km and then velocity in km/s, Earth-centred ICRF.</param>
public sealed record OrbitEstimate(StateVector State, IReadOnlyList<IReadOnlyList<double>> Covariance)
{
    public Vector3d PositionSigmaKm => Sigmas(0);

    public Vector3d VelocitySigmaKmS => Sigmas(3);

    private Vector3d Sigmas(int first) => new(Sigma(first), Sigma(first + 1), Sigma(first + 2));

    private double Sigma(int index) => Math.Sqrt(Covariance[index][index]);
}

/// <summary>An acceleration that is linear in time, in the ICRF.</summary>
public sealed record FittedAcceleration(
    Epoch Epoch, Vector3d ValueMS2, Vector3d SigmaMS2, Vector3d RateMS3, Vector3d RateSigmaMS3);

/// <summary>What is left of one type of measurement from one station or file.</summary>
/// <param name="Unit">"m", "m/s" or "deg": of every number here.</param>
/// <param name="Residuals">Of the records that were used, in order of time. Those of angles are on the sky.</param>
/// <param name="Noise">The sigma that a record was weighed by.</param>
public sealed record FittedSeries(
    string Source, string Type, string Unit, IReadOnlyList<Residual> Residuals, int Rejected, double Noise)
{
    public double Rms => Residual.Rms(Residuals) ?? double.NaN;

    /// <summary>What the records read too high, if that was estimated.</summary>
    public double? Bias { get; init; }

    public double? BiasSigma { get; init; }

    /// <summary>For a one-way frequency: how far the craft's carrier is above what it was said to be.</summary>
    public double? BiasHz { get; init; }
}

/// <summary>A measurement that was rejected.</summary>
public sealed record Outlier(Epoch Epoch, string Source, string Type, double Residual, string Unit);

/// <summary>What a fit found, and whether it can be believed.</summary>
public sealed class FitResult
{
    internal FitResult(Refinement fit, FitData data, Estimated estimated)
    {
        var covariance = fit.Search.Solution.Covariance();
        Unknowns found = fit.Trial.Unknowns;
        double[] sigmas = [.. new double[Column.Position], .. covariance.Diagonal().ToArray().Select(Math.Sqrt)];
        (Verdict, Problems) = new Diagnosis(fit, covariance, estimated).Judge();
        Provisional = new(found.State, covariance.SubMatrix(0, 6, 0, 6).ToRowArrays());
        Series = [.. fit.Trial.Batch.BySeries.Select(each => Summarise(fit, each.Series, each.Indexes, estimated, sigmas))];
        Outliers =
        [
            .. fit.Trial.Batch.Measurements.Select((each, index) => new Outlier(
                    each.Epoch, each.Series.Source, each.Series.Type, fit.Trial.Residuals[index], each.Series.Unit.Symbol))
                .Where((_, index) => fit.IsRejected(index)),
        ];
        Acceleration = Verdict == FitVerdict.Good && estimated.HasFlag(Estimated.Acceleration)
            ? new(
                found.AccelerationEpoch,
                found.Values.Vector(Column.Acceleration) * 1000, sigmas.Vector(Column.Acceleration) * 1000,
                found.Values.Vector(Column.AccelerationRate) * 1000, sigmas.Vector(Column.AccelerationRate) * 1000)
            : null;
        DisturbanceMS = fit.Assumed.Disturbance.PuffsMS;
        (First, Last, Unused) = (fit.Trial.Batch.First, fit.Trial.Batch.Last, data.Unused);
        Warnings = [.. data.Warnings, .. Caveats.OfData(fit), .. Estimate is null ? [] : Caveats.OfAnswer(fit, covariance)];
    }

    public FitVerdict Verdict { get; }

    /// <summary>Null unless the verdict is good.</summary>
    public OrbitEstimate? Estimate => Verdict == FitVerdict.Good ? Provisional : null;

    /// <summary>Why there is no estimate, and what to try.</summary>
    public IReadOnlyList<string> Problems { get; }

    public IReadOnlyList<string> Warnings { get; }

    public IReadOnlyList<FittedSeries> Series { get; }

    /// <summary>In order of time.</summary>
    public IReadOnlyList<Outlier> Outliers { get; }

    /// <summary>Null unless it was asked for, and there is an estimate.</summary>
    public FittedAcceleration? Acceleration { get; }

    /// <summary>The velocity that random pushes add to each axis in an hour. The covariance allows for them.</summary>
    public double DisturbanceMS { get; }

    /// <summary>Where the search ended, whatever the verdict.</summary>
    internal OrbitEstimate Provisional { get; }

    internal Epoch First { get; }

    internal Epoch Last { get; }

    internal IReadOnlyList<UnusedData> Unused { get; }

    /// <summary>Over every series in a unit: "m", "m/s" or "deg". Null if there is none.</summary>
    public double? Rms(string unit) =>
        Residual.Rms(Series.Where(series => series.Unit == unit).SelectMany(series => series.Residuals));

    private FittedSeries Summarise(Refinement fit, Series series, int[] indexes, Estimated estimated, double[] sigmas)
    {
        Residual[] used =
        [
            .. indexes.Where(index => !fit.IsRejected(index))
                .Select(index => new Residual(fit.Trial.Batch.Measurements[index].Epoch, fit.Trial.Residuals[index])),
        ];
        var summary = new FittedSeries(
            series.Source, series.Type, series.Unit.Symbol, used, indexes.Length - used.Length, fit.Sigmas[series]);
        if (Verdict != FitVerdict.Good || !series.HasBias(estimated))
            return summary;
        (double bias, double sigma) = (fit.Trial.Unknowns.Values[series.BiasColumn!.Value], sigmas[series.BiasColumn.Value]);
        return summary with { Bias = bias, BiasSigma = sigma, BiasHz = bias * series.HertzPerMS };
    }
}
