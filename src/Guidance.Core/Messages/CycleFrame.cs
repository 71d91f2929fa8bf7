using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>
/// Velocity that the IMU has sensed since mission time zero, along the ICRF axes. The counts accumulate, so a lost frame
/// loses none.
/// </summary>
/// <param name="X">Counts along x.</param>
/// <param name="Y">Counts along y.</param>
/// <param name="Z">Counts along z.</param>
public readonly record struct AccelerometerCounts(long X, long Y, long Z) : IWireValue<AccelerometerCounts>
{
    AccelerometerCounts IWireValue<AccelerometerCounts>.Transfer(ref Wire wire) => new(
        wire.Int64(X), wire.Int64(Y), wire.Int64(Z));
}

/// <summary>Closes a cycle's input. The computer flies it with the measurements of its time that came before it.</summary>
/// <param name="Time">Mission time. A frame with the last one's time is answered again and changes nothing.</param>
/// <param name="Counts">Sensed velocity.</param>
public readonly record struct CycleFrame(Duration Time, AccelerometerCounts Counts) : IMessage<CycleFrame>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.CycleFrame;

    /// <summary>What tells the answer to a frame that was held from that to the one before.</summary>
    internal ushort Stamp() => (ushort)(Time.Microseconds / 1_000);

    CycleFrame IWireValue<CycleFrame>.Transfer(ref Wire wire) => new(wire.Duration(Time), wire.Value(Counts));
}
