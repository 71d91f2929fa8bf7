using System.Collections.Concurrent;

namespace Guidance.Cli.Viewer.Live;

/// <param name="Rate">Mission seconds to each second of the wall clock. With none, every cycle takes about as long.</param>
internal sealed record Pace(double? Rate, bool Paused = false);

/// <summary>
/// Holds a flight back to a pace, and runs the page's orders on the flight's own thread while it waits. It only ever waits
/// between cycles, and the computer's time comes in frames, so no pace changes a byte.
/// </summary>
internal sealed class Governor(Pace pace, TimeProvider clock) : IDisposable
{
    /// <summary>A pause ends after this long with no request, so that a closed browser cannot hold a flight.</summary>
    public static readonly TimeSpan Absence = TimeSpan.FromSeconds(5);

    /// <summary>With no rate. Cycles come thickest in burns and solves, so the flight slows where there is most to see.</summary>
    private const double CycleS = 0.025, TrialS = 0.15;

    /// <summary>Lateness up to this is made up in the next cycles, since a wait is never exact.</summary>
    private const double MostLateS = 0.05;

    private const double LongestWaitS = 0.25;

    private readonly BlockingCollection<Task> orders = [];
    private long lastRequest = clock.GetTimestamp(), lastTick = clock.GetTimestamp();
    private double lateS;

    public Pace Pace { get; private set; } = pace;

    public bool WasEverWatched { get; private set; }

    public bool IsWatched => WasEverWatched && clock.GetElapsedTime(Volatile.Read(ref lastRequest)) < Absence;

    public void NotePage()
    {
        Volatile.Write(ref lastRequest, clock.GetTimestamp());
        WasEverWatched = true;
    }

    /// <summary>Has the flight's thread do something between two cycles.</summary>
    /// <returns>None once the flight is over.</returns>
    public Task<T>? Post<T>(Func<T> order)
    {
        var task = new Task<T>(order, TaskCreationOptions.RunContinuationsAsynchronously);
        lock (orders)
            return !orders.IsAddingCompleted && orders.TryAdd(task) ? task : null;
    }

    public Task<Pace>? Set(Pace next) => Post(() => Pace = next);

    /// <summary>Returns when the next cycle is due.</summary>
    /// <param name="intervalS">The mission time from the last cycle to the next.</param>
    /// <param name="trials">Those that the last cycle flew to their end.</param>
    public void Wait(double intervalS, int trials, CancellationToken cancel)
    {
        // The share of the wait that is left, so that a change of rate takes effect at once.
        double left = 1;
        while (true)
        {
            if (Pace.Paused && !IsWatched)
                Pace = Pace with { Paused = false };
            double wholeS = Math.Max(Pace.Rate is { } rate ? intervalS / rate : CycleS + trials * TrialS, 1e-12);
            long now = clock.GetTimestamp();
            left -= Pace.Paused ? 0 : (clock.GetElapsedTime(lastTick, now).TotalSeconds + lateS) / wholeS;
            (lastTick, lateS) = (now, 0);

            bool isDue = left <= 0 && !Pace.Paused;
            double waitS = isDue ? 0 : Pace.Paused ? LongestWaitS : Math.Min(left * wholeS, LongestWaitS);
            if (orders.TryTake(out Task? order, (int)Math.Ceiling(waitS * 1000), cancel))
            {
                order.RunSynchronously(TaskScheduler.Default);
            }
            else if (isDue)
            {
                lateS = Math.Min(-left * wholeS, MostLateS);
                return;
            }
        }
    }

    /// <summary>Takes no more orders, and runs those that were waiting.</summary>
    public void Close()
    {
        lock (orders)
            orders.CompleteAdding();
        foreach (Task order in orders.GetConsumingEnumerable())
            order.RunSynchronously(TaskScheduler.Default);
    }

    public void Dispose() => orders.Dispose();
}
