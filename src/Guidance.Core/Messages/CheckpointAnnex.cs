using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>The rest of each module's state. It goes with the <see cref="Checkpoint"/> that has its serial.</summary>
/// <param name="Serial">That checkpoint's.</param>
/// <param name="Inertial">The thrust that has been sensed.</param>
/// <param name="Sensors">Which are trusted.</param>
/// <param name="Orbit">The lunar orbit that is wanted.</param>
/// <param name="Sequence">Tries, extra burns and orders.</param>
/// <param name="ExtraBurn">None unless an extra burn is armed.</param>
/// <param name="Firing">Of whichever burn is armed.</param>
/// <param name="Ascent">None but on the way up.</param>
/// <param name="Entry">None but on the way down.</param>
public readonly record struct CheckpointAnnex(
    byte Serial,
    InertialMemory Inertial,
    SensorMemory Sensors,
    OrbitMemory Orbit,
    SequenceMemory Sequence,
    BurnMemory? ExtraBurn,
    FiringMemory? Firing,
    AscentMemory? Ascent,
    EntryMemory? Entry) : IWireValue<CheckpointAnnex>
{
    CheckpointAnnex IWireValue<CheckpointAnnex>.Transfer(ref Wire wire) => new(
        wire.Byte(Serial), wire.Value(Inertial), wire.Value(Sensors), wire.Value(Orbit), wire.Value(Sequence),
        wire.Optional(ExtraBurn), wire.Optional(Firing), wire.Optional(Ascent), wire.Optional(Entry));
}

/// <summary>Comes just before each <see cref="CheckpointReport"/>, for the host to keep with it.</summary>
/// <param name="Annex">As the computer made it.</param>
public readonly record struct CheckpointAnnexReport(CheckpointAnnex Annex) : IMessage<CheckpointAnnexReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.CheckpointAnnexReport;

    CheckpointAnnexReport IWireValue<CheckpointAnnexReport>.Transfer(ref Wire wire) => new(wire.Value(Annex, name: Wire.Flat));
}

/// <summary>Comes before a <see cref="CheckpointLoad"/>, which must have the same serial.</summary>
/// <param name="Annex">As the computer made it.</param>
public readonly record struct CheckpointAnnexLoad(CheckpointAnnex Annex) : IMessage<CheckpointAnnexLoad>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.CheckpointAnnexLoad;

    CheckpointAnnexLoad IWireValue<CheckpointAnnexLoad>.Transfer(ref Wire wire) => new(wire.Value(Annex, name: Wire.Flat));
}
