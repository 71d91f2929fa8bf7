using Guidance.Core.Messages;
using Guidance.Device.Lines;
using Guidance.Hil.Lines;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace Guidance.Hil.Flights;

/// <summary>A flight over a line: what the truth did, and what the line and the device did.</summary>
/// <param name="Alarms">Every alarm that the device sent.</param>
/// <param name="Resends">Requests that were sent again for want of an answer.</param>
public sealed record WiredFlight(FlightResult Result, LineUse Line, IReadOnlySet<EventCode> Alarms, int Resends)
{
    public PaceFigures? Pace { get; init; }

    /// <summary>What the device came back with, from each time that it was unplugged or stopped.</summary>
    public IReadOnlyList<Recall> Recalls { get; init; } = [];

    /// <summary>The line or the device failed after the flight had begun. The result is the flight up to then.</summary>
    public LinkException? Failure { get; init; }

    /// <summary>Flies to the end and stops the device. The load always goes in lockstep.</summary>
    /// <param name="rate">Mission seconds to each second of the wall clock; none for lockstep.</param>
    /// <exception cref="LinkException">The device never took the mission.</exception>
    public static WiredFlight Fly(
        FlightSession session, DeviceLink link, double? rate = null, ILineTap? tap = null, CancellationToken cancel = default)
    {
        var wiring = new Wiring(session, link, tap, cancel);
        Pacer? pacer = null;
        WiredFlight flight = Fly(wiring, Step, cancel);
        return flight with { Pace = pacer?.Figures() };

        void Step()
        {
            if (rate is null || !session.IsLoaded)
                wiring.Step();
            else
                (pacer ??= new(wiring, rate.Value)).Step(cancel);
        }
    }

    internal static WiredFlight Fly(Wiring wiring, Action step, CancellationToken cancel)
    {
        LinkException? failure = null;
        try
        {
            while (!wiring.Session.IsOver && !cancel.IsCancellationRequested)
                step();
        }
        catch (OperationCanceledException) when (wiring.Session.Status is not null)
        {
            // What was flown is still worth having.
        }
        catch (LinkException error) when (wiring.Session.Status is not null)
        {
            wiring.Session.Abandon(error.Reason);
            failure = error;
        }

        long? allocatedBytes = failure is null ? wiring.Link.Finish() : null;
        FlightResult result = wiring.Session.Finish() with { Digest = wiring.Digest, AllocatedBytes = allocatedBytes };
        return new(result, wiring.Use, wiring.Alarms, wiring.Resends) { Failure = failure, Recalls = wiring.Recalls };
    }
}
