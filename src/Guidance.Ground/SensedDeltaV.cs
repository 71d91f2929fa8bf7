using Guidance.Ground.Time;

namespace Guidance.Ground;

/// <summary>The change of velocity that an accelerometer sensed between two times: thrust and drag, but not gravity.</summary>
/// <param name="IcrfMS">Along the ICRF axes, in m/s.</param>
public readonly record struct SensedDeltaV(Epoch Start, Epoch End, Vector3d IcrfMS)
{
    internal double Seconds => End.SecondsSince(Start);

    internal Vector3d MeanAccelerationMS2 => IcrfMS / Seconds;
}
