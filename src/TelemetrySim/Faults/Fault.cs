using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace TelemetrySim.Faults;

/// <summary>
/// A mission time, or a time from the first ignition of a manoeuvre. A negative offset counts from the announced one.
/// </summary>
public readonly record struct Moment(Duration Offset, Manoeuvre FromIgnitionOf = Manoeuvre.None);

/// <summary>With no length it lasts to the end of the flight.</summary>
public readonly record struct FaultWindow(Moment Start, Duration? Length = null);

public enum Sensor
{
    Accelerometer,
    PositionFix,
    VelocityFix,
    Range,
    RangeRate,
    Sighting,
}

/// <summary>Something wrong in the true world. The computer is not told.</summary>
public abstract record Fault;

public abstract record SensorFault(Sensor Sensor, FaultWindow Window) : Fault
{
    /// <summary>For a range or range rate: the one station affected, from 0. None means all.</summary>
    public int? Station { get; init; }
}

/// <summary>The sensor repeats its last reading. An accelerometer loses what it should have counted.</summary>
public sealed record StuckSensor(Sensor Sensor, FaultWindow Window) : SensorFault(Sensor, Window);

/// <param name="Size">In m, m/s or radians; m/s² for the accelerometer. A vector is biased along (1, 1, 1).</param>
public sealed record BiasedSensor(Sensor Sensor, FaultWindow Window, double Size) : SensorFault(Sensor, Window);

/// <summary>Single readings are far off, each in a random direction.</summary>
/// <param name="Size">In m, m/s or radians; m/s for the accelerometer.</param>
/// <param name="Share">The chance that a reading is wild.</param>
public sealed record WildSensor(Sensor Sensor, FaultWindow Window, double Size, double Share = 1) : SensorFault(Sensor, Window);

/// <summary>No tracking and no fix reaches the computer. Sightings go on.</summary>
public sealed record TrackingOutage(FaultWindow Window) : Fault;

/// <summary>
/// Every main engine gives exactly this share of its planned thrust, in place of its dispersed one. It may exceed 1.
/// </summary>
public sealed record WeakEngine(double ThrustShare, Moment From = default) : Fault;

/// <summary>The engine first commanded for this manoeuvre does not light. A main engine stays failed.</summary>
public sealed record NoIgnition(Manoeuvre Manoeuvre) : Fault;

/// <summary>One engine of the launcher's lowest stage stops for good. A stage with no other is dropped.</summary>
public sealed record EngineOut(Duration At) : Fault;
