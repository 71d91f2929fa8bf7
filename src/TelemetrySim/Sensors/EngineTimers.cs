using Guidance.Core.Messages;
using Guidance.Core.Units;
using TelemetrySim.Truth;

namespace TelemetrySim.Sensors;

/// <summary>The engine controller's two clocks: how long it has held a valve open, and how long a chamber has burned.</summary>
internal sealed class EngineTimers(World world)
{
    private StatusReport? heard;
    private Duration heardAt, commandedBefore;

    private Duration Commanded => commandedBefore + (heard?.Command is { } order
        ? Times.Later(default, Times.Earlier(order.CutoffAt, world.Time) - Times.Later(order.IgniteAt, heardAt))
        : default);

    public void Take(in StatusReport status) => (commandedBefore, heard, heardAt) = (Commanded, status, world.Time);

    public EngineReadback Read(Duration now) => new(now, Commanded, world.BurnTime, heard?.Time);
}
