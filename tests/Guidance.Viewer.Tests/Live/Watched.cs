using Guidance.Cli.Scenarios;
using Guidance.Cli.Viewer.Live;
using Guidance.Cli.Viewer.Subjects;
using Guidance.Hil.Flights;
using Guidance.Hil.Lines;
using TelemetrySim.Flights;

namespace Guidance.Viewer.Tests.Live;

/// <summary>A served flight on a thread of its own.</summary>
internal sealed class Watched : IDisposable
{
    public const double FlatOut = 1e9;

    private readonly CancellationTokenSource stop = new();
    private readonly LiveFlight live;

    public Watched(FlightSetup setup, double rate, string folder, string mission = "apollo8")
    {
        var flight = new AttendedFlight(new(setup), mission);
        live = new(flight, rate, folder);
        Page = new(Subject.Of(live));
        Flight = Task.Factory.StartNew(() =>
        {
            using var link = new InProcessLink(DeviceLink.DefaultBaud);
            WiredFlight flown = flight.Fly(link, live, () => live.AwaitNextCycle(stop.Token), stop.Token);
            live.End(flown);
            return flown;
        }, TaskCreationOptions.LongRunning);
    }

    public Served Page { get; }

    public Task<WiredFlight> Flight { get; }

    public void Dispose()
    {
        stop.Cancel();
        Flight.Wait();
        Page.Dispose();
        live.Dispose();
        stop.Dispose();
    }
}
