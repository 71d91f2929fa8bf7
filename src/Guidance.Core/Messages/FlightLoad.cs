using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>The state at mission time zero, Earth-centred.</summary>
/// <param name="Position">The best known position.</param>
/// <param name="Velocity">The best known velocity.</param>
/// <param name="PositionError">One sigma, per axis.</param>
/// <param name="VelocityError">One sigma, per axis.</param>
public readonly record struct StartState(
    Quantity3<Length> Position,
    Quantity3<Speed> Velocity,
    Quantity<Length> PositionError,
    Quantity<Speed> VelocityError) : IWireValue<StartState>, IChecked
{
    StartState IWireValue<StartState>.Transfer(ref Wire wire) => new(
        wire.Value(Position, "km"), wire.Value(Velocity, "km/s"), wire.Quantity(PositionError), wire.Quantity(VelocityError));

    void IChecked.Check(ref LimitCheck check)
    {
        check.Size(Position, Limit.Distance);
        check.Size(Velocity, Limit.Whole(SiUnit.MetrePerSecond, 0, 50_000));
        check.Size(PositionError, Limit.Whole(SiUnit.Metre, 0, 100_000_000));
        check.Size(VelocityError, Limit.Whole(SiUnit.MetrePerSecond, 0, 10_000));
    }
}

/// <summary>
/// What the filter assumes of the IMU, and of the forces that it does not model. Errors are one sigma, per axis.
/// </summary>
/// <param name="AccelerometerCount">The velocity change of one count.</param>
/// <param name="AccelerometerBias">The size of its constant bias.</param>
/// <param name="AccelerometerScaleError">The size of its scale error.</param>
/// <param name="ParkingDisturbance">What is not modelled in the parking orbit.</param>
/// <param name="CruiseDisturbance">Unmodelled acceleration afterwards, besides the bodies' uneven gravity.</param>
public readonly record struct ProcessNoise(
    Quantity<Speed> AccelerometerCount,
    Quantity<Acceleration> AccelerometerBias,
    Quantity<Unitless> AccelerometerScaleError,
    Quantity<Acceleration> ParkingDisturbance,
    Quantity<Acceleration> CruiseDisturbance) : IWireValue<ProcessNoise>, IChecked
{
    ProcessNoise IWireValue<ProcessNoise>.Transfer(ref Wire wire) => new(
        wire.Quantity(AccelerometerCount), wire.Quantity(AccelerometerBias), wire.Quantity(AccelerometerScaleError),
        wire.Quantity(ParkingDisturbance), wire.Quantity(CruiseDisturbance));

    void IChecked.Check(ref LimitCheck check)
    {
        Limit accelerations = Limit.Whole(SiUnit.MetrePerSecondSquared, 0, 10);
        check.Size(AccelerometerCount, new(SiUnit.MetrePerSecond, 1, 100 * Limit.Million));
        check.Size(AccelerometerBias, accelerations);
        check.Size(AccelerometerScaleError, Limit.Whole(SiUnit.Ratio, 0, 1));
        check.Size(ParkingDisturbance, accelerations);
        check.Size(CruiseDisturbance, accelerations);
    }
}

/// <summary>Begins a load, and counts its other parts. Those may come in any order.</summary>
/// <param name="EpochSinceJ2000">Mission time zero, in TDB. The computer ignores it; it dates a recording.</param>
/// <param name="SkySegments">How many sky segments follow.</param>
/// <param name="Vehicles">How many vehicles. The flight begins in the first.</param>
/// <param name="Stations">How many tracking stations.</param>
/// <param name="Steps">How many steps. With none the computer only navigates.</param>
/// <param name="Start">Where the flight begins.</param>
/// <param name="Noise">What the filter assumes.</param>
public readonly record struct FlightLoad(
    Duration EpochSinceJ2000,
    ushort SkySegments,
    byte Vehicles,
    byte Stations,
    byte Steps,
    StartState Start,
    ProcessNoise Noise) : IMessage<FlightLoad>, IChecked
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.FlightLoad;

    /// <summary>The mission time at which the last sky segment ends.</summary>
    public Duration SkyEnd => new(SkySegments * SkySegment.Span.Microseconds);

    FlightLoad IWireValue<FlightLoad>.Transfer(ref Wire wire) => new(
        wire.Duration(EpochSinceJ2000), wire.UInt16(SkySegments), wire.Byte(Vehicles), wire.Byte(Stations), wire.Byte(Steps),
        wire.Value(Start), wire.Value(Noise, name: Wire.Flat));

    void IChecked.Check(ref LimitCheck check)
    {
        check.Count(SkySegments, 1, SkySegment.MaxCount);
        check.Count(Vehicles, 1, VehicleLoad.MaxCount);
        check.Count(Stations, 0, StationLoad.MaxCount);
        check.Count(Steps, 0, PlanStep.MaxCount);
        check.Group(Start);
        check.Group(Noise);
    }
}
