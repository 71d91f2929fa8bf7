using Guidance.Core.Messages;
using Guidance.Core.Units;
using TelemetrySim.Truth;

namespace TelemetrySim.Sensors;

/// <summary>The engine controller's two clocks: how long it has held a valve open, and how long a chamber has burned.</summary>
internal sealed class EngineTimers(World world)
{
    private StatusReport? received;
    private Duration receivedAt, commandedBefore;

    private Duration Commanded => commandedBefore + (received?.Command is { } order
        ? Duration.Max(default, Duration.Min(order.CutoffAt, world.Time) - Duration.Max(order.IgniteAt, receivedAt))
        : default);

    public void Take(in StatusReport status) => (commandedBefore, received, receivedAt) = (Commanded, status, world.Time);

    public EngineReadback Read(Duration now) => new(now, Commanded, world.BurnTime, received?.Time);
}
