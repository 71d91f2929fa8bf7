using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>What the filter begins again from. It learns its other states afresh.</summary>
/// <param name="State">Each of its errors is the root sum square of the three sigmas, which covers any direction.</param>
/// <param name="AccelerometerBias">As estimated.</param>
/// <param name="Counts">The last that were read.</param>
/// <param name="IsVenting">The first stage has made no burn beyond a trim.</param>
/// <param name="IgnoredSensors">A bit for each that the ground has ruled out.</param>
public readonly record struct NavigationMemory(
    StartState State,
    Quantity3<Acceleration> AccelerometerBias,
    AccelerometerCounts Counts,
    bool IsVenting,
    int IgnoredSensors) : IWireValue<NavigationMemory>
{
    NavigationMemory IWireValue<NavigationMemory>.Transfer(ref Wire wire) => new(
        wire.Value(State), wire.Value(AccelerometerBias), wire.Value(Counts), wire.Flag(IsVenting), wire.Int32(IgnoredSensors));
}
