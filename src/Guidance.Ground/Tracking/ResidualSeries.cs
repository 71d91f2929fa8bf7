using Guidance.Ground.Time;

namespace Guidance.Ground.Tracking;

/// <summary>Observed less computed. A two-way signal's is for one leg.</summary>
public readonly record struct Residual(Epoch Epoch, double Value)
{
    /// <summary>Null if there are none.</summary>
    internal static double? Rms(IEnumerable<Residual> residuals) =>
        residuals.Average(residual => (double?)residual.Value * residual.Value) is { } mean ? Math.Sqrt(mean) : null;
}

/// <summary>The residuals of one observable along one path: in m, m/s or degrees on the sky.</summary>
/// <param name="Name">Such as "range" or "azimuth".</param>
/// <param name="Residuals">
/// In order of when the signal was at the craft. Those of a frequency are the range rates that would explain them.
/// </param>
internal sealed record ResidualSeries(
    GroundStation Station, SignalPath Path, Observable Observable, string Name, IReadOnlyList<Residual> Residuals)
{
    public string Unit => Observable switch { Observable.Range => "m", < Observable.Angle1 => "m/s", _ => "deg" };

    public double Mean { get; } = Residuals.Average(residual => residual.Value);

    /// <summary>
    /// What is taken off each residual as no fault of the trajectory's: a frequency's mean, and otherwise nothing.
    /// </summary>
    public double Bias => Observable == Observable.Frequency ? Mean : 0;

    public double Rms => Math.Sqrt(Residuals.Average(residual => (residual.Value - Bias) * (residual.Value - Bias)));

    public double Largest => Residuals.Max(residual => Math.Abs(residual.Value - Bias));

    /// <summary>The change of a received frequency that a metre a second of range rate makes.</summary>
    public double? HertzPerMS { get; init; }

    /// <summary>How far the craft's carrier is above what it was said to be.</summary>
    public double? BiasHz => Bias * HertzPerMS;

    internal AnglePair Angles { get; init; }
}
