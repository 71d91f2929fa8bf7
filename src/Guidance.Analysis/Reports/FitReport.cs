using System.Globalization;
using Guidance.Ground;
using Guidance.Ground.Fitting;
using static System.FormattableString;

namespace Guidance.Analysis.Reports;

/// <summary>The page for an orbit determination, and the words and tables that the terminal shares with it.</summary>
internal static class FitReport
{
    public static Column<FittedSeries>[] SeriesColumns { get; } =
    [
        new("Source", series => series.Source),
        new("Type", series => series.Type),
        new("Used", series => Invariant($"{series.Residuals.Count}"), IsNumber: true),
        new("Outliers", series => Invariant($"{series.Rejected}"), IsNumber: true),
        new("RMS", series => Invariant($"{series.Rms:g3} {series.Unit}"), IsNumber: true),
        new("Weighed as", series => Invariant($"{series.Noise:g3} {series.Unit}"), IsNumber: true),
        new("Bias", Bias, IsNumber: true),
    ];

    public static string Refusal(FitVerdict verdict) => "No orbit is given: " + verdict switch
    {
        FitVerdict.Unobservable => "there is too little data.",
        FitVerdict.NotConverged => "the fit did not converge.",
        _ => "the residuals do not match the model.",
    };

    /// <summary>What was found besides the state. A value is null where there is nothing to say.</summary>
    public static (string Label, string? Value)[] Findings(FitResult fit, OrbitEstimate estimate) =>
    [
        ("Position sigma", Triple(estimate.PositionSigmaKm, "g3", "km")),
        ("Velocity sigma", Triple(estimate.VelocitySigmaKmS * 1000, "g3", "m/s")),
        ("Acceleration", fit.Acceleration is { } push ? $"{Known(push.ValueMS2, push.SigmaMS2, "m/s2")}, at {push.Epoch}" : null),
        ("Its rate", fit.Acceleration is { } change ? Known(change.RateMS3, change.RateSigmaMS3, "m/s3") : null),
        ("Disturbance", fit.DisturbanceMS > 0
            ? Invariant($"random pushes of about {fit.DisturbanceMS * 1000:g2} mm/s in an hour, which the sigmas allow for")
            : null),
    ];

    public static string Html(string craft, IEnumerable<string> paths, FitResult fit)
    {
        var page =
            new Page($"Orbit of {craft}", $"{string.Join(", ", paths.Select(Path.GetFileName))}, {fit.First} to {fit.Last}.");
        if (fit.Estimate is null)
            page.Warning(Refusal(fit.Verdict));
        foreach (string warning in fit.Problems.Concat(fit.Warnings))
            page.Warning(warning);
        page.Figures(
        [
            fit.Estimate is null ? null :
                new("Position", Invariant($"± {fit.Estimate.PositionSigmaKm.Length:g3} km"), "one sigma"),
            new("Values used", Invariant($"{fit.Series.Sum(series => series.Residuals.Count):N0}"),
                Invariant($"{fit.Outliers.Count:N0} rejected")),
            .. ResidualSections.RmsFigures(fit.Rms, "Lengths", "Speeds"),
        ]);
        if (fit.Estimate is { } estimate)
            AddState(page, fit, estimate);
        AddResiduals(page, fit);
        ResidualSections.AddUnused(page, fit.Unused);
        return page.ToHtml();
    }

    private static void AddState(Page page, FitResult fit, OrbitEstimate estimate)
    {
        page.Section("The state", $"At {estimate.State.Epoch}, Earth-centred ICRF.");
        (string Label, string? Value)[] rows =
        [
            ("Position", Triple(estimate.State.PositionKm, "F6", "km")),
            ("Velocity", Triple(estimate.State.VelocityKmS, "F9", "km/s")),
            .. Findings(fit, estimate),
        ];
        page.Table(
            rows.Where(row => row.Value is not null), [new("Quantity", row => row.Label), new("Value", row => row.Value!)]);
    }

    private static void AddResiduals(Page page, FitResult fit)
    {
        page.Section(
            "Residuals", "Each measurement that was used, less what the fit gives. A frequency is shown as a range rate.");
        page.Charts(ResidualSections.Charts([.. fit.Series.Where(series => series.Residuals.Count > 0)
            .Select(series => new ChartedSeries(series.Source, series.Type, series.Unit, series.Residuals))]));
        page.Table(fit.Series, SeriesColumns);
        page.Section("Outliers", Invariant($"Rejected, as over {Refinement.OutlierSigmas} sigma from the fit."));
        page.Table(fit.Outliers,
        [
            new("Time", outlier => $"{outlier.Epoch}"),
            new("Source", outlier => outlier.Source),
            new("Type", outlier => outlier.Type),
            new("Residual", outlier => Invariant($"{outlier.Residual:g4} {outlier.Unit}"), IsNumber: true),
        ]);
    }

    private static string Bias(FittedSeries series) => series switch
    {
        { BiasHz: { } hertz } => Invariant($"{hertz:0.00} ± {Math.Abs(hertz / series.Bias!.Value) * series.BiasSigma:0.00} Hz"),
        { Bias: { } bias, Unit: "m" } => Invariant($"{bias:0.0} ± {series.BiasSigma:0.0} m"),
        { Bias: { } bias } => Invariant($"{bias:g3} ± {series.BiasSigma:g2} {series.Unit}"),
        _ => "",
    };

    private static string Known(Vector3d value, Vector3d sigma, string unit) =>
        $"{Triple(value, "0.00e0", "±")} {Triple(sigma, "0.0e0", unit)}";

    private static string Triple(Vector3d vector, string format, string unit) => string.Join(
        ' ', new[] { vector.X, vector.Y, vector.Z }.Select(part => part.ToString(format, CultureInfo.InvariantCulture))
            .Append(unit));
}
