using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>
/// Fire one engine between two mission times; it replaces any earlier command. Cutoff is never more than two seconds ahead,
/// so an engine whose computer falls silent stops by itself.
/// </summary>
/// <param name="Engine">Which engine.</param>
/// <param name="IgniteAt">When to light it; a past time means at once, or keep burning.</param>
/// <param name="CutoffAt">When to stop it.</param>
/// <param name="Direction">The unit vector of the acceleration wanted.</param>
public readonly record struct EngineCommand(
    EngineKind Engine,
    Duration IgniteAt,
    Duration CutoffAt,
    Quantity3<Unitless> Direction) : IWireValue<EngineCommand>
{
    EngineCommand IWireValue<EngineCommand>.Transfer(ref Wire wire) => new(
        wire.Code(Engine), wire.Duration(IgniteAt), wire.Duration(CutoffAt), wire.Value(Direction));
}

/// <summary>What the filter made of one frame's measurements.</summary>
/// <param name="Accepted">Scalar measurements used.</param>
/// <param name="Rejected">Scalar measurements refused.</param>
/// <param name="Widened">The filter widened its uncertainty to follow motion that it had not predicted.</param>
/// <param name="PositionResidual">The largest residual of a position fix, a range, or a sighting times its distance.</param>
/// <param name="VelocityResidual">The same for range rates and velocity fixes.</param>
/// <param name="VelocityUpdate">How far the measurements moved the velocity.</param>
public readonly record struct FilterReport(
    byte Accepted,
    byte Rejected,
    bool Widened,
    Quantity<Length> PositionResidual,
    Quantity<Speed> VelocityResidual,
    Quantity<Speed> VelocityUpdate) : IWireValue<FilterReport>
{
    FilterReport IWireValue<FilterReport>.Transfer(ref Wire wire) => new(
        wire.Byte(Accepted), wire.Byte(Rejected), wire.Flag(Widened), wire.Quantity(PositionResidual),
        wire.Quantity(VelocityResidual), wire.Quantity(VelocityUpdate));
}

/// <summary>The last packet of every cycle: the computer's estimate, its command, and when it wants the next frame.</summary>
/// <param name="Time">The frame's mission time.</param>
/// <param name="NextFrameAt">When the next frame is wanted: 0.1 s to 10 min ahead.</param>
/// <param name="Phase">Where the flight stands.</param>
/// <param name="Alarm">The latest alarm of the past ten minutes, if any.</param>
/// <param name="Position">Estimated, Earth-centred.</param>
/// <param name="Velocity">Estimated, Earth-centred.</param>
/// <param name="PositionError">One sigma along each axis.</param>
/// <param name="VelocityError">One sigma along each axis.</param>
/// <param name="Mass">Estimated from sensed delta-v.</param>
/// <param name="Filter">What the filter made of the frame.</param>
/// <param name="Evaluations">Force evaluations that targeting spent in this cycle.</param>
/// <param name="Manoeuvre">The burn being flown, or the next one.</param>
/// <param name="NextIgnitionAt">When that burn begins, if known.</param>
/// <param name="Command">None means that every engine is off.</param>
public readonly record struct StatusReport(
    Duration Time,
    Duration NextFrameAt,
    Phase Phase,
    EventCode Alarm,
    Quantity3<Length> Position,
    Quantity3<Speed> Velocity,
    Quantity3<Length> PositionError,
    Quantity3<Speed> VelocityError,
    Quantity<Mass> Mass,
    FilterReport Filter,
    int Evaluations,
    Manoeuvre Manoeuvre,
    Duration? NextIgnitionAt,
    EngineCommand? Command) : IMessage<StatusReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.StatusReport;

    StatusReport IWireValue<StatusReport>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Duration(NextFrameAt, "NextFrame"), wire.Code(Phase), wire.Code(Alarm),
        wire.Value(Position, "km"), wire.Value(Velocity, "km/s"), wire.Value(PositionError, name: "PositionSigma"),
        wire.Value(VelocityError, name: "VelocitySigma"), wire.Quantity(Mass), wire.Value(Filter, name: Wire.Flat),
        wire.Int32(Evaluations), wire.Code(Manoeuvre), wire.Optional(NextIgnitionAt, "NextIgnition"),
        wire.Optional(Command, name: Wire.Flat));
}
