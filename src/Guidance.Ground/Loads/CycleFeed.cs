using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Time;

namespace Guidance.Ground.Loads;

/// <summary>
/// Closes the cycles of a computer that only watches a craft, with what its accelerometer sensed. The core takes counts for
/// thrust only while an engine fires, and a watched craft may burn at any time. So wherever there are readings the engine is
/// reported as firing, and wherever there are none the accelerometer is ruled out, lest its silence be read as zero.
/// </summary>
/// <param name="accelerometer">None for a craft that has none.</param>
internal sealed class CycleFeed(Epoch zero, Accelerometer? accelerometer)
{
    /// <summary>Counts accumulate, so faster readings lose nothing by sharing a cycle.</summary>
    public static readonly Duration ShortestCycle = Duration.FromSeconds(1);

    private readonly Queue<(Duration From, Duration Until, Vector3d DeltaVMS)> readings = [];
    private Duration now, fired;
    private Vector3d totalMS;
    private ushort commands;

    /// <summary>When the readings call for a cycle: after a second or more of them, and where they begin or stop.</summary>
    private Duration? WantedAt
    {
        get
        {
            Duration? end = null;
            foreach (var (from, until, _) in readings)
            {
                if (from > (end ?? now) || end - now >= ShortestCycle)
                    return end ?? from;
                end = until;
            }
            return end;
        }
    }

    /// <summary>Each command reverses the last, and the first rules the accelerometer out.</summary>
    private bool IsRuledOut => commands % 2 == 1;

    /// <summary>Readings come in order of time, and do not overlap.</summary>
    public void Add(SensedDeltaV reading)
    {
        (Duration from, Duration until) = (reading.Start - zero, reading.End - zero);
        if (until > Duration.Max(from, now))
            readings.Enqueue((from, until, reading.IcrfMS));
    }

    /// <summary>The time of the next cycle, which is no later than the one given.</summary>
    public Duration NextBy(Duration latest) => Duration.Min(WantedAt ?? latest, latest);

    /// <summary>The messages that end a cycle. Its time is no later than <see cref="NextBy"/> says.</summary>
    public IReadOnlyList<object> Close(Duration time)
    {
        if (accelerometer is null)
            return [new CycleFrame(time, default)];

        List<object> messages = [];
        bool isSensed = TakeReadings(time);
        if (time > now && isSensed == IsRuledOut)
        {
            messages.Add(commands < ushort.MaxValue
                ? new SensorCommand(commands++, SensorId.Accelerometer.Bit(), Ignore: !isSensed)
                : throw new InputException($"the readings have more than the limit of {ushort.MaxValue / 2} gaps"));
        }
        fired += isSensed ? time - now : default;
        now = time;
        (double x, double y, double z) = totalMS / accelerometer.CountMS;
        messages.Add(new EngineReadback(time, fired, fired, StatusHeard: null));
        messages.Add(new CycleFrame(time, new((long)Math.Round(x), (long)Math.Round(y), (long)Math.Round(z))));
        return messages;
    }

    /// <summary>A reading that a cycle ends inside is shared out evenly.</summary>
    private bool TakeReadings(Duration time)
    {
        bool isSensed = false;
        while (readings.TryPeek(out var reading) && reading.From < time)
        {
            Duration part = Duration.Min(reading.Until, time) - Duration.Max(reading.From, now);
            totalMS += reading.DeltaVMS * (part.Seconds / (reading.Until - reading.From).Seconds);
            isSensed = true;
            if (reading.Until > time)
                break;
            readings.Dequeue();
        }
        return isSensed;
    }
}
