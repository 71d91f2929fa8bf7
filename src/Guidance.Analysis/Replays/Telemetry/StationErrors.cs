using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Tracking;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>
/// The lasting errors of a TDM's stations, which the file does not state. They are taken as ordinary, unless a series' mean
/// residual is more than an error of the reference could make.
/// </summary>
internal sealed class StationErrors
{
    /// <summary>The most that a load can hold.</summary>
    private const double LargestRangeBiasM = 100_000;

    private readonly Dictionary<GroundStation, double> angleNoiseRadians = [];

    public StationErrors(TrackingResiduals residuals, TelemetryFeed assumed)
    {
        double referenceErrorM = 3 * assumed.PositionErrorM, rangeBiasM = NavigationLoad.Usual.RangeBias.Si;
        foreach (ResidualSeries series in residuals.Series)
        {
            if (series.Observable == Observable.Range)
                rangeBiasM = Math.Max(rangeBiasM, Math.Abs(series.Mean) - referenceErrorM);
            else if (series.Observable >= Observable.Angle1)
                AllowForAngleBias(series, referenceErrorM / DistanceM(residuals, series));
        }

        // The feed has taken light time out, and the craft's own errors are the disturbance.
        Load = NavigationLoad.Usual with
        {
            RangeBias = Quantity<Length>.FromSi(Math.Min(rangeBiasM, LargestRangeBiasM)),
            PlatformTilt = default,
            Venting = default,
            Puffs = default,
        };
    }

    /// <summary>Gives the filter a state for each station's range bias and place, and for the stations' clock.</summary>
    public NavigationLoad Load { get; }

    /// <summary>An angle's bias has no state, so the filter is told of a noise whose mean would be as large.</summary>
    public double AngleSigma(ResidualSeries series, double noiseRadians) =>
        Math.Max(noiseRadians, angleNoiseRadians.GetValueOrDefault(series.Station));

    private static double DistanceM(TrackingResiduals residuals, ResidualSeries series) =>
        residuals.Reference.At(series.Residuals[0].Epoch).RelativeTo(series.Station.StateAt(series.Residuals[0].Epoch))
            .PositionKm.Length * 1000;

    private void AllowForAngleBias(ResidualSeries series, double referenceErrorRadians)
    {
        double biasRadians = Math.Abs(series.Mean) * PortableMath.RadiansPerDegree - referenceErrorRadians;
        angleNoiseRadians[series.Station] =
            Math.Max(angleNoiseRadians.GetValueOrDefault(series.Station), biasRadians * Math.Sqrt(NormalPoints.Count(series)));
    }
}
