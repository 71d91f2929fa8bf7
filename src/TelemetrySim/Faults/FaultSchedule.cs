using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace TelemetrySim.Faults;

/// <summary>Says which faults are in force. It learns the ignition times that they count from as the flight goes.</summary>
internal sealed class FaultSchedule(IReadOnlyList<Fault> planned)
{
    private readonly List<(Manoeuvre Manoeuvre, Duration Said, Duration Ignition)> announcements = [];
    private readonly HashSet<Manoeuvre> commanded = [];
    private readonly List<Fault> faults = [.. planned];

    /// <summary>It only grows.</summary>
    public int Count => faults.Count;

    public IEnumerable<Duration> EngineOuts => faults.OfType<EngineOut>().Select(fault => fault.At);

    /// <summary>Adds one in flight. It then acts as if it had been planned.</summary>
    public void Add(Fault fault) => faults.Add(fault);

    public void Note(in StatusReport status)
    {
        if (commanded.Contains(status.Manoeuvre) || (status.Command?.IgniteAt ?? status.NextIgnitionAt) is not { } ignition)
            return;
        ignition = Duration.Max(ignition, status.Time);
        if (announcements is not [.., var last] || (last.Manoeuvre, last.Ignition) != (status.Manoeuvre, ignition))
            announcements.Add((status.Manoeuvre, status.Time, ignition));
        if (status.Command is not null)
            commanded.Add(status.Manoeuvre);
    }

    /// <summary>A moment before an ignition stays where it is once it has come, however the ignition moves afterwards.</summary>
    public Duration? TimeOf(Moment moment)
    {
        if (moment.FromIgnitionOf == Manoeuvre.None)
            return moment.Offset;
        Duration? time = null;
        foreach (var (_, said, ignition) in announcements.Where(each => each.Manoeuvre == moment.FromIgnitionOf))
        {
            if (moment.Offset.Microseconds < 0 && time <= said)
                break;
            time = ignition + moment.Offset;
        }

        return time;
    }

    public bool FailsToIgnite(Manoeuvre manoeuvre) => faults.Contains(new NoIgnition(manoeuvre));

    public double? ThrustShare(Duration now) =>
        (faults.FindLast(fault => fault is WeakEngine weak && TimeOf(weak.From) <= now) as WeakEngine)?.ThrustShare;

    public Duration NextThrustChange(Duration now)
    {
        Duration next = Times.Never;
        foreach (Fault fault in faults)
        {
            if (fault is WeakEngine weak && TimeOf(weak.From) is { } time && time > now)
                next = Duration.Min(next, time);
        }

        return next;
    }

    public bool IsTrackingOut(Duration now) =>
        faults.Exists(fault => fault is TrackingOutage outage && Holds(outage.Window, now));

    public IEnumerable<SensorFault> Of(Sensor sensor, int? station) => faults.OfType<SensorFault>()
        .Where(fault => fault.Sensor == sensor && (station is null || (fault.Station ?? station) == station));

    public bool Holds(FaultWindow window, Duration now) =>
        TimeOf(window.Start) is { } start && start <= now && (window.Length is not { } length || now - start < length);

    /// <summary>How much of the time between two frames lies in a window.</summary>
    public double OverlapS(FaultWindow window, Duration from, Duration to)
    {
        if (TimeOf(window.Start) is not { } start)
            return 0;
        Duration end = window.Length is { } length ? Duration.Min(start + length, to) : to;
        return Math.Max(0, (end - Duration.Max(start, from)).Seconds);
    }
}
