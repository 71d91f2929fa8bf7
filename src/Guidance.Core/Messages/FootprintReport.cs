using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>Where a capsule can come down, as found at the entry interface. Ranges are over the ground, from there.</summary>
/// <param name="Time">Of the state that it was found from.</param>
/// <param name="Nearest">The shortest range within the load limit.</param>
/// <param name="Farthest">The longest that leaves lift in hand, and that the flight rules allow.</param>
/// <param name="Sideways">How far to either side it can go, at the range of the target.</param>
/// <param name="Downrange">Of the target, if there is one.</param>
/// <param name="Crossrange">Of the target, positive to the right.</param>
/// <param name="PeakLoad">Of the entry that comes nearest to the target, or of a safe one if there is none.</param>
/// <param name="LeastPeakLoad">With lift up all the way.</param>
/// <param name="SplashdownAt">When the entry ends.</param>
public readonly record struct FootprintReport(
    Duration Time,
    Quantity<Length> Nearest,
    Quantity<Length> Farthest,
    Quantity<Length> Sideways,
    Quantity<Length>? Downrange,
    Quantity<Length> Crossrange,
    Quantity<Acceleration> PeakLoad,
    Quantity<Acceleration> LeastPeakLoad,
    Duration SplashdownAt) : IMessage<FootprintReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.FootprintReport;

    /// <summary>Whether there is a target, and it is inside or within a margin of the edge.</summary>
    public bool Reaches(Quantity<Length> margin = default) => Downrange is { Bits: var range }
        && range >= Nearest.Bits - margin.Bits && range <= Farthest.Bits + margin.Bits
        && Crossrange.Bits <= Sideways.Bits + margin.Bits && -Crossrange.Bits <= Sideways.Bits + margin.Bits;

    FootprintReport IWireValue<FootprintReport>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Quantity(Nearest, "km"), wire.Quantity(Farthest, "km"), wire.Quantity(Sideways, "km"),
        wire.Optional(Downrange, "km"), wire.Quantity(Crossrange, "km"), wire.Quantity(PeakLoad), wire.Quantity(LeastPeakLoad),
        wire.Duration(SplashdownAt));
}
