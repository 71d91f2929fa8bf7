using Guidance.Core.Units;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tracking;

/// <summary>Compares the records of one segment with the signals that a trajectory would give.</summary>
internal sealed class SegmentResiduals(
    TrackingSegment segment, SignalModel model, Func<Epoch, double> carrierHz, UnusedTally unused)
{
    /// <summary>A shift of 300 km/s: this is another band, or no signal.</summary>
    private const double FarthestFromCarrier = 1e-3;

    private const double HiddenBelowDeg = -2;

    public int BelowHorizon { get; private set; }

    /// <summary>Whether two-way values were found to be those of the whole round trip. The standard allows either.</summary>
    public bool IsRoundTrip { get; private set; }

    public double? HertzPerMS { get; private set; }

    public List<Residual> Of(Observable observable)
    {
        List<(Epoch Epoch, double Observed, double Computed)> pairs = [];
        foreach (TrackingRecord record in segment.Records.Where(record => record.Observable == observable))
        {
            if (SignalOf(record.Epoch) is not { } signal)
            {
                unused.Add(segment.Name(observable), "the reference does not cover its time");
            }
            else if (Compared(record, signal) is var (observed, computed))
            {
                pairs.Add((signal.AtCraft, observed, computed));
                BelowHorizon += model.Angles(signal, new(AngleType.AzEl)).SecondDeg < HiddenBelowDeg ? 1 : 0;
            }
        }

        double modulusM = observable == Observable.Range ? segment.RangeModulusKm * 1000 : 0;
        double Miss((Epoch, double Observed, double Computed) pair, int legs)
        {
            double whole = pair.Observed - legs * pair.Computed;
            return (modulusM > 0 ? Math.IEEERemainder(whole, modulusM) : whole) / legs;
        }

        // Whole legs are compared, or halving alone would favour the round trip.
        bool isRoundTrip = observable <= Observable.RangeRate && segment.Path.Legs == 2
            && pairs.Sum(pair => 2 * Math.Abs(Miss(pair, 2))) < pairs.Sum(pair => Math.Abs(Miss(pair, 1)));
        IsRoundTrip |= isRoundTrip;
        return pairs.ConvertAll(pair => new Residual(pair.Epoch, Miss(pair, isRoundTrip ? 2 : 1)));
    }

    private Signal? SignalOf(Epoch tag)
    {
        Epoch middle = tag.AddSeconds(segment.ToMiddleSeconds);
        Signal? signal = segment.IsTaggedAtTransmission
            ? model.Sent(middle.AddSeconds(segment.TransmitDelaySeconds))
            : model.Received(middle.AddSeconds(-segment.ReceiveDelaySeconds));
        return signal is null ? null : model.Averaged(signal.Value, segment.IntegrationSeconds);
    }

    private (double Observed, double Computed)? Compared(TrackingRecord record, Signal signal)
    {
        switch (record.Observable)
        {
            case Observable.Range:
                return (record.Value * 1000,
                    (signal.RangeKm + segment.DelaySeconds * Physical.LightKmS / segment.Path.Legs) * 1000);
            case Observable.RangeRate:
                return (record.Value * 1000, signal.RangeRateKmS * 1000);
            case Observable.Frequency:
                double restHz = carrierHz(signal.Sent);
                if (!(Math.Abs(record.Value / restHz - 1) < FarthestFromCarrier))
                {
                    unused.Add("frequency", "it is over 0.1% from the carrier: check --frequency and FREQ_OFFSET");
                    return null;
                }
                HertzPerMS = -restHz * segment.Path.Legs / (Physical.LightKmS * 1000);
                return ((record.Value - restHz) / HertzPerMS.Value, signal.RangeRateKmS * 1000);
            default:
                var (first, second) = model.Angles(signal, segment.Angles, segment.Aberration);
                double acrossDeg = Math.IEEERemainder(record.Value - first, 360);
                return record.Observable == Observable.Angle2
                    ? (record.Value, second)
                    : (acrossDeg * PortableMath.Cos(second * PortableMath.RadiansPerDegree), 0);
        }
    }
}
