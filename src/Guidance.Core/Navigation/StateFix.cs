using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>A measured position, velocity or both, Earth-centred.</summary>
/// <param name="Time">The mission time of the reading.</param>
/// <param name="Position">Where the craft is.</param>
/// <param name="Velocity">How it moves.</param>
/// <param name="PositionError">One sigma, per axis; above zero.</param>
/// <param name="VelocityError">One sigma, per axis; above zero.</param>
public readonly record struct StateFix(
    Duration Time,
    Quantity3<Length>? Position,
    Quantity3<Speed>? Velocity,
    Quantity<Length> PositionError,
    Quantity<Speed> VelocityError) : IMeasurement<StateFix>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.StateFix;

    /// <inheritdoc/>
    public SensorId Sensor => SensorId.Fix;

    StateFix IWireValue<StateFix>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Optional(Position, "km"), wire.Optional(Velocity, "km/s"), wire.Quantity(PositionError),
        wire.Quantity(VelocityError));
}

internal sealed class StateFixModel<T>() : MeasurementModel<T, StateFix>(channels: 1, observationsEach: 6)
    where T : struct, IScalar<T>
{
    public override bool IsFromGround => true;

    protected override int? ChannelOf(in StateFix reading, FlightTables tables) =>
        (reading.Position is null || reading.PositionError.Bits > 0)
            && (reading.Velocity is null || reading.VelocityError.Bits > 0)
            ? 0
            : null;

    protected override (long?, long?) Fingerprint(in StateFix reading) =>
        (Fingerprint(reading.Position), Fingerprint(reading.Velocity));

    protected override StateFix? Without(in StateFix reading, bool first) =>
        reading is not { Position: not null, Velocity: not null } ? null
        : first ? reading with { Position = null }
        : reading with { Velocity = null };

    protected override void Linearise(in StateFix reading, in Prediction<T> prediction, Observations<T> observations)
    {
        if (reading.Position is { } position)
            Add(Block.Position, position.As<T>() - prediction.Craft.Position, reading.PositionError.As<T>(), observations);
        if (reading.Velocity is { } velocity)
            Add(Block.Velocity, velocity.As<T>() - prediction.Craft.Velocity, reading.VelocityError.As<T>(), observations);
    }

    private static void Add(Block block, Vec3<T> residual, T noise, Observations<T> observations)
    {
        for (int axis = 0; axis < 3; axis++)
            observations.Add(new(SensorId.Fix, block, Vec3<T>.Along(axis, 1), residual[axis], noise));
    }
}
