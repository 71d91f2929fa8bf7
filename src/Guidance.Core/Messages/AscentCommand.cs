using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>
/// A cycle's orders to the launcher; they replace any earlier ones. They do not lapse, as an engine command does: to stop on
/// the way up would lose the flight, so a launcher that hears nothing holds its attitude and burns on.
/// </summary>
/// <param name="Time">The frame's mission time.</param>
/// <param name="Stage">The one to fly on. Any below it are dropped at once.</param>
/// <param name="Jettisoned">How many parts are to have gone.</param>
/// <param name="IgniteAt">When to light that stage, if it is waiting.</param>
/// <param name="CutoffAt">When to stop it, if it is the one that reaches orbit.</param>
/// <param name="Direction">The unit vector of the thrust wanted.</param>
/// <param name="Releases">The ascent is over.</param>
public readonly record struct AscentCommand(
    Duration Time,
    byte Stage,
    byte Jettisoned,
    Duration? IgniteAt,
    Duration? CutoffAt,
    Quantity3<Unitless> Direction,
    bool Releases) : IMessage<AscentCommand>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.AscentCommand;

    AscentCommand IWireValue<AscentCommand>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Byte(Stage), wire.Byte(Jettisoned), wire.Optional(IgniteAt), wire.Optional(CutoffAt),
        wire.Value(Direction), wire.Flag(Releases));
}
