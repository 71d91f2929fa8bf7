using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>One tracking station.</summary>
/// <param name="Index">Which one.</param>
/// <param name="PositionEarthFixed">Where it stands.</param>
public readonly record struct StationLoad(byte Index, Quantity3<Length> PositionEarthFixed) : IMessage<StationLoad>, IChecked
{
    /// <summary>The most stations that a load can have.</summary>
    public const int MaxCount = 16;

    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.StationLoad;

    internal static Limit Places => Limit.Whole(SiUnit.Metre, 0, 10_000_000);

    StationLoad IWireValue<StationLoad>.Transfer(ref Wire wire) => new(wire.Byte(Index), wire.Value(PositionEarthFixed, "km"));

    void IChecked.Check(ref LimitCheck check) => check.Size(PositionEarthFixed, Places);
}
