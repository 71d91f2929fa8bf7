using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>What the filter and its monitor know of thrust.</summary>
/// <param name="IsInParkingOrbit">The disturbance is still a parking orbit's.</param>
/// <param name="LastThrustAt">When more than a puff was last sensed.</param>
/// <param name="IsStuck">The accelerometer's counts have stopped.</param>
/// <param name="IsTimed">The latest thrust was taken from the engine's clocks.</param>
public readonly record struct InertialMemory(
    bool IsInParkingOrbit,
    Duration LastThrustAt,
    bool IsStuck,
    bool IsTimed) : IWireValue<InertialMemory>
{
    InertialMemory IWireValue<InertialMemory>.Transfer(ref Wire wire) => new(
        wire.Flag(IsInParkingOrbit), wire.Duration(LastThrustAt), wire.Flag(IsStuck), wire.Flag(IsTimed));
}

/// <summary>How far a sensor with no bias state is trusted.</summary>
[Flags]
public enum SensorStanding : byte
{
    /// <summary>It has not yet agreed with the filter.</summary>
    Untried = 0,

    /// <summary>It has agreed at some time.</summary>
    HasAgreed = 1,

    /// <summary>It is kept out until it agrees to about its own noise.</summary>
    Quarantined = 2,

    /// <summary>It has been found to lie, and is used only when nothing else is left.</summary>
    VotedOut = 4,
}

/// <summary>What fault detection has found of the sensors.</summary>
/// <param name="TrackedAt">When the ground was last in touch.</param>
/// <param name="PositionFixes">Their standing.</param>
/// <param name="VelocityFixes">Likewise.</param>
/// <param name="Sightings">Likewise.</param>
public readonly record struct SensorMemory(
    Duration TrackedAt,
    SensorStanding PositionFixes,
    SensorStanding VelocityFixes,
    SensorStanding Sightings) : IWireValue<SensorMemory>
{
    SensorMemory IWireValue<SensorMemory>.Transfer(ref Wire wire) => new(
        wire.Duration(TrackedAt), wire.Code(PositionFixes), wire.Code(VelocityFixes), wire.Code(Sightings));
}

/// <summary>The orbit that the last step asked for.</summary>
/// <param name="LowRadius">Of its low point; zero if any will do.</param>
/// <param name="HighRadius">Of its high point, likewise.</param>
/// <param name="TrimsLeft">Zero once it has been met or given up.</param>
public readonly record struct OrbitGoalMemory(Quantity<Length> LowRadius, Quantity<Length> HighRadius, byte TrimsLeft)
    : IWireValue<OrbitGoalMemory>
{
    OrbitGoalMemory IWireValue<OrbitGoalMemory>.Transfer(ref Wire wire) =>
        new(wire.Quantity(LowRadius), wire.Quantity(HighRadius), wire.Byte(TrimsLeft));
}

/// <summary>Whether a climb reached its plane.</summary>
/// <param name="IsMissed">It did not.</param>
/// <param name="VelocitySigma">Of the estimate that this was judged on.</param>
public readonly record struct PlaneVerdict(bool IsMissed, Quantity<Speed> VelocitySigma) : IWireValue<PlaneVerdict>
{
    PlaneVerdict IWireValue<PlaneVerdict>.Transfer(ref Wire wire) => new(wire.Flag(IsMissed), wire.Quantity(VelocitySigma));
}

/// <summary>What the monitors of the orbit hold it to.</summary>
/// <param name="PeriluneRadius">What a sinking perilune is raised to, once that is known.</param>
/// <param name="Goal">None unless the last step asked for an orbit.</param>
/// <param name="Plane">None but between a climb and the next burn.</param>
/// <param name="Raises">How many times the perigee has been raised since the mission was given up.</param>
public readonly record struct OrbitMemory(
    Quantity<Length>? PeriluneRadius, OrbitGoalMemory? Goal, PlaneVerdict? Plane, byte Raises) : IWireValue<OrbitMemory>
{
    OrbitMemory IWireValue<OrbitMemory>.Transfer(ref Wire wire) =>
        new(wire.Optional(PeriluneRadius), wire.Optional(Goal), wire.Optional(Plane), wire.Byte(Raises));
}
