using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Core.Control;

/// <summary>What the engines did between two frames.</summary>
/// <param name="From">The earlier frame's time.</param>
/// <param name="Until">The later one's.</param>
/// <param name="Ordered">How long the computer told one to fire.</param>
/// <param name="Commanded">How long it was told by the commands that arrived.</param>
/// <param name="Fired">How long it was at pressure.</param>
/// <param name="IsReadBack">The engine says so. Otherwise it is taken to have done as ordered.</param>
internal readonly record struct EngineUse(
    Duration From, Duration Until, Duration Ordered, Duration Commanded, Duration Fired, bool IsReadBack)
{
    public bool HasFired => Fired.Microseconds > 0;

    public bool MissedCommands => Commanded < Ordered;
}

/// <summary>Turns the engines' running clocks into what they did in each cycle.</summary>
internal sealed class EngineClocks
{
    /// <summary>As far as they have been accounted for.</summary>
    public (Duration Commanded, Duration Fired) Totals { get; set; }

    /// <summary>The span of the latest engine command. It is empty when that was to coast.</summary>
    public (Duration IgniteAt, Duration CutoffAt) Ordered { get; set; }

    public EngineReadback? Latest { get; private set; }

    public void Reset()
    {
        Latest = null;
        Totals = Ordered = default;
    }

    public bool TryIngest(scoped in Packet packet)
    {
        if (!packet.TryRead(out EngineReadback readback) || readback.Fired.Microseconds < 0
            || readback.Fired > readback.Time || readback.Commanded.Microseconds < 0 || readback.Commanded > readback.Time)
            return false;
        Latest = readback;
        return true;
    }

    public bool IsReadBackAt(Duration time) => Latest?.Time.Microseconds == time.Microseconds;

    /// <summary>Call it once for each frame. If no readback has come, the next one makes up the difference.</summary>
    /// <param name="from">The last frame's time.</param>
    /// <param name="until">This one's.</param>
    /// <param name="forgotten">How long an engine may have fired on orders that a restart has forgotten.</param>
    public EngineUse Read(Duration from, Duration until, Duration forgotten = default)
    {
        Duration ordered = Duration.Max(default, Duration.Min(until, Ordered.CutoffAt) - Duration.Max(from, Ordered.IgniteAt));
        var (commanded, fired) = Totals;
        if (Latest is not { } readback || !IsReadBackAt(until))
        {
            Totals = (commanded + ordered, fired + ordered);
            return new(from, until, ordered, ordered, Duration.Min(ordered + forgotten, until - from), IsReadBack: false);
        }

        Duration Since(Duration total, Duration before) => Duration.Min(Duration.Max(total - before, default), until - from);
        Totals = (readback.Commanded, readback.Fired);
        return new(from, until, ordered, Since(readback.Commanded, commanded), Since(readback.Fired, fired), IsReadBack: true);
    }
}
