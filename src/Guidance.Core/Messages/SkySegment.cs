using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>
/// The Moon and Sun from the Earth's centre over one span, as Chebyshev coefficients (the first is not halved), with the
/// bodies' axes at the middle of the span. Segment n starts at mission time n times <see cref="Span"/>.
/// </summary>
/// <param name="Index">Which span.</param>
/// <param name="Moon0">The Moon's coefficient of degree 0.</param>
/// <param name="Moon1">The Moon's coefficient of degree 1.</param>
/// <param name="Moon2">The Moon's coefficient of degree 2.</param>
/// <param name="Moon3">The Moon's coefficient of degree 3.</param>
/// <param name="Moon4">The Moon's coefficient of degree 4.</param>
/// <param name="Moon5">The Moon's coefficient of degree 5.</param>
/// <param name="Moon6">The Moon's coefficient of degree 6.</param>
/// <param name="Moon7">The Moon's coefficient of degree 7.</param>
/// <param name="Sun0">The Sun's coefficient of degree 0.</param>
/// <param name="Sun1">The Sun's coefficient of degree 1.</param>
/// <param name="Sun2">The Sun's coefficient of degree 2.</param>
/// <param name="EarthPole">The Earth's true pole.</param>
/// <param name="Greenwich">The Earth-fixed x axis.</param>
/// <param name="MoonPole">The Moon's pole.</param>
public readonly record struct SkySegment(
    ushort Index,
    Quantity3<Length> Moon0,
    Quantity3<Length> Moon1,
    Quantity3<Length> Moon2,
    Quantity3<Length> Moon3,
    Quantity3<Length> Moon4,
    Quantity3<Length> Moon5,
    Quantity3<Length> Moon6,
    Quantity3<Length> Moon7,
    Quantity3<SolarDistance> Sun0,
    Quantity3<SolarDistance> Sun1,
    Quantity3<SolarDistance> Sun2,
    Quantity3<Unitless> EarthPole,
    Quantity3<Unitless> Greenwich,
    Quantity3<Unitless> MoonPole) : IMessage<SkySegment>, IChecked
{
    /// <summary>The most segments that a load can have: 94 days.</summary>
    public const int MaxCount = 128;

    /// <summary>The time that one segment covers: 64,000 s.</summary>
    public static Duration Span => Duration.FromMilliseconds(64_000_000);

    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.SkySegment;

    SkySegment IWireValue<SkySegment>.Transfer(ref Wire wire) => new(
        wire.UInt16(Index), wire.Value(Moon0), wire.Value(Moon1), wire.Value(Moon2), wire.Value(Moon3), wire.Value(Moon4),
        wire.Value(Moon5), wire.Value(Moon6), wire.Value(Moon7), wire.Value(Sun0), wire.Value(Sun1), wire.Value(Sun2),
        wire.Value(EarthPole), wire.Value(Greenwich), wire.Value(MoonPole));

    void IChecked.Check(ref LimitCheck check)
    {
        var nearOne = new Limit(SiUnit.Ratio, 999_000, 1_001_000);
        check.Size(Moon0, Limit.Whole(SiUnit.Metre, 300_000_000, 450_000_000));
        check.Size(Sun0, new(SiUnit.Ratio, 900_000, 1_100_000));
        check.Size(EarthPole, nearOne);
        check.Size(Greenwich, nearOne);
        check.Size(MoonPole, nearOne);
    }
}
