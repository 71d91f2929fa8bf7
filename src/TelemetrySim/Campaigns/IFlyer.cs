using TelemetrySim.Flights;

namespace TelemetrySim.Campaigns;

/// <summary>Puts a flight computer other than the core in this process into a campaign's loop.</summary>
internal interface IFlyer
{
    /// <summary>A board flies one flight at a time, and cannot be unplugged or killed.</summary>
    bool IsBoard { get; }

    FlightResult Fly(FlightSetup setup, CancellationToken cancel);
}
