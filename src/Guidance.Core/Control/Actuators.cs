using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Control;

/// <summary>
/// The one path from a guidance command to the actuators. The craft is a point that faces any way at once, so a command passes
/// straight through.
/// </summary>
internal sealed class Actuators<T>(Downlink downlink) where T : struct, IScalar<T>
{
    /// <summary>No engine command runs longer than this, so a computer that falls silent leaves no engine on.</summary>
    public static Duration CommandLife => Duration.FromMilliseconds(2_000);

    public EngineClocks Engines { get; } = new();

    /// <summary>Sends a cycle's command. The engine's part goes with the status, so it is returned.</summary>
    public EngineCommand? Actuate(Duration now, in GuidanceCommand<T> command)
    {
        if (command.Launcher is { } launcher)
            downlink.Send(launcher);
        if (command.Capsule is { } capsule)
            downlink.Send(capsule);

        Engines.Ordered = (command.Thrust?.IgniteAt ?? default, command.Thrust?.CutoffAt ?? default);
        if (command.Thrust is not { } thrust)
            return null;
        downlink.Assert(thrust.CutoffAt <= now + CommandLife);
        return new(thrust.Engine, thrust.IgniteAt, thrust.CutoffAt, Quantity3<Unitless>.Of(thrust.Direction));
    }
}
