using Guidance.Core.Units;
using Guidance.Ground.Frames;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tracking;

/// <summary>What the records of one series have in common.</summary>
/// <param name="TurnaroundRatio">Tells one band's frequencies from another's.</param>
internal readonly record struct SeriesKey(SignalPath Path, Observable Observable, AnglePair Angles, double? TurnaroundRatio);

/// <summary>A record beside what a path would give for one leg: in m, m/s or degrees on the sky.</summary>
internal readonly record struct Reading(Observable Observable, Signal Signal, double Observed, double Computed)
{
    /// <summary>For an angle, the unit vector on the sky along which it grows.</summary>
    public Vector3d Direction { get; init; }

    /// <summary>Degrees on the sky in a degree of the record: under one for an azimuth. For anything else it is one.</summary>
    public double SkyShare { get; init; } = 1;
}

/// <summary>The measurement model of one segment: what its records would be for a craft on a given path.</summary>
/// <param name="carrierHz">The downlink's frequency with the craft at rest, for a signal sent at a time.</param>
internal sealed class SegmentModel(
    TrackingSegment segment, GroundStation? transmitter, GroundStation receiver, Func<Epoch, double> carrierHz)
{
    public const string OffCarrierReason = "it is over 0.1% from the carrier: check --frequency and FREQ_OFFSET";
    public const string RoundTripWarning = "two-way values fit the whole round trip, and are halved";

    /// <summary>A shift of 300 km/s: this is another band, or no signal.</summary>
    private const double FarthestFromCarrier = 1e-3;

    /// <summary>Of two degrees below the horizon.</summary>
    private const double SineOfHidden = -0.035;

    private readonly SignalModel signals = new(transmitter, receiver);

    public TrackingSegment Segment => segment;

    public GroundStation Receiver => receiver;

    /// <summary>For a one-way signal this is the receiver, as in <see cref="Signal.Up"/>.</summary>
    public GroundStation Transmitter => transmitter ?? receiver;

    public string BelowHorizonWarning =>
        $"the craft is below the horizon of {UserText.Quoted(segment.Path.Receiver)}: check --station, whose longitude is east";

    public SeriesKey KeyOf(Observable observable) => new(
        segment.Path, observable, observable >= Observable.Angle1 ? segment.Angles : default,
        observable == Observable.Frequency ? segment.TurnaroundRatio : null);

    /// <summary>When the middle of a record's signal was at the antenna that dated it.</summary>
    public Epoch AtAntenna(TrackingRecord record) => record.Epoch.AddSeconds(segment.ToMiddleSeconds)
        .AddSeconds(segment.IsTaggedAtTransmission ? segment.TransmitDelaySeconds : -segment.ReceiveDelaySeconds);

    public bool IsOffCarrier(TrackingRecord record) => record.Observable == Observable.Frequency
        && !(Math.Abs(record.Value / carrierHz(record.Epoch) - 1) < FarthestFromCarrier);

    public bool IsBelowHorizon(Signal signal) => signal.SightKm.Unit.Dot(receiver.ZenithAt(signal.Received)) < SineOfHidden;

    /// <summary>The change of a received frequency that a metre a second of range rate makes.</summary>
    public double HertzPerMS(Epoch sent) => -carrierHz(sent) * segment.Path.Legs / Physical.LightMS;

    /// <returns>Null if the path does not cover the record.</returns>
    public Reading? Read(TrackingRecord record, CraftPath craft)
    {
        Signal? middle = segment.IsTaggedAtTransmission
            ? signals.Sent(craft, AtAntenna(record))
            : signals.Received(craft, AtAntenna(record));
        if (middle is null || signals.Averaged(craft, middle.Value, segment.IntegrationSeconds) is not { } signal)
            return null;
        return record.Observable switch
        {
            Observable.Range =>
                Of(record.Value * 1000, signal.RangeKm + segment.DelaySeconds * Physical.LightKmS / segment.Path.Legs),
            Observable.RangeRate => Of(record.Value * 1000, signal.RangeRateKmS),
            Observable.Frequency => Of((record.Value - carrierHz(signal.Sent)) / HertzPerMS(signal.Sent), signal.RangeRateKmS),
            _ => ReadAngle(record, signal),
        };

        Reading Of(double observedSi, double computedKm) => new(record.Observable, signal, observedSi, computedKm * 1000);
    }

    /// <summary>Observed less computed, for one leg.</summary>
    public double Miss(in Reading reading, bool isRoundTrip)
    {
        int legs = isRoundTrip ? 2 : 1;
        double modulusM = reading.Observable == Observable.Range ? segment.RangeModulusKm * 1000 : 0;
        double whole = reading.Observed - legs * reading.Computed;
        return (modulusM > 0 ? Math.IEEERemainder(whole, modulusM) : whole) / legs;
    }

    public bool MayBeRoundTrip(Observable observable) => observable <= Observable.RangeRate && segment.Path.Legs == 2;

    /// <summary>
    /// Whether two-way values of one kind are those of the whole round trip; the standard allows either. Whole legs are
    /// compared, or halving alone would favour the round trip.
    /// </summary>
    public bool FitsRoundTrip(IReadOnlyList<Reading> readings) => readings is [var first, ..] && MayBeRoundTrip(first.Observable)
        && readings.Sum(reading => 2 * Math.Abs(Miss(reading, isRoundTrip: true)))
            < readings.Sum(reading => Math.Abs(Miss(reading, isRoundTrip: false)));

    private Reading ReadAngle(TrackingRecord record, Signal signal)
    {
        (Vector3d sightKm, Axes axes) =
            (segment.Aberration.UncorrectedKm(signal, receiver), segment.Angles.AxesAt(receiver, signal.Received));
        var (firstDeg, secondDeg) = AnglePair.Of(sightKm, axes);
        var (first, second) = AnglePair.Directions(sightKm.Unit, axes);
        if (record.Observable == Observable.Angle2)
            return new(record.Observable, signal, record.Value, secondDeg) { Direction = second };
        double share = PortableMath.Cos(secondDeg * PortableMath.RadiansPerDegree);
        return new(record.Observable, signal, Math.IEEERemainder(record.Value - firstDeg, 360) * share, 0)
        {
            Direction = first,
            SkyShare = share,
        };
    }
}
