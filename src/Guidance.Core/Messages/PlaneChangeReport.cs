using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>The impulse that the next solution leaves to a correction. Its arrival is that of a flight with both.</summary>
/// <param name="Time">The mission time of the correction.</param>
/// <param name="DeltaV">Along the angular momentum of the orbit about the Earth.</param>
public readonly record struct PlaneChangeReport(Duration Time, Quantity<Speed> DeltaV) : IMessage<PlaneChangeReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.PlaneChangeReport;

    PlaneChangeReport IWireValue<PlaneChangeReport>.Transfer(ref Wire wire) => new(wire.Duration(Time), wire.Quantity(DeltaV));
}
