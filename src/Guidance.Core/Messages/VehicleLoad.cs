using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>One vehicle of the flight: the first, or one that is left when a stage is dropped.</summary>
/// <param name="Index">Which one.</param>
/// <param name="Vehicle">What it is.</param>
public readonly record struct VehicleLoad(byte Index, Vehicle Vehicle) : IMessage<VehicleLoad>, IChecked
{
    /// <summary>The most vehicles that a load can have.</summary>
    public const int MaxCount = 8;

    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.VehicleLoad;

    VehicleLoad IWireValue<VehicleLoad>.Transfer(ref Wire wire) => new(wire.Byte(Index), wire.Value(Vehicle, name: Wire.Flat));

    void IChecked.Check(ref LimitCheck check) => check.Group(Vehicle);
}
