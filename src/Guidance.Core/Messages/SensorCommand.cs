using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>Has the filter ignore some sensors, or use them again.</summary>
/// <param name="Number">Its place among the flight's commands.</param>
/// <param name="Sensors">A bit for each <see cref="SensorId"/>.</param>
/// <param name="Ignore">True to ignore them.</param>
public readonly record struct SensorCommand(ushort Number, int Sensors, bool Ignore) : ICommand<SensorCommand>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.SensorCommand;

    SensorCommand IWireValue<SensorCommand>.Transfer(ref Wire wire) => new(
        wire.UInt16(Number), wire.Int32(Sensors), wire.Flag(Ignore));
}
