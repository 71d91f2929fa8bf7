using Guidance.Ground.Text;

namespace Guidance.Ground.Tracking;

/// <summary>The way that a signal goes: from a station, unless it is one-way, to the craft, and down to a station.</summary>
internal sealed record SignalPath(string? Transmitter, string Craft, string Receiver)
{
    public int Legs => Transmitter is null ? 1 : 2;

    /// <summary>The names of two, if the paths are not all of one craft.</summary>
    public static string? TwoCrafts(IEnumerable<SignalPath> paths) =>
        paths.Select(path => path.Craft).Distinct(StringComparer.OrdinalIgnoreCase).ToArray() is [var one, var other, ..]
            ? $"{UserText.Quoted(one)} and {UserText.Quoted(other)}"
            : null;
}

/// <summary>Records that share a path and a way of measuring. By default they are instantaneous and tagged on receipt.</summary>
internal sealed record TrackingSegment(SignalPath Path, IReadOnlyList<TrackingRecord> Records)
{
    internal bool IsTaggedAtTransmission { get; init; }

    /// <summary>The span that a frequency or a range rate is the mean of.</summary>
    internal double IntegrationSeconds { get; init; }

    /// <summary>From the time tag to the middle of that span.</summary>
    internal double ToMiddleSeconds { get; init; }

    /// <summary>From the first sender's electronics to its antenna.</summary>
    internal double TransmitDelaySeconds { get; init; }

    /// <summary>From the receiver's antenna to its electronics.</summary>
    internal double ReceiveDelaySeconds { get; init; }

    /// <summary>All the delays in electronics along the path, which a range includes.</summary>
    internal double DelaySeconds { get; init; }

    /// <summary>Zero for a range that is not ambiguous.</summary>
    internal double RangeModulusKm { get; init; }

    /// <summary>The craft's downlink frequency over its uplink's.</summary>
    internal double? TurnaroundRatio { get; init; }

    internal AnglePair Angles { get; init; }

    /// <summary>What the angles have still to be corrected for.</summary>
    internal Aberration Aberration { get; init; }

    /// <summary>What a reader would call one of its observables.</summary>
    internal string Name(Observable observable) => observable switch
    {
        Observable.Range => "range",
        Observable.RangeRate => "range rate",
        Observable.Frequency => "frequency",
        _ => Angles.Name(observable),
    };
}
