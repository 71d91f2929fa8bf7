using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>Where an ascent is to end, and how it gets through the air. Directions are unit vectors, fixed in space.</summary>
/// <param name="Rows">How many the launch table has.</param>
/// <param name="Up">The vertical of the pad at mission time zero.</param>
/// <param name="Downrange">Level there, along the azimuth.</param>
/// <param name="Axis">Of the Earth's spin.</param>
/// <param name="Pole">Of the orbit wanted.</param>
/// <param name="Radius">Of its perigee, where the ascent ends.</param>
/// <param name="Speed">There.</param>
/// <param name="IsGravityTurn">After the last point of the tilt programme the nose follows the path through the air.</param>
/// <param name="ClosedLoopAt">From lift-off.</param>
/// <param name="TurnPerSecond">The most that the stack can turn.</param>
public readonly record struct AscentTarget(
    byte Rows,
    Quantity3<Unitless> Up,
    Quantity3<Unitless> Downrange,
    Quantity3<Unitless> Axis,
    Quantity3<Unitless> Pole,
    Quantity<Length> Radius,
    Quantity<Speed> Speed,
    bool IsGravityTurn,
    Duration ClosedLoopAt,
    Quantity<Angle> TurnPerSecond) : IWireValue<AscentTarget>, IChecked
{
    internal static Limit Directions => new(SiUnit.Ratio, 999_000, 1_001_000);

    AscentTarget IWireValue<AscentTarget>.Transfer(ref Wire wire) => new(
        wire.Byte(Rows), wire.Value(Up), wire.Value(Downrange), wire.Value(Axis), wire.Value(Pole), wire.Quantity(Radius),
        wire.Quantity(Speed), wire.Flag(IsGravityTurn), wire.Duration(ClosedLoopAt), wire.Quantity(TurnPerSecond));

    void IChecked.Check(ref LimitCheck check)
    {
        check.Count(Rows, 1, LaunchLoad.MaxCount);
        check.Size(Up, Directions);
        check.Size(Downrange, Directions);
        check.Size(Axis, Directions);
        check.Size(Pole, Directions);
        check.Size(Radius, Limit.Distance);
        check.Size(Speed, Limit.Whole(SiUnit.MetrePerSecond, 1_000, 20_000));
        check.Time(ClosedLoopAt);
        check.Size(TurnPerSecond, new(SiUnit.Radian, 1_000, Limit.Million));
    }
}

/// <summary>A point of the tilt programme. Straight lines join them.</summary>
/// <param name="Time">From lift-off.</param>
/// <param name="Angle">From the pad's vertical, downrange.</param>
public readonly record struct TiltPoint(Duration Time, Quantity<Angle> Angle) : IWireValue<TiltPoint>
{
    TiltPoint IWireValue<TiltPoint>.Transfer(ref Wire wire) => new(wire.Duration(Time), wire.Quantity(Angle));
}

/// <summary>A part that is let go on the way up, such as a fairing.</summary>
/// <param name="Time">From lift-off.</param>
/// <param name="Mass">It is in no stage's mass.</param>
public readonly record struct Jettison(Duration Time, Quantity<Mass> Mass) : IWireValue<Jettison>
{
    Jettison IWireValue<Jettison>.Transfer(ref Wire wire) => new(wire.Duration(Time), wire.Quantity(Mass));
}

/// <summary>One row of the launch table. Each column is a list, which ends at the first row that lacks it.</summary>
/// <param name="Index">Its place in the table.</param>
/// <param name="Target">In the first row, which must have a stage and a tilt too.</param>
/// <param name="Stage">From the bottom up.</param>
/// <param name="Tilt">In order of time.</param>
/// <param name="Jettison">In order of time.</param>
public readonly record struct LaunchLoad(
    byte Index, AscentTarget? Target, LauncherStage? Stage, TiltPoint? Tilt, Jettison? Jettison) : IMessage<LaunchLoad>, IChecked
{
    /// <summary>The most rows that the table can have.</summary>
    public const int MaxCount = 32;

    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.LaunchLoad;

    LaunchLoad IWireValue<LaunchLoad>.Transfer(ref Wire wire) => new(
        wire.Byte(Index), wire.Optional(Target), wire.Optional(Stage), wire.Optional(Tilt), wire.Optional(Jettison));

    void IChecked.Check(ref LimitCheck check)
    {
        if (Index == 0)
            check.Group(Target.GetValueOrDefault(), nameof(Target));
        if (Index == 0 || Stage is not null)
            check.Group(Stage.GetValueOrDefault(), nameof(Stage));
        check.Count(Tilt is null ? 0 : 1, Index == 0 ? 1 : 0, 1, nameof(Tilt));
        check.Time(Tilt.GetValueOrDefault().Time, "Tilt.Time");
        check.Size(Tilt.GetValueOrDefault().Angle, Limit.Whole(SiUnit.Radian, -3, 3), "Tilt.Angle");
        check.Time(Jettison.GetValueOrDefault().Time, "Jettison.Time");
        check.Size(
            Jettison.GetValueOrDefault().Mass, Limit.Positive(SiUnit.Kilogram) with { LeastMillionths = 0 }, "Jettison.Mass");
    }
}
