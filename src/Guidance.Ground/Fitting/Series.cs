using Guidance.Ground.Text;

namespace Guidance.Ground.Fitting;

/// <summary>What the fit assumes of measurements in one unit.</summary>
/// <param name="UsualNoise">One sigma of an ordinary instrument. It serves where the records do not show their own.</param>
/// <param name="LeastNoise">The measurement models are no better than this.</param>
/// <param name="BiasSigma">So wide that a bias is left to the data.</param>
internal sealed record UnitOfMeasure(string Symbol, double UsualNoise, double LeastNoise, double BiasSigma, string NoiseOption)
{
    public static readonly UnitOfMeasure Metre = new("m", 20, 0.5, 100_000, "--range-noise");
    public static readonly UnitOfMeasure MetrePerSecond = new("m/s", 0.1, 2e-4, 1000, "--rate-noise");
    public static readonly UnitOfMeasure Degree = new("deg", 0.02, 1e-5, 1, "--angle-noise");
}

/// <summary>Measurements of one type from one station or file, which share their noise and their bias.</summary>
internal sealed class Series(string source, string type, UnitOfMeasure unit)
{
    public string Source => source;

    /// <summary>Such as "range" or "azimuth".</summary>
    public string Type { get; } = type;

    /// <summary>What it has in common with series whose noise is likely the same: its type, or "position" for any axis.</summary>
    public string Kind { get; init; } = type;

    public UnitOfMeasure Unit => unit;

    /// <summary>For a message.</summary>
    public string Name => $"the {Kind} from {UserText.Quoted(source)}";

    /// <summary>One sigma, if the user has given it.</summary>
    public double? StatedNoise { get; init; }

    /// <summary>Null if it cannot have a bias.</summary>
    public int? BiasColumn { get; init; }

    /// <summary>For a one-way frequency, whose bias is the craft's oscillator's, and is always estimated.</summary>
    public double? HertzPerMS { get; init; }

    /// <summary>An antenna's pointing and a craft's oscillator do, so a pattern in them is never taken for a push.</summary>
    public bool Drifts => unit == UnitOfMeasure.Degree || HertzPerMS is not null;

    public double ExpectedNoise => StatedNoise ?? unit.UsualNoise;

    public bool HasBias(Estimated estimated) =>
        HertzPerMS is not null || (BiasColumn is not null && estimated.HasFlag(Estimated.Biases));
}
