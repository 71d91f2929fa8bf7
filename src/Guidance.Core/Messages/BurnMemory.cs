using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>A place on a path, Earth-centred.</summary>
/// <param name="Time">Mission time.</param>
/// <param name="Position">In the ICRF.</param>
/// <param name="Velocity">In the ICRF.</param>
public readonly record struct TimedState(
    Duration Time,
    Quantity3<Length> Position,
    Quantity3<Speed> Velocity) : IWireValue<TimedState>
{
    TimedState IWireValue<TimedState>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Value(Position), wire.Value(Velocity));
}

/// <summary>What solves have found out about the pass of the Moon.</summary>
/// <param name="Arrival">As a free return chose it.</param>
/// <param name="Tilt">Likewise.</param>
/// <param name="Allowance">Added to the aim, for braking to take away.</param>
/// <param name="Expected">At perilune; with no time if none has been found.</param>
public readonly record struct PassMemory(
    Duration Arrival,
    Quantity<Angle> Tilt,
    Quantity<Length> Allowance,
    TimedState Expected) : IWireValue<PassMemory>
{
    PassMemory IWireValue<PassMemory>.Transfer(ref Wire wire) => new(
        wire.Duration(Arrival), wire.Quantity(Tilt), wire.Quantity(Allowance), wire.Value(Expected));
}

/// <summary>A burn that is armed, or under way.</summary>
/// <param name="Engine">Which flies it.</param>
/// <param name="Axes">0 for the ICRF, 1 for those of the orbit about the Earth, and 2 about the Moon.</param>
/// <param name="Ignition">As planned.</param>
/// <param name="DeltaV">As planned, in those axes.</param>
/// <param name="DeltaVToGo">In the same.</param>
/// <param name="Gained">As sensed.</param>
/// <param name="HasLit">The engine has been commanded on.</param>
/// <param name="IgniteAt">Of the latest command.</param>
/// <param name="CutoffAt">Of the latest command.</param>
/// <param name="PlannedCutoff">Steering aims for its orbit.</param>
public readonly record struct BurnMemory(
    EngineKind Engine,
    byte Axes,
    Duration Ignition,
    Quantity3<Speed> DeltaV,
    Quantity3<Speed> DeltaVToGo,
    Quantity<Speed> Gained,
    bool HasLit,
    Duration IgniteAt,
    Duration CutoffAt,
    TimedState PlannedCutoff) : IWireValue<BurnMemory>
{
    BurnMemory IWireValue<BurnMemory>.Transfer(ref Wire wire) => new(
        wire.Code(Engine), wire.Byte(Axes), wire.Duration(Ignition), wire.Value(DeltaV), wire.Value(DeltaVToGo),
        wire.Quantity(Gained), wire.Flag(HasLit), wire.Duration(IgniteAt), wire.Duration(CutoffAt), wire.Value(PlannedCutoff));
}
