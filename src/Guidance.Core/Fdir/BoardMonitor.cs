using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>Turns what the board's own chips say into alarms.</summary>
internal sealed class BoardMonitor<T>(FlightRules rules, Downlink downlink) where T : struct, IScalar<T>
{
    private readonly (BoardFaults Fault, Event Alarm)[] alarms =
    [
        (BoardFaults.Accelerometer, Events.BoardAccelerometerFault), (BoardFaults.Display, Events.DisplayFault),
        (BoardFaults.Gpio, Events.GpioFault), (BoardFaults.Recorder, Events.RecorderFault),
        (BoardFaults.LinkLost, Events.LinkReopened), (BoardFaults.Restarted, Events.Restarted),
    ];

    private BoardFaults reported;
    private Vec3<T> atRest;
    private int disagreements;

    public void Reset() => (reported, atRest, disagreements) = (BoardFaults.None, default, 0);

    /// <param name="board">The board's latest input.</param>
    /// <param name="seen">Every fault that any input since the last cycle showed, however briefly.</param>
    /// <param name="sensedThrust">The acceleration that navigation sensed, if an engine was firing.</param>
    public void Update(in BoardInput board, BoardFaults seen, T? sensedThrust)
    {
        foreach (var (fault, alarm) in alarms)
        {
            if ((seen & ~reported & fault) != 0)
                downlink.Raise(alarm);
        }

        reported = board.Faults;
        if (board.SpecificForceBoardAxes is not { } reading)
            return;

        // The board's attitude is unknown and on a bench it feels gravity, so only the size of the change counts.
        if (sensedThrust is not { } thrust)
        {
            (atRest, disagreements) = (reading.As<T>(), 0);
            return;
        }

        T allowed = thrust * T.Ratio(1, 4) + Scaled<T>.MicrometresPerSecondSquared(500_000);
        disagreements = T.Abs((reading.As<T>() - atRest).Length() - thrust) <= allowed ? 0 : disagreements + 1;
        if (disagreements >= rules.Count(FlightRule.BoardDisagreeFrames))
            downlink.Raise(Events.AccelerometersDisagree);
    }
}
