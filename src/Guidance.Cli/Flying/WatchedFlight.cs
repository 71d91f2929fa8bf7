using System.CommandLine;
using Guidance.Cli.Scenarios;
using Guidance.Cli.Shell;
using Guidance.Cli.Viewer.Live;
using Guidance.Cli.Viewer.Logs;
using Guidance.Cli.Viewer.Server;
using Guidance.Cli.Viewer.Subjects;
using Guidance.Ground;
using Guidance.Hil.Flights;
using Guidance.Hil.Lines;

namespace Guidance.Cli.Flying;

/// <summary>What <c>fly --watch</c> adds to a flight: the page, its pace and its orders.</summary>
internal sealed class WatchedFlight : IDisposable
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(250);

    private readonly Invocation run;
    private readonly AttendedFlight flight;
    private readonly PageServer server;
    private readonly LiveFlight live;

    public WatchedFlight(Invocation run, AttendedFlight flight, double? rate, string folder)
    {
        server = new(run.Get(PageOptions.Listen) ?? 0);
        (this.run, this.flight, live) = (run, flight, new(flight, rate, folder));
    }

    public static Option<bool> Option { get; } = Options.Switch(
        "--watch", "Watch and command the flight in a browser. It stays in lockstep, and --rate is the pace to begin at.");

    public ILineTap Tap => live;

    /// <summary>For the recording's header.</summary>
    public IEnumerable<(string Key, string Value)> Notes => FaultNotes.Of(flight.Orders);

    /// <exception cref="InputException">An option of the page was given without it.</exception>
    public static bool IsAsked(Invocation run) => run.Has(Option) || (Array.Find(PageOptions.All, run.Has) is { } option
        ? throw new InputException($"{option.Name} needs {Option.Name}.")
        : false);

    public void Announce()
    {
        server.Serve(Subject.Of(live));
        run.Announce(server.Address);
        PageOptions.OpenBrowser(run, server.Address);
    }

    public WiredFlight Fly(DeviceLink link, ILineTap tap)
    {
        CancellationToken cancel = run.Cancellation;
        WiredFlight flown = flight.Fly(link, tap, () => live.AwaitNextCycle(cancel), cancel);
        live.End(flown);
        return flown;
    }

    /// <summary>Goes on serving a flight that is over for as long as a page is open on it.</summary>
    public void Linger()
    {
        if (live.IsWatched && !run.Cancellation.IsCancellationRequested)
            run.Note("The page is still open. Close it, or press Ctrl-C, to stop.");
        while (live.IsWatched && !run.Cancellation.IsCancellationRequested)
            run.Cancellation.WaitHandle.WaitOne(Glance);
    }

    public void Dispose()
    {
        server.Dispose();
        live.Dispose();
    }
}
