using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>What has become of the vehicle.</summary>
/// <param name="Mass">As estimated.</param>
/// <param name="ThrustShare">Of the main engine's promised thrust.</param>
/// <param name="MainEngineHasFailed">It is not to be chosen again.</param>
/// <param name="ThrustersHaveFailed">Likewise.</param>
/// <param name="LastDrop">The latest step that let something go, if any.</param>
/// <param name="PendingDrop">The one that waits for its time, if any.</param>
public readonly record struct CraftMemory(
    Quantity<Mass> Mass,
    Quantity<Unitless> ThrustShare,
    bool MainEngineHasFailed,
    bool ThrustersHaveFailed,
    byte LastDrop,
    StepTime PendingDrop) : IWireValue<CraftMemory>
{
    CraftMemory IWireValue<CraftMemory>.Transfer(ref Wire wire) => new(
        wire.Quantity(Mass), wire.Quantity(ThrustShare), wire.Flag(MainEngineHasFailed), wire.Flag(ThrustersHaveFailed),
        wire.Byte(LastDrop), wire.Value(PendingDrop));
}
