using Guidance.Ground.Time;

namespace Guidance.Ground.Tracking;

/// <summary>What a station measures, and the unit that it is held in.</summary>
internal enum Observable
{
    /// <summary>In km, of one leg or of the round trip.</summary>
    Range,

    /// <summary>In km/s, likewise.</summary>
    RangeRate,

    /// <summary>The received frequency, in Hz.</summary>
    Frequency,

    /// <summary>In degrees: azimuth, right ascension or X.</summary>
    Angle1,

    /// <summary>In degrees: elevation, declination or Y.</summary>
    Angle2,
}

internal readonly record struct TrackingRecord(Epoch Epoch, Observable Observable, double Value);

/// <summary>Records of one type that could not be used, and why.</summary>
internal sealed record UnusedData(string Type, string Reason, int Count)
{
    /// <summary>The first few, for a message.</summary>
    public static string Describe(IEnumerable<UnusedData> kinds) =>
        string.Join("; ", kinds.Take(10).Select(kind => $"{kind.Count} of {kind.Type}, as {kind.Reason}")
            .DefaultIfEmpty("no data"));
}

/// <summary>What a CCSDS Tracking Data Message holds.</summary>
internal sealed record TrackingData(IReadOnlyList<TrackingSegment> Segments)
{
    /// <summary>The file that it was read from.</summary>
    public string? Path { get; init; }

    /// <summary>The standard gives no station's place. These are from comments of the form that we write.</summary>
    public IReadOnlyList<GroundStation> Stations { get; init; } = [];

    public IReadOnlyList<UnusedData> Unused { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal TransmitFrequencies Transmitted { get; init; } = new();
}
