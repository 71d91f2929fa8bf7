using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>How far a flight goes.</summary>
public enum MissionEnd : byte
{
    /// <summary>No burns and no end: the computer only navigates.</summary>
    Never = 0,

    /// <summary>To the first perilune.</summary>
    Perilune = 1,

    /// <summary>To the end of the stay in lunar orbit.</summary>
    LunarOrbit = 2,

    /// <summary>Home, by way of lunar orbit if the load has one.</summary>
    Entry = 3,
}

/// <summary>The change from the injection stage to the spacecraft.</summary>
/// <param name="AfterCutoff">How long after injection cutoff.</param>
/// <param name="Spacecraft">What flies on.</param>
public readonly record struct Separation(Duration AfterCutoff, Vehicle Spacecraft) : IWireValue<Separation>
{
    Separation IWireValue<Separation>.Transfer(ref Wire wire) => new(wire.Duration(AfterCutoff), wire.Value(Spacecraft));
}

/// <summary>Protocol 1: everything about a mission but its sky. Times are mission times.</summary>
/// <param name="EpochSinceJ2000">Mission time zero, in TDB. The computer ignores it; it dates a recording.</param>
/// <param name="SkySegments">How many sky segments follow.</param>
/// <param name="End">How far the flight goes.</param>
/// <param name="Start">Where it begins.</param>
/// <param name="InjectionStage">The vehicle in the parking orbit.</param>
/// <param name="EarliestIgnition">The injection window opens.</param>
/// <param name="LatestIgnition">The injection window closes.</param>
/// <param name="Separation">The change of vehicle, if there is one.</param>
/// <param name="Perilune">Where and when to pass the Moon.</param>
/// <param name="LunarOrbit">The stay, if there is one.</param>
/// <param name="Entry">Where to come home.</param>
/// <param name="OutboundCorrections">Between injection and perilune.</param>
/// <param name="ReturnCorrections">Between leaving the Moon and entry.</param>
/// <param name="SmallestCorrection">A smaller correction is skipped.</param>
/// <param name="Sensors">What the filter assumes.</param>
public readonly record struct MissionLoad(
    Duration EpochSinceJ2000,
    ushort SkySegments,
    MissionEnd End,
    StartState Start,
    Vehicle InjectionStage,
    Duration EarliestIgnition,
    Duration LatestIgnition,
    Separation? Separation,
    PeriluneTarget Perilune,
    LunarOrbitTarget? LunarOrbit,
    EntryTarget Entry,
    CorrectionTimes OutboundCorrections,
    CorrectionTimes ReturnCorrections,
    Quantity<Speed> SmallestCorrection,
    SensorSuite Sensors) : IMessage<MissionLoad>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.MissionLoad;

    /// <summary>The injection may pitch away from the velocity, by whatever angle is cheapest.</summary>
    public bool FreePitch { get; init; }

    MissionLoad IWireValue<MissionLoad>.Transfer(ref Wire wire) => new(
        wire.Duration(EpochSinceJ2000), wire.UInt16(SkySegments), wire.Code(End), wire.Value(Start),
        wire.Value(InjectionStage), wire.Duration(EarliestIgnition), wire.Duration(LatestIgnition),
        wire.Optional(Separation), wire.Value(Perilune), wire.Optional(LunarOrbit), wire.Value(Entry),
        wire.Value(OutboundCorrections), wire.Value(ReturnCorrections), wire.Quantity(SmallestCorrection),
        wire.Value(Sensors))
    { FreePitch = wire.Flag(FreePitch) };
}
