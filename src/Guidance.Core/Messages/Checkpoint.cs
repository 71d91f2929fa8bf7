using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>All that a computer needs, besides its load, to take up a flight in the middle.</summary>
/// <param name="Time">Of the cycle that it follows.</param>
/// <param name="Serial">Counts the checkpoints of the flight, and wraps.</param>
/// <param name="CommandsTaken">The number of the next command.</param>
/// <param name="BurnsInhibited">By the ground.</param>
/// <param name="EngineCommanded">The engines' clock, as last read.</param>
/// <param name="EngineFired">Likewise.</param>
/// <param name="Navigation">The state.</param>
/// <param name="Craft">The vehicle.</param>
/// <param name="Plan">The steps.</param>
/// <param name="Pass">The aim.</param>
/// <param name="Burn">None unless one is armed.</param>
public readonly record struct Checkpoint(
    Duration Time,
    byte Serial,
    ushort CommandsTaken,
    bool BurnsInhibited,
    Duration EngineCommanded,
    Duration EngineFired,
    NavigationMemory Navigation,
    CraftMemory Craft,
    PlanMemory Plan,
    PassMemory Pass,
    BurnMemory? Burn) : IWireValue<Checkpoint>
{
    Checkpoint IWireValue<Checkpoint>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Byte(Serial), wire.UInt16(CommandsTaken), wire.Flag(BurnsInhibited),
        wire.Duration(EngineCommanded), wire.Duration(EngineFired), wire.Value(Navigation), wire.Value(Craft), wire.Value(Plan),
        wire.Value(Pass), wire.Optional(Burn));
}

/// <summary>Sent whenever the plan moves on, and now and then besides, for the host to keep.</summary>
/// <param name="Checkpoint">As the computer made it.</param>
public readonly record struct CheckpointReport(Checkpoint Checkpoint) : IMessage<CheckpointReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.CheckpointReport;

    CheckpointReport IWireValue<CheckpointReport>.Transfer(ref Wire wire) => new(wire.Value(Checkpoint, name: Wire.Flat));
}

/// <summary>The last part of a load, for a computer that has lost its memory: the flight goes on from here.</summary>
/// <param name="Checkpoint">As the computer made it.</param>
public readonly record struct CheckpointLoad(Checkpoint Checkpoint) : IMessage<CheckpointLoad>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.CheckpointLoad;

    CheckpointLoad IWireValue<CheckpointLoad>.Transfer(ref Wire wire) => new(wire.Value(Checkpoint, name: Wire.Flat));
}
