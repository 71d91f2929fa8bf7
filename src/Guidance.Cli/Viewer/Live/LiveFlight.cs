using System.Collections.Concurrent;
using System.Diagnostics;
using Guidance.Analysis;
using Guidance.Cli.Scenarios;
using Guidance.Cli.Viewer.Logs;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Hil.Flights;
using TelemetrySim.Flights;

namespace Guidance.Cli.Viewer.Live;

/// <summary>
/// A flight under way, between its own thread and the page's. The flight only queues its bytes; they are decoded when a page
/// asks, so no page can hold it up.
/// </summary>
internal sealed class LiveFlight : ILineTap, IDisposable
{
    private readonly ConcurrentQueue<(bool IsSent, byte[] Bytes)> line = [];
    private readonly ConcurrentDictionary<double, StateVector> truths = [];
    private readonly FlightSession session;
    private readonly FlightLog log;
    private readonly string folder;
    private long cycleBegan;
    private int trials, cyclesWithTruth;
    private double? cycleMs;
    private volatile Ending? ending;

    /// <param name="rate">The rate to begin at. With none it slows for burns and solves, and hurries through coasts.</param>
    /// <param name="folder">Where a scenario is saved.</param>
    public LiveFlight(AttendedFlight flight, double? rate, string folder)
    {
        (Flight, session, this.folder) = (flight, flight.Session, folder);
        log = new(session.Setup.Mission.Name);
        Shown = new(log, Refill) { Setup = session.Setup };
        Governor = new(new(rate), TimeProvider.System);
        session.TrialReceived += trial =>
            trials += trial is { Outcome: TrialOutcome.Arrived, Stage: not TrialStage.Size } ? 1 : 0;
    }

    /// <summary>A page has made a request in the last few seconds.</summary>
    public bool IsWatched => Governor.IsWatched;

    internal AttendedFlight Flight { get; }

    internal ShownFlight Shown { get; }

    internal Governor Governor { get; }

    public void Sent(ReadOnlySpan<byte> bytes)
    {
        if (session.IsLoaded && session.Simulator.Time == session.Time)
            truths[session.Time.Seconds] = session.Simulator.State;
        line.Enqueue((true, bytes.ToArray()));
    }

    public void Received(ReadOnlySpan<byte> bytes) => line.Enqueue((false, bytes.ToArray()));

    /// <summary>For the flight's thread, before each request.</summary>
    public void AwaitNextCycle(CancellationToken cancel)
    {
        if (session.Status is null)
            return;
        cycleMs = cycleBegan == 0 ? null : Stopwatch.GetElapsedTime(cycleBegan).TotalMilliseconds;
        Governor.Wait((session.NextFrameTime - session.Time).Seconds, trials, cancel);
        (cycleBegan, trials) = (Stopwatch.GetTimestamp(), 0);
    }

    /// <summary>Tells the page how the flight ended. It takes no orders after this.</summary>
    public void End(WiredFlight flown)
    {
        FlightResult result = flown.Result;
        ending = new(
            Wording.Words(result.Outcome), flown.Failure?.Message ?? result.Reason,
            FormattableString.Invariant($"{result.Digest:x16}"));
        Governor.Close();
    }

    public void Dispose() => Governor.Dispose();

    internal object State() => new
    {
        Governor.Pace.Rate,
        Governor.Pace.Paused,
        Flight.Link,
        CycleMs = cycleMs,
        Orders = Flight.Orders.Select(order => new { Time = order.At.Seconds, Kind = Wording.Words(order.Kind), order.Text }),
        Ending = ending,
    };

    /// <exception cref="InputException">The order is at fault, or comes too late.</exception>
    internal Task<Order> Give(OrderKind kind, string word, IReadOnlyDictionary<string, string> keys) =>
        Governor.Post(() => ending is null ? Flight.Give(kind, word, keys) : throw Over()) ?? throw Over();

    internal Task<Pace> Set(Pace pace) => Governor.Set(pace) ?? throw Over();

    internal string SaveScenario() => Flight.SaveScenario(folder);

    private static InputException Over() => new("the flight is over");

    private void Refill()
    {
        for (int waiting = line.Count; waiting > 0 && line.TryDequeue(out var piece); waiting--)
        {
            if (piece.IsSent)
                log.Sent(piece.Bytes);
            else
                log.Received(piece.Bytes);
        }

        for (; cyclesWithTruth < log.Cycles.Count; cyclesWithTruth++)
        {
            Cycle cycle = log.Cycles[cyclesWithTruth];
            cycle.Truth = truths.TryRemove(cycle.TimeS, out StateVector truth) ? truth : null;
        }
    }

    private sealed record Ending(string Outcome, string Reason, string Digest);
}
