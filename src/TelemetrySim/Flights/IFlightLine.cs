using TelemetrySim.Faults;

namespace TelemetrySim.Flights;

/// <summary>A sound line from a session to a flight computer, wherever that runs.</summary>
internal interface IFlightLine
{
    FlightSession Session { get; }

    /// <summary>One request of the session, and its reply.</summary>
    void Step();

    /// <summary>Sends any bytes and waits for what they call for. The session is not told.</summary>
    byte[] Exchange(ReadOnlySpan<byte> bytes);

    /// <summary>A cycle has been answered, and took this many bytes both ways.</summary>
    void NoteCycle(int bytes);

    /// <summary>Unplugs or stops the computer, and brings it back.</summary>
    void Break(LineFault outage);
}
