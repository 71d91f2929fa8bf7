using Guidance.Device.Lines;
using Guidance.Ground.Text;
using Guidance.Hil.Lines;
using TelemetrySim.Campaigns;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace Guidance.Hil.Flights;

/// <summary>Flies a campaign's flights on a board, or each on a fresh start of a program.</summary>
internal sealed class DeviceFlyer(LineChoice line) : IFlyer
{
    public bool IsBoard => line.Port is not null;

    /// <exception cref="LinkException">The port cannot be opened. Any failure of the device fails only the flight.</exception>
    public FlightResult Fly(FlightSetup setup, CancellationToken cancel)
    {
        LineFault[] faults = [.. setup.Faults.OfType<LineFault>()];
        using DeviceLink link = line.Open(faults.Any(fault => fault.BreaksTheDevice) ? Restarts.Bare : Restarts.None);
        var wiring = new Wiring(new FlightSession(setup), link, null, cancel);
        try
        {
            WiredFlight flight = WiredFlight.Fly(wiring, new FaultyLine(wiring, faults).Step, cancel);
            cancel.ThrowIfCancellationRequested();
            return flight.Failure is { } failure ? Failed(flight.Result, failure) : flight.Result;
        }
        catch (LinkException failure)
        {
            return Failed(wiring.Session.Finish(), failure);
        }
    }

    private static FlightResult Failed(FlightResult flight, LinkException failure) => flight with
    {
        Outcome = FlightOutcome.Abandoned,
        Reason = UserText.Printable(string.Join(' ', failure.Message.Split('\n', StringSplitOptions.TrimEntries))),
    };
}
