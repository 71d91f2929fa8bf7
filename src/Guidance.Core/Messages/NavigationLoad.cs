using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>
/// What tracking carries, and the lasting errors that the filter allows for. Errors are one sigma, per axis. A load without
/// this part has no light time; it gets <see cref="Usual"/> if it has steps, and otherwise none of these errors.
/// </summary>
/// <param name="LightTime">Station tracking is two-way, and tagged with the time at which the signal came back.</param>
/// <param name="RangeBias">Of each station.</param>
/// <param name="StationPosition">How far each station may be from its loaded place.</param>
/// <param name="ClockOffset">Between the stations' clock and the craft's, at mission time zero.</param>
/// <param name="ClockDrift">The rate at which that grows.</param>
/// <param name="PlatformTilt">Of the accelerometers' axes in a burn, with the drift since they were last aligned.</param>
/// <param name="Venting">A steady push along the path, until the first burn that is more than a trim.</param>
/// <param name="Puffs">The velocity that small unannounced thrusts add in an hour.</param>
public readonly record struct NavigationLoad(
    bool LightTime,
    Quantity<Length> RangeBias,
    Quantity<Length> StationPosition,
    Duration ClockOffset,
    Quantity<Unitless> ClockDrift,
    Quantity<Angle> PlatformTilt,
    Quantity<Acceleration> Venting,
    Quantity<Speed> Puffs) : IMessage<NavigationLoad>, IChecked
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.NavigationLoad;

    /// <summary>Room for the errors of a crewed flight, with no light time.</summary>
    public static NavigationLoad Usual => new(
        LightTime: false, Ratio<Length>(30, 10_000_000), Ratio<Length>(5, 10_000_000), Duration.FromMilliseconds(2),
        Ratio<Unitless>(2, 100_000_000), Ratio<Angle>(6, 10_000), Ratio<Acceleration>(1, 10_000), Ratio<Speed>(3, 1_000_000));

    NavigationLoad IWireValue<NavigationLoad>.Transfer(ref Wire wire) => new(
        wire.Flag(LightTime), wire.Quantity(RangeBias), wire.Quantity(StationPosition), wire.Duration(ClockOffset),
        wire.Quantity(ClockDrift), wire.Quantity(PlatformTilt), wire.Quantity(Venting), wire.Quantity(Puffs));

    void IChecked.Check(ref LimitCheck check)
    {
        check.Size(RangeBias, Limit.Whole(SiUnit.Metre, 0, 100_000));
        check.Size(StationPosition, Limit.Whole(SiUnit.Metre, 0, 100_000));
        check.Time(ClockOffset, default, Duration.FromMilliseconds(1_000));
        check.Size(ClockDrift, new(SiUnit.Ratio, 0, 10));
        check.Size(PlatformTilt, Limit.Whole(SiUnit.Radian, 0, 1));
        check.Size(Venting, Limit.Whole(SiUnit.MetrePerSecondSquared, 0, 1));
        check.Size(Puffs, Limit.Whole(SiUnit.MetrePerSecond, 0, 10));
    }

    /// <summary>In scaled units, rounded to the wire's last bit.</summary>
    private static Quantity<TDimension> Ratio<TDimension>(long numerator, long denominator)
        where TDimension : struct, IDimension => new(((numerator << 48) + denominator / 2) / denominator);
}
